package org.ictus.host.trial;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.Stream;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.units.Units;
import org.ictus.host.text.Printable;

/** Numbers as a paper would print them. */
final class ReportText {
    private static final String UNKNOWN = "–";

    private ReportText() {}

    /** With one decimal and a true minus sign. */
    static String number(double value) {
        return decimals(value, 1);
    }

    static String decimals(double value, int places) {
        if (!Double.isFinite(value)) {
            return UNKNOWN;
        }
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
        return String.format(Locale.ROOT, "%,." + places + "f", rounded).replace('-', '−');
    }

    static String whole(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String count(long count, String noun) {
        return whole(count) + " " + noun + (count == 1 ? "" : "s");
    }

    static String signed(double value, int places) {
        String text = decimals(value, places);
        return value > 0 && text.matches(".*[1-9].*") ? "+" + text : text;
    }

    static String interval(Estimate estimate, int places) {
        return estimate.bounded() ? signed(estimate.low(), places) + " to " + signed(estimate.high(), places) : UNKNOWN;
    }

    /** Rounded up, so that it never looks smaller than it is. */
    static String p(double p) {
        if (Double.isNaN(p)) {
            return UNKNOWN;
        }
        int places = p < 0.1 ? 3 : 2;
        return p < 0.001
                ? "< 0.001"
                : BigDecimal.valueOf(p - 1e-12)
                        .setScale(places, RoundingMode.CEILING)
                        .toPlainString();
    }

    static String pEquals(double p) {
        return (p < 0.001 ? "p " : "p = ") + p(p);
    }

    static String span(double seconds) {
        if (seconds < 120) {
            return decimals(seconds, 0) + " s";
        }
        if (seconds < 3600) {
            return decimals(seconds / 60, 0) + " min";
        }
        return seconds < 2 * Totals.SECONDS_PER_DAY
                ? number(seconds / 3600) + " h"
                : number(seconds / Totals.SECONDS_PER_DAY) + " days";
    }

    static String names(Stream<Animal> animals) {
        return Printable.list(animals.map(Animal::name).toList());
    }

    static String stimulus(Therapy therapy) {
        if (therapy.mode() == Therapy.Mode.MONITOR) {
            return "none";
        }
        Stimulus stimulus = therapy.stimulus();
        String amplitude = stimulus.medium() == Stimulus.Medium.CURRENT
                ? stimulus.amplitudeMicro() + " µA"
                : Printable.number(stimulus.amplitudeMicro() / 1e3) + " mW";
        String train = "train of " + (stimulus.bursts() > 1 ? stimulus.bursts() + " × " : "");
        if (stimulus.continuous()) {
            return train + Printable.number(stimulus.widthMicros() / 1e6) + " s of continuous light at " + amplitude;
        }
        return train
                + count(stimulus.pulsesPerBurst(), "pulse")
                + " of " + amplitude + " and " + stimulus.widthMicros() + " µs at "
                + Units.rounded(1e6 / stimulus.periodMicros()) + " Hz";
    }
}
