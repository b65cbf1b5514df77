package org.ictus.host.recording;

import java.math.BigInteger;
import java.nio.file.Path;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ictus.core.Refusal;

/** A sampling rate as a fraction in lowest terms, so that positions derived from it never drift. */
public record Rate(long samples, long seconds) {
    private static final long MICROHERTZ_PER_HERTZ = 1_000_000;

    public Rate {
        long divisor = ArithmeticUtils.gcd(samples, seconds);
        samples /= divisor;
        seconds /= divisor;
    }

    /** The rate of {@code file}, to the nearest microhertz. */
    public static Rate of(Path file, double hertz) {
        if (!(hertz >= 1 && hertz <= 1e6)) {
            throw new Refusal(file + ": its sampling rate is " + hertz + " Hz but must be from 1 to 1000000.");
        }
        return new Rate(Math.round(hertz * MICROHERTZ_PER_HERTZ), MICROHERTZ_PER_HERTZ);
    }

    public double hertz() {
        return (double) samples / seconds;
    }

    /** How many frames at {@code frameRateHz} start within {@code count} samples at this rate. */
    long framesWithin(long count, int frameRateHz) {
        return BigInteger.valueOf(count)
                .multiply(BigInteger.valueOf(seconds * frameRateHz))
                .add(BigInteger.valueOf(samples - 1))
                .divide(BigInteger.valueOf(samples))
                .longValueExact();
    }
}
