package org.ictus.host.report;

import java.util.stream.LongStream;
import org.ictus.device.file.Words;

/** Round numbers for axes and scale bars. */
final class Ticks {
    private Ticks() {}

    /** The smallest of 1, 2 or 5 times a power of ten that is at least {@code least}. */
    static double roundStep(double least) {
        double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
        for (int factor : new int[] {1, 2, 5}) {
            if (factor * decade >= least) {
                return factor * decade;
            }
        }
        return 10 * decade;
    }

    /** The multiples of {@code step} from {@code low} to {@code high}, with leeway for rounding at both ends. */
    static double[] multiples(double step, double low, double high) {
        return LongStream.rangeClosed((long) Math.ceil(low / step - 1e-6), (long) Math.floor(high / step + 1e-6))
                .mapToDouble(count -> count * step)
                .toArray();
    }

    /** A tick's value without the noise of binary fractions. */
    static String plain(double value) {
        return Words.significant(value, 12);
    }

    /** The same, but short enough for the margin beside a plot. */
    static String compact(double value) {
        double size = Math.abs(value);
        if (size >= 1e9) {
            return plain(value / 1e9) + "G";
        }
        if (size >= 1e6) {
            return plain(value / 1e6) + "M";
        }
        return size >= 1e4 ? plain(value / 1e3) + "k" : plain(value);
    }
}
