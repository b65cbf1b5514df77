package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ictus.hal.sim.SignalSource;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingSourceTest {
    private static final double AMPLITUDE = 30_000;
    private static final double MINUS_70_DB = 3.16e-4;
    private static final int[] NOISE = new Random(1).ints(1 << 16, -2000, 2000).toArray();

    @TempDir
    private Path folder;

    private static int noise(int sample) {
        return NOISE[sample % NOISE.length];
    }

    private static IntUnaryOperator sine(double cyclesPerSample) {
        return sample -> (int) Math.round(AMPLITUDE * Math.cos(2 * Math.PI * cyclesPerSample * sample));
    }

    private Path write(EdfBytes edf, int records) throws IOException {
        return edf.write(folder.resolve("x.edf"), records);
    }

    private static SignalSource open(Path file, int rateHz, String... names) {
        return RecordingSource.open(Recording.open(file, Assertions::fail), List.of(names), rateHz, null);
    }

    /** A sine fitted to some frames; gain and residue are shares of the input's amplitude. */
    private record Fit(double gain, double delayFrames, double residue) {
        static Fit of(double[] values, int from, int to, double cyclesPerFrame) {
            double step = 2 * Math.PI * cyclesPerFrame;
            double cos = 0;
            double sin = 0;
            for (int n = from; n < to; n++) {
                cos += 2 * values[n] * Math.cos(step * n) / (to - from);
                sin += 2 * values[n] * Math.sin(step * n) / (to - from);
            }
            double residue = 0;
            for (int n = from; n < to; n++) {
                residue = Math.max(residue, Math.abs(values[n] - cos * Math.cos(step * n) - sin * Math.sin(step * n)));
            }
            return new Fit(Math.hypot(cos, sin) / AMPLITUDE, Math.atan2(sin, cos) / step, residue / AMPLITUDE);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "4097, 23.59887, 200",
        "400, 1.000977, 200",
        "250, 1, 200",
        "5000, 1, 200",
        "12000, 1, 200",
        "2001, 10, 200",
        "4097, 23.59887, 12000",
        "400, 1.000977, 12000",
        "250, 1, 12000",
        "5000, 1, 12000"
    })
    void passesTheBandSoonAndStopsTheRest(int samplesPerRecord, String recordSeconds, int rateHz) throws IOException {
        double inputHz = samplesPerRecord / Double.parseDouble(recordSeconds);
        double lowerHz = Math.min(inputHz, rateHz);
        int records = (int) Math.ceil(2 / Double.parseDouble(recordSeconds));
        // Whole hertz, so that the second second holds whole cycles.
        for (long hertz : new long[] {Math.round(0.02 * lowerHz), (long) (0.23 * lowerHz), (long) (0.4 * lowerHz)}) {
            EdfBytes edf = new EdfBytes(recordSeconds).signal("a", "uV", samplesPerRecord, sine(hertz / inputHz));
            double[] values = Played.of(write(edf, records), rateHz, "a").values();

            Fit fit = Fit.of(values, rateHz, 2 * rateHz, (double) hertz / rateHz);
            assertThat(fit.gain).as("gain at %d Hz", hertz).isCloseTo(1, within(0.001));
            assertThat(fit.residue).as("images of %d Hz", hertz).isLessThan(MINUS_70_DB);
            if (hertz < 0.1 * lowerHz) {
                assertThat(fit.delayFrames * lowerHz / rateHz).isBetween(0.0, 3.5);
            }
        }
        for (double hertz = rateHz / 2.0; hertz < inputHz / 2; hertz += 0.7 + (hertz - rateHz / 2.0) / 2) {
            EdfBytes edf = new EdfBytes(recordSeconds).signal("a", "uV", samplesPerRecord, sine(hertz / inputHz));
            double[] values = Played.of(write(edf, records), rateHz, "a").values();

            assertThat(Arrays.stream(values).skip(rateHz).map(Math::abs).max().orElseThrow())
                    .as("alias of %f Hz", hertz)
                    .isLessThan(AMPLITUDE * MINUS_70_DB);
        }
    }

    @ParameterizedTest
    @CsvSource({"1.000977, 200", "1.000977, 1000", "0.08, 200"})
    void aFrameDependsOnNoLaterSample(String recordSeconds, int rateHz) throws IOException {
        int changeAt = 1234;
        EdfBytes edf = new EdfBytes(recordSeconds)
                .signal("same", "uV", 400, RecordingSourceTest::noise)
                .signal("changed", "uV", 400, i -> i < changeAt ? noise(i) : 9999);
        Played whole = Played.of(write(edf, 8), rateHz, "same", "changed");
        Played cut = Played.of(write(edf, 3), rateHz, "same", "changed");

        double framesPerSample = rateHz * Double.parseDouble(recordSeconds) / 400;
        assertThat(Arrays.mismatch(whole.channel(0), whole.channel(1)))
                .isEqualTo((int) Math.ceil(changeAt * framesPerSample));
        assertThat(cut.spans()).containsExactly(new FrameSpan(0, (long) Math.ceil(1200 * framesPerSample)));
        assertThat(whole.values()).startsWith(cut.values());
    }

    @Test
    void mixedRatesGiveTheSameForAnyReadSize() throws IOException {
        EdfBytes edf = new EdfBytes("2")
                .signal("slow", "uV", 1, RecordingSourceTest::noise)
                .signal("equal", "uV", 400, RecordingSourceTest::noise)
                .signal("odd", "uV", 975, RecordingSourceTest::noise)
                .signal("fast", "uV", 40_000, RecordingSourceTest::noise);
        Path file = write(edf, 4);
        String[] names = {"odd", "equal", "fast", "slow"};
        Played all = Played.of(file, 200, names);

        assertThat(all.channel(1))
                .containsExactly(
                        IntStream.range(0, 1600).mapToDouble(i -> noise(i)).toArray());
        for (int i = 0; i < names.length; i++) {
            assertThat(all.channel(i))
                    .containsExactly(Played.of(file, 200, names[i]).values());
        }
        for (int readFrames : new int[] {1, 7, 5000}) {
            assertThat(Played.of(open(file, 200, names), readFrames).values()).containsExactly(all.values());
        }
    }

    @Test
    void restartsAfterAGapAndKeepsAConstantExact() throws IOException {
        EdfBytes edf = new EdfBytes("1")
                .signal("a", "uV", 250, i -> i < 500 ? 777 : -31_000)
                .annotated("EDF+D", "+0.5||", "+1.5||", "+1000000.501||");

        Played played = Played.of(write(edf, 3), 200, "a");

        assertThat(played.spans()).containsExactly(new FrameSpan(0, 400), new FrameSpan(200_000_001, 200_000_201));
        assertThat(Arrays.copyOf(played.values(), 400)).containsOnly(777);
        assertThat(Arrays.copyOfRange(played.values(), 400, 600)).containsOnly(-31_000);
    }

    @Test
    void gapsShorterThanAFrameRepeatNoFrame() throws IOException {
        EdfBytes edf = new EdfBytes("0.001")
                .signal("a", "uV", 12, i -> 5)
                .annotated("EDF+D", "+0||", "+0.002||", "+0.004||", "+0.0055||", "+0.02||");

        assertThat(Played.of(write(edf, 5), 200, "a").spans())
                .containsExactly(new FrameSpan(0, 3), new FrameSpan(4, 5));
    }

    @Test
    void doesNotDriftOverThreeWeeks() throws IOException {
        double inputHz = 1000 / 1234.567;
        EdfBytes edf = new EdfBytes("1234.567").signal("a", "uV", 1000, sine(0.05 / inputHz));

        double[] values = Played.of(write(edf, 1500), 1, "a").values();

        assertThat(values.length).isEqualTo(1_851_851);
        assertThat(Fit.of(values, 1_850_000, 1_851_000, 0.05).delayFrames)
                .isCloseTo(Fit.of(values, 1000, 2000, 0.05).delayFrames, within(1e-4));
    }

    @Test
    void readsWithoutAllocating() throws IOException {
        EdfBytes edf = new EdfBytes("1").signal("a", "uV", 200, i -> i).signal("b", "uV", 399, i -> i);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] values = new double[2 * 10];
        int reads = 20_000;
        try (SignalSource source = open(write(edf, 1001), 200, "a", "b")) {
            source.read(values, 10);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < reads; i++) {
                source.read(values, 10);
            }
            // The JVM's own bookkeeping takes a few bytes; one object a read would take 16 each.
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(reads);
        }
    }

    @Test
    void refusesAnAbsurdRatio() throws IOException {
        Path file = write(new EdfBytes("0.0001").signal("a", "uV", 100, i -> 0), 1);

        assertThatThrownBy(() -> open(file, 200, "a")).hasMessageContainingAll("x.edf", "1000000 Hz", "200 Hz");
    }
}
