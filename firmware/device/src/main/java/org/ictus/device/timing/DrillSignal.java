package org.ictus.device.timing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import org.ictus.hal.sim.SignalSource;

/**
 * Noise, with a large rhythm in the seconds that are asked for. It costs next to nothing, so that the loop is what is
 * timed.
 */
final class DrillSignal implements SignalSource {
    private static final double NOISE_MICROVOLTS = 40;
    private static final double RHYTHM_MICROVOLTS = 300;
    private static final int RHYTHM_HZ = 14;

    private final int channels;
    private final int rateHz;
    private final LongPredicate rhythmInSecond;
    private final double[] rhythm;
    private final SplittableRandom random = new SplittableRandom(1);
    private long frame;

    DrillSignal(int channels, int rateHz, LongPredicate rhythmInSecond) {
        this.channels = channels;
        this.rateHz = rateHz;
        this.rhythmInSecond = rhythmInSecond;
        this.rhythm = new double[rateHz];
        Arrays.setAll(rhythm, i -> RHYTHM_MICROVOLTS * StrictMath.sin(2 * Math.PI * RHYTHM_HZ * i / rateHz));
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public long nextFrame() {
        return frame;
    }

    @Override
    public int read(double[] microvolts, int maxFrames) {
        for (int at = 0; at < maxFrames * channels; at += channels, frame++) {
            double common = rhythmInSecond.test(frame / rateHz) ? rhythm[(int) (frame % rateHz)] : 0;
            for (int channel = 0; channel < channels; channel++) {
                microvolts[at + channel] = common + NOISE_MICROVOLTS * random.nextInt() / Integer.MAX_VALUE;
            }
        }
        return maxFrames;
    }
}
