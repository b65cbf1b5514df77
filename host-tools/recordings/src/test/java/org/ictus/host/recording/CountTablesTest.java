package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.sim.IdealAdc;
import org.ictus.hal.sim.SignalSource;
import org.ictus.hal.sim.SimulatedClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long 16-bit EDF at the converter's rate is read through tables, which must give what arithmetic gives. */
class CountTablesTest {
    private static final int RATE_HZ = 1000;
    private static final int FRAMES = 300 * RATE_HZ;
    private static final List<String> NAMES = List.of("a", "b", "c");

    @TempDir
    Path folder;

    @Test
    void everyCodeBecomesItsNearestCountAndClippingIsCounted() {
        Path file = folder.resolve("ramp.edf");
        EdfWriter.write(file, new EdfWriter.Layout(NAMES, RATE_HZ, 0.5, 16, Optional.empty()), new Ramps(), List.of());
        SignalSource source =
                RecordingSource.open(Recording.open(file, warning -> {}), List.of("c", "a"), RATE_HZ, null);
        assertThat(source.asCounts(value -> 0)).isPresent();
        IdealAdc adc = new IdealAdc(source, new SimulatedClock(), RATE_HZ, 12, 1);
        FrameBlock block = new FrameBlock(2, 777);

        int[] counts = new int[2 * FRAMES];
        while (adc.read(block, Long.MAX_VALUE)) {
            System.arraycopy(block.counts(), 0, counts, 2 * (int) block.firstFrame(), 2 * block.frames());
        }
        adc.close();

        // Every odd code is a tie, which goes to the even count.
        int[] exact = IntStream.range(0, 2 * FRAMES)
                .map(i -> (int) Math.rint(code(i / 2, i % 2 == 0 ? 2 : 0) / 2.0))
                .toArray();
        assertThat(counts)
                .isEqualTo(IntStream.of(exact)
                        .map(count -> Math.max(-2048, Math.min(2047, count)))
                        .toArray());
        assertThat(adc.clippedSamples(1))
                .isEqualTo(IntStream.range(0, FRAMES)
                        .filter(frame -> exact[2 * frame + 1] != counts[2 * frame + 1])
                        .count())
                .isPositive();
    }

    private static short code(long frame, int channel) {
        return (short) (frame * (2 * channel + 1));
    }

    private static final class Ramps implements SignalSource {
        private long frame;

        @Override
        public int channels() {
            return NAMES.size();
        }

        @Override
        public long nextFrame() {
            return frame < FRAMES ? frame : END;
        }

        @Override
        public int read(double[] microvolts, int maxFrames) {
            for (int channel = 0; channel < channels(); channel++) {
                microvolts[channel] = code(frame, channel) / 2.0;
            }
            return frame++ < FRAMES ? 1 : 0;
        }
    }
}
