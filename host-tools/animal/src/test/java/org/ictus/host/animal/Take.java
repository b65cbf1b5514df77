package org.ictus.host.animal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** All that an animal put out, and plain measures of its focus channel. */
record Take(int rateHz, double[][] channels, int focusChannel, List<Seizure> seizures) {
    static Take of(AnimalSettings settings, int rateHz, int seconds) {
        return of(settings, rateHz, seconds, time -> false);
    }

    /** With a pulse shorter than a frame just before each frame whose time {@code pulseAt} accepts. */
    static Take of(AnimalSettings settings, int rateHz, int seconds, DoublePredicate pulseAt) {
        VirtualAnimal animal = new VirtualAnimal(settings, rateHz, (long) seconds * rateHz);
        List<Seizure> seizures = new ArrayList<>();
        animal.onSeizure(seizures::add);
        double[][] channels = new double[settings.channels()][seconds * rateHz];
        double[] frame = new double[settings.channels()];
        for (int i = 0; i < seconds * rateHz; i++) {
            if (pulseAt.test((double) i / rateHz)) {
                animal.stimulate(true);
                animal.stimulate(false);
            }
            animal.read(frame, 1);
            for (int channel = 0; channel < frame.length; channel++) {
                channels[channel][i] = frame[channel];
            }
        }
        return new Take(rateHz, channels, animal.focusChannel(), seizures);
    }

    /** The same take, measured on another channel. */
    Take on(int channel) {
        return new Take(rateHz, channels, channel, seizures);
    }

    double[] slice(double fromSeconds, double toSeconds) {
        return Arrays.copyOfRange(channels[focusChannel], (int) (fromSeconds * rateHz), (int) (toSeconds * rateHz));
    }

    double rms(double fromSeconds, double toSeconds) {
        return Math.sqrt(Arrays.stream(slice(fromSeconds, toSeconds))
                .map(x -> x * x)
                .average()
                .orElseThrow());
    }

    double peak(double fromSeconds, double toSeconds) {
        return Arrays.stream(slice(fromSeconds, toSeconds)).map(Math::abs).max().orElseThrow();
    }

    /** The mean step between samples over one second. */
    double lineLength(double fromSeconds) {
        double[] x = slice(fromSeconds, fromSeconds + 1);
        double sum = 0;
        for (int i = 1; i < x.length; i++) {
            sum += Math.abs(x[i] - x[i - 1]);
        }
        return sum / (x.length - 1);
    }

    /** The mean density in µV²/Hz of a band, from a Hann-windowed periodogram. */
    double density(double fromSeconds, double toSeconds, double lowHz, double highHz) {
        double[] x = slice(fromSeconds, toSeconds);
        double[] padded = new double[2 * Integer.highestOneBit(x.length)];
        for (int i = 0; i < x.length; i++) {
            padded[i] = x[i] * (0.5 - 0.5 * Math.cos(2 * Math.PI * i / x.length));
        }
        Complex[] bins = new FastFourierTransformer(DftNormalization.STANDARD).transform(padded, TransformType.FORWARD);
        double meanSquare = Arrays.stream(
                        bins, (int) (lowHz * bins.length / rateHz), (int) (highHz * bins.length / rateHz))
                .mapToDouble(bin -> bin.abs() * bin.abs())
                .average()
                .orElseThrow();
        return 2 * meanSquare / (0.375 * x.length * rateHz);
    }

    boolean farFromSeizures(double seconds) {
        return seizures.stream().noneMatch(s -> seconds > s.onsetSeconds() - 10 && seconds < s.endSeconds() + 30);
    }
}
