package org.ictus.core.feature;

import org.ictus.core.Refusal;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.signal.SignalSpec;

/**
 * All that a meter's constructor is told, and the source of its memory. Since every array comes from here, the size
 * that an image states cannot fall out of step with what is allocated.
 */
final class MeterContext {
    private static final long MAX_BYTES = 16L << 20;

    /** Covers a meter's own objects and their fields. */
    private static final int OBJECT_BYTES = 128;

    /** An array's header and padding, and its share of the small object that may hold it. */
    private static final int ARRAY_BYTES = 48;

    private static final long PICOVOLTS_PER_MICROVOLT = 1_000_000;

    private final SignalSpec signal;
    private final WindowSpec windows;
    private final Measure measure;
    private final int rateHz;
    private long takenBytes = OBJECT_BYTES;

    MeterContext(SignalSpec signal, WindowSpec windows, Measure measure) {
        this.signal = signal;
        this.windows = windows;
        this.measure = measure;
        this.rateHz = signal.rateHz();
    }

    Measure measure() {
        return measure;
    }

    int rateHz() {
        return rateHz;
    }

    int stepSamples() {
        return windows.stepSamples();
    }

    int windowSteps() {
        return windows.stepsOf(measure);
    }

    int windowSamples() {
        return stepSamples() * windowSteps();
    }

    int value(Parameter parameter) {
        return measure.value(parameter);
    }

    /** A parameter in milliseconds as the nearest number of samples, and at least one. */
    int samples(Parameter millis) {
        return (int) Math.max(1, ((long) value(millis) * rateHz() + 500) / 1000);
    }

    /** A parameter in microvolts as a difference of samples, rounded up. */
    long amplitude(Parameter microvolts) {
        long picovolts = (value(microvolts) * PICOVOLTS_PER_MICROVOLT) << Fixed.SAMPLE_FRACTION_BITS;
        return Fixed.divideUp(picovolts, signal.converter().picovoltsPerCount());
    }

    /** Refuses the measure, with a sentence that goes on from the feature's name, unless {@code acceptable}. */
    void require(boolean acceptable, String restOfSentence) {
        if (!acceptable) {
            throw new Refusal(measure.feature().id() + " " + restOfSentence);
        }
    }

    byte[] bytes(long count) {
        take(count);
        return new byte[(int) count];
    }

    int[] ints(long count) {
        take(Integer.BYTES * count);
        return new int[(int) count];
    }

    long[] longs(long count) {
        take(Long.BYTES * count);
        return new long[(int) count];
    }

    /** Counts memory that the caller allocates by itself. */
    void take(long bytes) {
        takenBytes += bytes + ARRAY_BYTES;
        require(takenBytes <= MAX_BYTES, "would take over 16 MiB a channel; use a shorter window or a longer step.");
    }

    long takenBytes() {
        return takenBytes;
    }
}
