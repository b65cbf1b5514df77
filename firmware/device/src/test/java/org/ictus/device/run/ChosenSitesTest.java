package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.Adc;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.Pins;
import org.ictus.hal.Storage;
import org.junit.jupiter.api.Test;

/** Line length stands in for STLmax here, so sites are entrained when their noise is of one size. */
class ChosenSitesTest {
    private static final int[] APART = {4, 8, 12, 16};
    private static final int[] LAST_ALIKE = {4, 8, 14, 14};
    private static final int[] MIDDLE_ALIKE = {4, 10, 10, 16};
    private static final int[] SEIZURE = {900, 8, 12, 16};

    private static final ImageFile IMAGE = image();

    private final Rig rig = new Rig();
    private final Random random = new Random(1);
    private int[] sizes = APART;

    @Test
    void eachSearchIsRecordedWhetherOrNotItFindsSites() throws IOException {
        boot("");
        seizureAfter(LAST_ALIKE);
        seizureAfter(APART);

        assertThat(rig.recorded(Kind.PROGRAM, "sites")).containsExactly("1+2");
        assertThat(rig.recorded(Kind.SITES, "found")).containsExactly("true", "false");
        assertThat(rig.recorded(Kind.SITES, "sites")).containsExactly("3+4", "3+4");
        assertThat(rig.recorded(Kind.SITES, "channels")).containsExactly("E3+E4", "E3+E4");
    }

    @Test
    void afterACrashTheChosenSitesStillWarn() throws IOException {
        boot("");
        seizureAfter(LAST_ALIKE);
        rig.bench.disk.cutPower();
        boot("");
        play(APART, 15);
        play(LAST_ALIKE, 15);

        assertThat(rig.recorded(Kind.PROGRAM, "sites")).containsExactly("1+2", "3+4");
        assertThat(rig.recorded(Kind.WARNING, "score")).hasSize(1);
    }

    @Test
    void aHeartbeatCarriesTheSitesOnWhenTheirOwnRecordIsOutOfReach() throws IOException {
        boot("");
        seizureAfter(LAST_ALIKE);
        play(APART, 60);
        rig.shutDown();
        String segment = "events-000000000001.jsonl";
        rig.bench.disk.flipBit(
                segment, new String(rig.bench.disk.read(segment), StandardCharsets.ISO_8859_1).indexOf("E3+E4"));
        boot("");
        play(APART, 1);

        assertThat(rig.recorded(Kind.PROGRAM, "sites")).containsExactly("1+2", "3+4");
    }

    @Test
    void aFlashOrAnotherTherapyBeginsWithTheSitesOfTheImage() throws IOException {
        boot("");
        seizureAfter(LAST_ALIKE);
        rig.shutDown();
        boot("");
        play(APART, 1);
        start("");
        play(APART, 61);
        assertThat(rig.recorded(Kind.HEARTBEAT, "sites")).endsWith("1+2");
        seizureAfter(LAST_ALIKE);
        rig.shutDown();
        boot(Rig.PULSES);
        play(APART, 1);

        assertThat(rig.recorded(Kind.PROGRAM, "sites")).containsExactly("1+2", "3+4", "1+2", "1+2");
    }

    @Test
    void choosingAllocatesNothingOnTheControlThread() throws IOException {
        boot("");
        long least = Long.MAX_VALUE;
        // The first rounds load classes.
        for (int round = 0; round < 4; round++) {
            least = Math.min(least, seizureAfter(round % 2 == 0 ? LAST_ALIKE : MIDDLE_ALIKE));
        }

        assertThat(rig.recorded(Kind.SITES, "sites")).containsExactly("3+4", "2+3", "3+4", "2+3");
        assertThat(least).isZero();
    }

    private long seizureAfter(int[] before) {
        return play(before, 15) + play(SEIZURE, 2) + play(APART, 15);
    }

    /** Returns the bytes that the control loop allocated. */
    private long play(int[] next, int seconds) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        sizes = next;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (long end = rig.bench.trueNanos() + seconds * Bench.SECOND; rig.bench.trueNanos() < end; ) {
            rig.device.loop().step();
        }
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        rig.device.journal().drain();
        return bytes;
    }

    private void boot(String therapy) throws IOException {

        rig.device = new Device("bench", new NoisyBoard(), profile(), rig.confirmed::add);
        start(therapy);
    }

    private void start(String therapy) {
        rig.device.run(rig.device.prepare(Program.of(IMAGE, TherapyFile.parse("test", therapy), profile())));
    }

    private Profile profile() {
        Profile p = rig.profile();
        return new Profile(
                "bench",
                Bench.CONVERTER,
                APART.length,
                1,
                List.of(),
                p.limits(),
                false,
                p.journal(),
                p.memoryBytes(),
                Optional.empty());
    }

    private static ImageFile image() {
        Image plain = Bench.IMAGE.image();
        SignalSpec signal = new SignalSpec(
                Bench.CONVERTER,
                List.of("E1", "E2", "E3", "E4"),
                IntStream.range(0, APART.length)
                        .mapToObj(Derivation::referential)
                        .toList(),
                List.of(),
                List.of());
        WindowSpec windows = plain.pipeline().windows();
        Entrainment forecaster =
                new Entrainment(APART.length, 1, 2, 10, new Entrainment.Thresholds(2726, 2726, 5120), List.of(0, 1));
        PredictionSpec prediction = new PredictionSpec(
                new FrontEndSpec(signal, new WindowSpec(Bench.RATE_HZ, 1, 0, windows.measures())),
                PredictorSpec.of(forecaster, 0, 1, 1, new Outlook(0, 20, 20)));
        PipelineSpec detector = new PipelineSpec(
                new FrontEndSpec(signal, windows), plain.pipeline().detector());
        return ImageFile.of(new Image(detector.with(prediction), plain.provenance()));
    }

    /** The bench, with four inputs. */
    private final class NoisyBoard implements Board {
        @Override
        public String name() {
            return rig.bench.name();
        }

        @Override
        public Clock clock() {
            return rig.bench;
        }

        @Override
        public Pins pins() {
            return rig.bench.pins();
        }

        @Override
        public Storage storage() {
            return rig.bench.storage();
        }

        @Override
        public Adc openAdc(List<String> inputs) {
            return new Noise(rig.bench.nowNanos());
        }
    }

    private final class Noise implements Adc {
        private final long originNanos;
        private long next;

        Noise(long originNanos) {
            this.originNanos = originNanos;
        }

        @Override
        public int channels() {
            return APART.length;
        }

        @Override
        public boolean read(FrameBlock block, long deadlineNanos) {
            rig.bench.sleepUntil(originNanos + (next + 1) * Bench.SECOND / Bench.RATE_HZ);
            for (int channel = 0; channel < sizes.length; channel++) {
                block.counts()[channel] = random.nextInt(2 * sizes[channel] + 1) - sizes[channel];
            }
            block.filled(originNanos, next++, 1);
            return true;
        }
    }
}
