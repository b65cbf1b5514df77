package org.ictus.core.safety;

import java.util.Locale;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.therapy.LinePattern;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;

/**
 * Proof that a therapy, as planned, keeps a rig's limits, with the bounds that the {@link Interlock} then holds the
 * real edges to. The interlock admits nothing without one.
 */
public final class Clearance {
    private static final long BASIS_POINTS = 10_000;
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long NANOS_PER_MILLI = 1_000_000;

    private final Therapy therapy;
    private final LinePattern pattern;
    private final Limits.Exposure exposure;
    private final EdgeMargin margin;
    private final long longestHighNanos;
    private final long highNanos;

    private Clearance(Therapy therapy, Limits.Exposure exposure, EdgeMargin margin, long longestHighNanos) {
        this.therapy = therapy;
        this.pattern = LinePattern.of(therapy);
        this.exposure = exposure;
        this.margin = margin;
        this.longestHighNanos = longestHighNanos;
        this.highNanos = therapy.output() == Therapy.Output.PULSES && therapy.mode() != Therapy.Mode.MONITOR
                ? margin.aimNanos(therapy.stimulus().widthMicros(), longestHighNanos / 1000)
                : pattern.highNanos();
    }

    /**
     * Refuses, with the number and the limit, a therapy that is past one, or that the board cannot time within them.
     */
    public static Clearance of(Therapy therapy, Limits limits) {
        EdgeMargin margin = new EdgeMargin(limits);
        if (therapy.mode() == Therapy.Mode.MONITOR) {
            // No pulse fits a train of no length, should one ever be asked for.
            return new Clearance(therapy, new Limits.Exposure(0, 0, 1), margin, 0);
        }
        if (!limits.outputs().contains(therapy.output())) {
            throw new Refusal("the profile's stimulator is not wired for the output '"
                    + therapy.output().name().toLowerCase(Locale.ROOT) + "'; choose one that the profile lists.");
        }
        PulseLimits pulse = new PulseLimits(limits, therapy.stimulus());
        Limits.Exposure exposure = pulse.exposure();
        checkStimulus(therapy.stimulus(), pulse, exposure);
        checkSchedule(therapy, limits);
        margin.checkLateness();
        long longestHighNanos = switch (therapy.output()) {
            case TRIGGER -> Long.MAX_VALUE;
            case GATE -> LinePattern.of(therapy).highNanos() + 1000L * limits.latenessMicros();
            case PULSES -> 1000 * pulse.widestMicros();
        };
        Clearance clearance = new Clearance(therapy, exposure, margin, longestHighNanos);
        long stretchNanos =
                clearance.pattern.phases() * clearance.extraSpacingNanos(clearance.highNanos + margin.nanos());
        margin.checkTrain(clearance.pattern, clearance.spacingNanos(), stretchNanos, clearance.longestTrainNanos());
        return clearance;
    }

    public Therapy therapy() {
        return therapy;
    }

    /** How long a line is to be high. Only a phase at its limit is aimed short, and {@link #remark} then says so. */
    public long highNanos() {
        return highNanos;
    }

    /** A sentence for the user, if what will be delivered may not be exactly what was written. */
    public Optional<String> remark() {
        return therapy.mode() == Therapy.Mode.MONITOR
                ? Optional.empty()
                : margin.remark(pattern.highNanos(), highNanos);
    }

    /** The nearest to {@code wantedNanos} that a second phase may be aimed at. */
    long secondPhaseNanos(long wantedNanos) {
        return Math.max(highNanos / 2, Math.min(wantedNanos, longestHighNanos - margin.nanos()));
    }

    /** From a line pulse's start to the end of the last period that it stands for. */
    long lengthNanos() {
        return pattern.tissuePulses() * therapy.stimulus().periodNanos();
    }

    boolean biphasic() {
        return pattern.phases() == 2;
    }

    /** The least time from one line pulse's start to the next that keeps the duty cycle. */
    long spacingNanos() {
        Stimulus stimulus = therapy.stimulus();
        long lastPulseNanos = Math.max(stimulus.pulseNanos(), periodAtLimitNanos(stimulus.onNanos()));
        return (pattern.tissuePulses() - 1) * stimulus.periodNanos() + lastPulseNanos;
    }

    /** What must be added to that after a line was high for {@code highNanos}. A trigger's width delivers nothing. */
    long extraSpacingNanos(long highNanos) {
        long extraNanos = Math.max(0, Math.min(highNanos, longestHighNanos) - pattern.highNanos());
        return switch (therapy.output()) {
            case TRIGGER -> 0;
            case GATE -> extraNanos;
            case PULSES -> periodAtLimitNanos(extraNanos);
        };
    }

    long longestTrainNanos() {
        return 1000L * exposure.trainMicros();
    }

    /** A line that stays high for longer has delivered more than the limits allow. */
    long longestHighNanos() {
        return longestHighNanos;
    }

    private long periodAtLimitNanos(long onNanos) {
        return Fixed.divideUp(onNanos * BASIS_POINTS, exposure.dutyBasisPoints());
    }

    private static void checkStimulus(Stimulus stimulus, PulseLimits pulse, Limits.Exposure exposure) {
        Refusal.unless(
                !stimulus.continuous()
                        || (stimulus.widthMicros() <= exposure.widthMicros()
                                && exposure.dutyBasisPoints() == BASIS_POINTS),
                "the profile does not allow this much continuous light; its [light] would need duty_percent = 100 and"
                        + " pulse_width_us of at least " + stimulus.widthMicros() + ".");
        refuse(pulse.breach(stimulus.widthMicros()), "lower the amplitude or the pulse width");
        pulse.checkCurrent();
        long duty = Fixed.divideUp(stimulus.onNanos() * BASIS_POINTS, stimulus.periodNanos());
        if (duty > exposure.dutyBasisPoints()) {
            refuse(
                    PulseLimits.over("the duty cycle", duty, exposure.dutyBasisPoints(), 100, "%"),
                    "lower the rate or the pulse width");
        }
        long longestTrainNanos = 1000L * exposure.trainMicros();
        if (stimulus.trainNanos() > longestTrainNanos) {
            refuse(
                    PulseLimits.over(
                            "the train's length", stimulus.trainNanos(), longestTrainNanos, NANOS_PER_SECOND, "s"),
                    "use fewer or shorter bursts");
        }
    }

    /** A schedule that the interlock would refuse again and again is refused once, now. */
    private static void checkSchedule(Therapy therapy, Limits limits) {
        Therapy.Timing timing = therapy.timing();
        long restNanos = Interlock.restNanos(limits);
        Refusal.unless(
                limits.trainsPerHour() > 0 && limits.trainsPerDay() > 0,
                "the profile allows 0 trains; raise its trains_per_hour and trains_per_day, or only monitor.");
        if (therapy.mode() == Therapy.Mode.OPEN_LOOP) {
            long intervalNanos = timing.intervalSeconds() * NANOS_PER_SECOND;
            checkRest(
                    "the rest between scheduled trains",
                    intervalNanos - therapy.stimulus().trainNanos(),
                    restNanos);
            checkCount("an hour", DoseCounter.HOUR_NANOS / intervalNanos + 1, limits.trainsPerHour());
            checkCount("a day", DoseCounter.DAY_NANOS / intervalNanos + 1, limits.trainsPerDay());
        } else if (timing.repeats() > 0) {
            checkRest("the time before a repeat", timing.repeatAfterMillis() * NANOS_PER_MILLI, restNanos);
            checkCount("an hour", timing.repeats() + 1L, limits.trainsPerHour());
        }
    }

    private static void checkRest(String what, long nanos, long leastNanos) {
        if (nanos < leastNanos) {
            throw new Refusal(what + " is " + nanos / NANOS_PER_MILLI + " ms, below the profile's limit of "
                    + Fixed.divideUp(leastNanos, NANOS_PER_MILLI) + " ms (its rest and its lateness); lengthen it.");
        }
    }

    private static void checkCount(String span, long trains, int limit) {
        if (trains > limit) {
            refuse(PulseLimits.over("the most trains in " + span, trains, limit, 1, ""), "ask for fewer");
        }
    }

    private static void refuse(Optional<String> breach, String mend) {
        if (breach.isPresent()) {
            throw new Refusal(breach.get() + "; " + mend + ".");
        }
    }
}
