package org.ictus.host.recording;

import static org.ictus.hal.FrameTime.NANOS_PER_SECOND;

import java.math.BigDecimal;

/**
 * Times and separators in EDF+ annotation lists: {@code +onset [21 duration] 20 (text 20)... 0}. Times are kept as
 * integers, because printed doubles drift and strict readers then reject the file.
 */
final class EdfTime {
    static final char BEFORE_DURATION = 21;
    static final char AFTER_TEXT = 20;
    static final long INVALID = Long.MIN_VALUE;

    private EdfTime() {}

    /** The decimal seconds between two array positions in nanoseconds, or {@link #INVALID}. */
    static long parseNanos(byte[] bytes, int from, int to) {
        boolean signed = from < to && (bytes[from] == '+' || bytes[from] == '-');
        long nanos = 0;
        long placeNanos = NANOS_PER_SECOND;
        boolean inFraction = false;
        boolean anyDigit = false;
        for (int i = signed ? from + 1 : from; i < to; i++) {
            int digit = bytes[i] - '0';
            if (bytes[i] == '.' && !inFraction) {
                inFraction = true;
                continue;
            }
            if (inFraction) {
                placeNanos /= 10;
            } else {
                nanos *= 10;
            }
            nanos += digit * placeNanos;
            if (digit < 0 || digit > 9 || nanos > Recording.MAX_SECONDS * NANOS_PER_SECOND) {
                return INVALID;
            }
            anyDigit = true;
        }
        if (!anyDigit) {
            return INVALID;
        }
        return bytes[from] == '-' ? -nanos : nanos;
    }

    /** Decimal seconds with no exponent and no needless zeros. */
    static String format(long nanos) {
        return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
    }

    static String formatSigned(long nanos) {
        return (nanos < 0 ? "" : "+") + format(nanos);
    }

    static double seconds(long nanos) {
        return (double) nanos / NANOS_PER_SECOND;
    }

    /** The first position of {@code mark} from {@code from} on, or {@code to} if it does not come before that. */
    static int find(byte[] bytes, int from, int to, char mark) {
        int at = from;
        while (at < to && bytes[at] != mark) {
            at++;
        }
        return at;
    }
}
