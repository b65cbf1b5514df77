package org.ictus.device.units;

import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Quantity;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;
import org.ictus.core.fixed.Wide;
import org.ictus.core.formula.Formula;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Converter;
import org.ictus.device.file.Words;

/** The core's integers in the units that people use, for one front end. */
public record Units(FrontEndSpec spec) {

    public static double microvoltsPerCount(Converter converter) {
        return converter.picovoltsPerCount() / 1e6;
    }

    /** A Q10 score or statistic as a plain number. */
    public static double score(int q10) {
        return (double) q10 / Log2.OCTAVE;
    }

    /** The reverse of {@link #score}. */
    public static int q10(double score) {
        return (int) Math.round(score * Log2.OCTAVE);
    }

    /** The number that a {@link Wide} code stands for. */
    public static double wide(long code) {
        return Math.scalb((double) Wide.mantissa(code), Wide.exponent(code));
    }

    /** The reverse of {@link #wide}. */
    private static long code(double number) {
        int exponent = Math.getExponent(number) - Integer.SIZE;
        return Wide.of((long) Math.scalb(number, -exponent), exponent);
    }

    /** Four significant digits, never with an exponent. */
    public static String rounded(double value) {
        return Words.significant(value, 4);
    }

    public double seconds(long frames) {
        return (double) frames / spec.signal().converter().rateHz();
    }

    public double stepSeconds() {
        return seconds(spec.stepFrames());
    }

    /** The whole number of steps nearest to {@code seconds}. */
    public int steps(double seconds) {
        return (int) Math.round(seconds / stepSeconds());
    }

    /** A window's value in its {@link #unit}. A sum becomes the mean per sample, and a count a rate. */
    public double value(int measure, double coreValue) {
        double microvolts = Math.scalb(microvoltsPerCount(spec.signal().converter()), -Fixed.SAMPLE_FRACTION_BITS);
        int steps = spec.windows().stepsOf(measure(measure));
        int samples = steps * spec.windows().stepSamples();
        return switch (quantity(measure)) {
            case AMPLITUDE -> coreValue * microvolts / samples;
            case POWER -> coreValue * (microvolts * microvolts) / samples;
            case COUNT -> coreValue / (stepSeconds() * steps);
            case MICROSECONDS, MILLIHERTZ -> coreValue / 1000;
            case RESCALED_RANGE -> Math.scalb(coreValue, -Quantity.RESCALED_RANGE_FRACTION_BITS);
            case BITS -> Math.scalb(coreValue, -Quantity.BITS_FRACTION_BITS);
            case SIXTH_POWER -> wide((long) coreValue) * StrictMath.pow(microvolts, 6) / samples;
            case BITS_PER_SECOND -> Math.scalb(coreValue, -Quantity.BITS_PER_SECOND_FRACTION_BITS);
            case SIGNED -> Math.scalb(coreValue, -Formula.FRACTION_BITS) / samples;
        };
    }

    /** The {@link #value} that a level stands for. */
    public double meanAtLevel(int measure, int level) {
        int held = Math.min(level, Log2.MAX_LEVEL);
        int fromZero = held - Quantity.ZERO_LEVEL;
        return value(
                measure,
                switch (quantity(measure)) {
                    case SIGNED -> Integer.signum(fromZero) * StrictMath.pow(4, score(Math.abs(fromZero)));
                    case SIXTH_POWER -> code(StrictMath.pow(8, score(held)));
                    case BITS_PER_SECOND -> fromZero << Quantity.BITS_PER_SECOND_LEVEL_SHIFT;
                    case COUNT -> Math.max(0, StrictMath.pow(2, score(held)) - 1);
                    default -> StrictMath.pow(2, score(held));
                });
    }

    public String unit(int measure) {
        return switch (quantity(measure)) {
            case AMPLITUDE -> "µV";
            case POWER -> "µV²";
            case COUNT -> "/s";
            case MICROSECONDS -> "ms";
            case MILLIHERTZ -> "Hz";
            case RESCALED_RANGE -> "R/S";
            case BITS -> "bits";
            case SIXTH_POWER -> "µV⁶";
            case BITS_PER_SECOND -> "bit/s";
            case SIGNED -> "a.u.";
        };
    }

    public Measure measure(int measure) {
        return spec.windows().measures().get(measure);
    }

    public Quantity quantity(int measure) {
        return measure(measure).feature().quantity();
    }
}
