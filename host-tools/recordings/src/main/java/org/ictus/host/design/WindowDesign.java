package org.ictus.host.design;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.device.units.Units;

/** A window of any length that moves by any step, both in samples at the rate after decimation. */
public record WindowDesign(int windowSamples, int stepSamples) {

    /** Warns of a length that is no whole number of samples. Each must be at least one sample. */
    public static WindowDesign ofSeconds(
            double windowSeconds, double stepSeconds, int rateHz, Consumer<String> warnings) {
        return new WindowDesign(
                samples("--window", windowSeconds, rateHz, warnings), samples("--step", stepSeconds, rateHz, warnings));
    }

    /** The core slides by whole steps, so it is given a step that divides both lengths. */
    public WindowSpec toSpec(List<Measure> measures) {
        int tickSamples = ArithmeticUtils.gcd(windowSamples, stepSamples);
        return new WindowSpec(tickSamples, windowSamples / tickSamples, 0, measures);
    }

    private static int samples(String option, double seconds, int rateHz, Consumer<String> warnings) {
        int samples = (int) Math.round(seconds * rateHz);
        if (Math.abs(samples - seconds * rateHz) > 1e-6) {
            warnings.accept(option + " was rounded to " + samples + " samples, which is "
                    + Units.rounded((double) samples / rateHz) + " s.");
        }
        return samples;
    }
}
