package org.ictus.core.feature;

import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.ictus.core.Specs;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalChain;

/** Runs one measure over a signal. */
final class Meters {
    private Meters() {}

    /** The value at the end of each step, for a signal in Q4 counts of 1 µV. */
    static long[] values(Measure measure, int rateHz, int stepSamples, int windowSteps, int steps, IntUnaryOperator x) {
        FeatureBank bank = new FeatureBank(
                Specs.plain(rateHz), new WindowSpec(stepSamples, windowSteps, 0, List.of(measure)), Lanes.NONE);
        long[] values = new long[steps];
        int[] block = new int[SignalChain.MAX_FRAMES];
        for (int step = 0; step < steps; step++) {
            for (int done = 0; done < stepSamples; done += block.length) {
                int frames = Math.min(block.length, stepSamples - done);
                for (int i = 0; i < frames; i++) {
                    block[i] = x.applyAsInt(step * stepSamples + done + i);
                }
                bank.add(block, frames);
            }
            bank.endStep();
            values[step] = bank.value(0, 0);
        }
        return values;
    }

    /** The value of a window of 10 s in steps of 2 s, well after the start. */
    static long settled(Measure measure, int rateHz, IntUnaryOperator x) {
        return values(measure, rateHz, 2 * rateHz, 5, 7, x)[6];
    }

    static long settled(Feature feature, int rateHz, IntUnaryOperator x) {
        return settled(new Measure(feature, Filter.NONE), rateHz, x);
    }

    static IntUnaryOperator sine(double microvolts, double hertz, int rateHz) {
        return n -> (int) Math.round(16 * microvolts * Math.sin(2 * Math.PI * hertz * n / rateHz));
    }

    /** Gaussian, and drawn afresh at each call. */
    static IntUnaryOperator noise(double microvolts) {
        Random random = new Random(1);
        return n -> (int) Math.round(16 * microvolts * random.nextGaussian());
    }
}
