package org.ictus.core.predict;

import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.core.detect.Window;
import org.ictus.core.fixed.Exp2;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.SignalSpec;

/**
 * How windows become a vector: each measure is averaged over channels and scaled, and so many epochs are laid end to
 * end. A coordinate is the level of the mean, less the centre, times the Q10 scale; it is Q10, rounded, and saturates
 * at ±2.
 *
 * @param centres a level for each measure, as {@code scales} has a scale
 */
public record Epochs(int count, List<Integer> channels, List<Integer> centres, List<Integer> scales) {
    public static final int MAX_COUNT = 120;
    public static final int MAX_COORDINATE = 2 * Log2.OCTAVE;
    public static final int MAX_SCALE = 1 << 20;

    /** No feature's value comes near this, and the sum of 128 such fits a long. */
    private static final int MAX_LEVEL = 55 * Log2.OCTAVE;

    private static final int SKIPPED_SHARE_DIVISOR = 4;

    public Epochs {
        channels = List.copyOf(channels);
        centres = List.copyOf(centres);
        scales = List.copyOf(scales);
        Refusal.unlessWithin("the number of epochs in a vector", count, 1, MAX_COUNT);
        Refusal.unlessWithin("the number of channels in a mean", channels.size(), 1, SignalSpec.MAX_CHANNELS);
        Refusal.unlessWithin("the number of scales", scales.size(), Math.max(1, centres.size()), centres.size());
        centres.forEach(centre -> Refusal.unlessWithin("a measure's centre", centre, 0, Log2.MAX_LEVEL));
        scales.forEach(scale -> Refusal.unlessWithin("a measure's scale", scale, 1, MAX_SCALE));
    }

    /** What a step did to the vector. */
    public enum Progress {
        FILLING,
        FULL,
        /** Too many epochs were of no use, and it starts again. */
        SPOILED
    }

    /** The level of the mean of a measure's values. */
    public static int meanLevel(Window window, int measure, int[] channels) {
        long sum = 0;
        for (int channel : channels) {
            sum += Exp2.of((long) Math.min(MAX_LEVEL, window.level(measure, channel))
                    << (Exp2.FRACTION_BITS - Log2.FRACTION_BITS));
        }
        return Log2.level(sum / channels.length);
    }

    /** Coordinate i is measure {@code i % measures} of epoch {@code i / measures}. */
    public int coordinates() {
        return count * centres.size();
    }

    public Builder newBuilder() {
        return new Builder(this);
    }

    /** Fills one vector after another, which never overlap. Allocates nothing. */
    public static final class Builder {
        private final int[] channels;
        private final int[] centres;
        private final int[] scales;
        private final int[] vector;
        private final int mostSkipped;
        private int filled;
        private int skipped;

        private Builder(Epochs spec) {
            this.channels = ParameterReader.toArray(spec.channels);
            this.centres = ParameterReader.toArray(spec.centres);
            this.scales = ParameterReader.toArray(spec.scales);
            this.vector = new int[spec.coordinates()];
            this.mostSkipped = spec.count / SKIPPED_SHARE_DIVISOR;
        }

        /** An epoch is skipped in a seizure, and when any channel is not good, since the rest have another mean. */
        public Progress add(Window window, boolean seizure) {
            boolean usable = !seizure;
            for (int channel : channels) {
                usable &= window.quality(channel) == Quality.GOOD;
            }
            for (int measure = 0; usable && measure < centres.length; measure++) {
                long height = (long) meanLevel(window, measure, channels) - centres[measure];
                vector[filled++] =
                        Fixed.saturate(Fixed.roundShift(height * scales[measure], Log2.FRACTION_BITS), MAX_COORDINATE);
            }
            skipped += usable ? 0 : 1;
            if (filled < vector.length && skipped <= mostSkipped) {
                return Progress.FILLING;
            }
            restart();
            return usable ? Progress.FULL : Progress.SPOILED;
        }

        /** Of the vector that has just become full. */
        public int coordinate(int index) {
            return vector[index];
        }

        public void restart() {
            filled = 0;
            skipped = 0;
        }
    }
}
