package org.ictus.host.bench;

import java.util.Comparator;
import java.util.OptionalDouble;
import org.ictus.device.profile.BenchLimits;

/**
 * One figure of a test.
 *
 * @param value NaN unless the kind is {@code MEASURED} or {@code BELOW}
 * @param channel empty where the figure is of the whole converter
 */
record Reading(Quantity quantity, Kind kind, double value, String channel, String note) {
    /** Orders the readings of one quantity from best to worst. */
    static final Comparator<Reading> WORSE = Comparator.comparing((Reading reading) -> reading.kind == Kind.FAULTY)
            .thenComparing(reading -> reading.kind == Kind.UNKNOWN)
            .thenComparingDouble(reading -> reading.quantity.sense.badness(reading.value));

    enum Kind {
        MEASURED,
        /** Too small to be told from the noise; the value is the most that it could be. */
        BELOW,
        /** This capture cannot tell, so it fails if it has a limit. */
        UNKNOWN,
        /** The signal is not what the test needs, so it fails whatever the limits. */
        FAULTY
    }

    static Reading of(Quantity quantity, double value) {
        return new Reading(quantity, Kind.MEASURED, value, "", "");
    }

    static Reading below(Quantity quantity, double value) {
        return new Reading(quantity, Kind.BELOW, value, "", "lost in the noise; a longer capture sees further");
    }

    static Reading unknown(Quantity quantity, String why) {
        return new Reading(quantity, Kind.UNKNOWN, Double.NaN, "", why);
    }

    static Reading faulty(Quantity quantity, String why) {
        return new Reading(quantity, Kind.FAULTY, Double.NaN, "", why);
    }

    Reading on(String name) {
        return new Reading(quantity, kind, value, name, note);
    }

    Reading noting(String text) {
        return new Reading(quantity, kind, value, channel, text);
    }

    Verdict verdict(BenchLimits limits) {
        OptionalDouble limit = quantity.limit(limits);
        if (limit.isEmpty()) {
            return kind == Kind.FAULTY ? Verdict.FAIL : Verdict.UNJUDGED;
        }
        // NaN is within no limit.
        boolean within = quantity.sense.badness(value) <= quantity.sense.badness(limit.getAsDouble());
        return within ? Verdict.PASS : Verdict.FAIL;
    }

    String shown() {
        return switch (kind) {
            case MEASURED -> quantity.show(value);
            case BELOW -> "< " + quantity.show(value);
            case UNKNOWN, FAULTY -> "–";
        };
    }
}
