package org.ictus.core.safety;

import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.therapy.LinePattern;

/**
 * The room that a therapy must leave for edges that come late, so that what is accepted is also delivered. It is twice
 * the board's edge error, since a measurement of some seconds does not see the worst of a week.
 */
final class EdgeMargin {
    /** A phase may be aimed short by this share of its width: less than most stimulators' own tolerance. */
    private static final int MOST_SHORTENED_PERCENT = 2;

    private final long errorMicros;
    private final boolean measured;
    private final int latenessMicros;

    EdgeMargin(Limits limits) {
        errorMicros = limits.edgeErrorMicros().orElse(Limits.DEFAULT_EDGE_ERROR_MICROS);
        measured = limits.edgeErrorMicros().isPresent();
        latenessMicros = limits.latenessMicros();
    }

    long nanos() {
        return 2000 * errorMicros;
    }

    /** A figure that is only assumed gets a {@link #remark} instead. */
    void checkLateness() {
        Refusal.unless(!measured || errorMicros <= latenessMicros, pastLateness());
    }

    /** How long to hold a line high so that a late fall still keeps a phase within {@code widestMicros}. */
    long aimNanos(long widthMicros, long widestMicros) {
        long shortMicros = Math.max(0, widthMicros + 2 * errorMicros - widestMicros);
        Refusal.unless(
                100 * shortMicros <= MOST_SHORTENED_PERCENT * widthMicros,
                "a phase of " + widthMicros + " µs may run only " + (widestMicros - widthMicros)
                        + " µs over before it breaks a limit, and needs " + 2 * errorMicros + " µs, twice " + source()
                        + "; set kind = \"trigger\" so that the stimulator times the pulses, or lower the pulse"
                        + " width.");
        return 1000 * (widthMicros - shortMicros);
    }

    /** What the user should know of a therapy that has been accepted. */
    Optional<String> remark(long widthNanos, long aimNanos) {
        String aimedShort = aimNanos == widthNanos
                ? ""
                : "each phase is aimed at " + aimNanos / 1000 + " µs instead of " + widthNanos / 1000
                        + " µs, to stay inside the limits by twice " + source() + ". ";
        String remark = aimedShort + (errorMicros > latenessMicros ? pastLateness() : "");
        return remark.isEmpty() ? Optional.empty() : Optional.of(remark.strip());
    }

    /**
     * Refuses a train that could run past its longest if its edges were late. At the duty limit no later gap can make
     * up for a late pulse, so the errors add up.
     *
     * @param spacingNanos the least time from one line pulse to the next
     * @param stretchNanos what is added to that when each phase is {@link #nanos()} too long
     */
    void checkTrain(LinePattern pattern, long spacingNanos, long stretchNanos, long longestTrainNanos) {
        int gaps = pattern.linePulses() - 1;
        if (gaps == 0) {
            return;
        }
        long slipNanos = Math.max(0, nanos() + stretchNanos - (pattern.offsetNanos(1) - spacingNanos));
        long neededNanos = nanos() + gaps * slipNanos;
        long roomNanos = longestTrainNanos - pattern.offsetNanos(gaps) - spacingNanos;
        Refusal.unless(
                neededNanos <= roomNanos,
                "the train is close to the limits of both its length and its duty cycle: it has " + roomNanos / 1000
                        + " µs to spare and needs " + neededNanos / 1000 + " µs, given " + source()
                        + "; make the train shorter.");
    }

    private String pastLateness() {
        return "trains would be cut, as the profile's lateness_ms allows " + latenessMicros + " µs, less than "
                + source() + "; quieten the board, or raise lateness_ms.";
    }

    private String source() {
        return measured
                ? "the board's edge error of " + errorMicros + " µs"
                : "the edge error of " + errorMicros + " µs that is assumed until edge_error_us in the profile gives"
                        + " what 'ictus doctor' measures";
    }
}
