package org.ictus.device.attention;

import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.detect.Statistic;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.loop.Session;
import org.jspecify.annotations.Nullable;

/**
 * Finds inputs that carry little but mains, as those of an unplugged headstage do. It looks at raw counts, since the
 * detector's own notch would leave such an input looking quiet and healthy.
 */
final class MainsCheck {
    /** Of the variance. */
    private static final double MAINS_SHARE = 0.9;

    private static final int[] MAINS_HZ = {50, 60};
    private static final int[] HARMONICS = {1, 2, 3, 5};

    private short[] counts = {};

    /** The names of those that the detector uses, judged on the last half second; null if that cannot be judged. */
    @Nullable
    List<String> inputsOf(Session session) {
        PipelineSpec spec = session.program().pipeline();
        List<String> inputs = spec.signal().inputs();
        int rateHz = spec.signal().converter().rateHz();
        // Whole cycles of both frequencies, and short enough for mains that is 0.2 Hz off.
        int frames = rateHz / 2;
        if (counts.length != frames * inputs.size()) {
            counts = new short[frames * inputs.size()];
        }
        long first = session.recent().endFrame() - frames;
        // A train can look like mains, and only a real one would, which would tell the arm.
        if (first < 0
                || session.recent().copy(first, Long.MAX_VALUE, counts) < frames
                || session.glance().trainEndFrame() > first) {
            return null;
        }
        return spec.detector().statistics().stream()
                .mapToInt(Statistic::channel)
                .mapToObj(spec.signal().montage()::get)
                .flatMapToInt(channel -> IntStream.of(channel.plusInput(), channel.minusInput()))
                .filter(input -> input >= 0)
                .distinct()
                .sorted()
                .filter(input -> share(counts, input, inputs.size(), rateHz) >= MAINS_SHARE)
                .mapToObj(inputs::get)
                .toList();
    }

    /** The share of an input's variance that lies at one mains frequency and its harmonics. */
    static double share(short[] counts, int input, int inputs, int rateHz) {
        int frames = counts.length / inputs;
        double sum = 0;
        double squares = 0;
        for (int i = input; i < counts.length; i += inputs) {
            sum += counts[i];
            squares += (double) counts[i] * counts[i];
        }
        double mean = sum / frames;
        double variance = squares / frames - mean * mean;
        double most = 0;
        for (int mainsHz : MAINS_HZ) {
            double power = 0;
            for (int harmonic : HARMONICS) {
                // Harmonics that alias are left out, since they land among the rhythms of a seizure.
                if (harmonic == 1 || 2 * harmonic * mainsHz < rateHz) {
                    power += power(counts, input, inputs, mean, (double) harmonic * mainsHz / rateHz);
                }
            }
            most = Math.max(most, power);
        }
        // A flat input is a lost electrode, which has its own check.
        return variance < 1 ? 0 : most / variance;
    }

    /** Goertzel's algorithm: the mean square of the sine at one frequency. */
    private static double power(short[] counts, int input, int inputs, double mean, double cyclesPerFrame) {
        double coefficient = 2 * StrictMath.cos(2 * Math.PI * cyclesPerFrame);
        double last = 0;
        double beforeLast = 0;
        for (int i = input; i < counts.length; i += inputs) {
            double next = counts[i] - mean + coefficient * last - beforeLast;
            beforeLast = last;
            last = next;
        }
        double frames = (double) counts.length / inputs;
        return 2 * (last * last + beforeLast * beforeLast - coefficient * last * beforeLast) / (frames * frames);
    }
}
