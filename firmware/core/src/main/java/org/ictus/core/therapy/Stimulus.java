package org.ictus.core.therapy;

import org.ictus.core.Refusal;

/**
 * One train as the tissue gets it, whoever times the pulses. Limits and blanking are worked out from this.
 *
 * @param amplitudeMicro microamperes of current, or microwatts of light
 * @param widthMicros of one phase
 * @param burstGapMicros from the end of a burst's last period to the next burst
 */
public record Stimulus(
        Medium medium,
        int amplitudeMicro,
        int widthMicros,
        int interphaseMicros,
        int periodMicros,
        int pulsesPerBurst,
        int bursts,
        int burstGapMicros) {
    public static final int MAX_AMPLITUDE_MICRO = 1_000_000;
    public static final int MAX_MICROS = 600_000_000;
    public static final int MAX_PULSES = 20_000;

    /** What stimulates. A pulse of current has two equal phases of opposite sign; a pulse of light has one. */
    public enum Medium {
        CURRENT,
        LIGHT
    }

    public Stimulus {
        Refusal.unlessWithin("the amplitude in µA or µW", amplitudeMicro, 1, MAX_AMPLITUDE_MICRO);
        Refusal.unlessWithin("the pulse width in µs", widthMicros, 1, MAX_MICROS);
        Refusal.unlessWithin(
                "the time between phases in µs", interphaseMicros, 0, medium == Medium.CURRENT ? 10_000 : 0);
        long pulseMicros = (medium == Medium.CURRENT ? 2L : 1L) * widthMicros + interphaseMicros;
        boolean mayBeContinuous = medium == Medium.LIGHT && pulsesPerBurst == 1 && (bursts == 1 || burstGapMicros > 0);
        Refusal.unlessWithin(
                "the time from pulse to pulse in µs",
                periodMicros,
                pulseMicros + (mayBeContinuous ? 0 : 1),
                MAX_MICROS);
        Refusal.unlessWithin("the number of bursts", bursts, 1, MAX_PULSES);
        Refusal.unlessWithin("the number of pulses in a train", (long) pulsesPerBurst * bursts, 1, MAX_PULSES);
        Refusal.unlessWithin("the time between bursts in µs", burstGapMicros, 0, MAX_MICROS);
    }

    /** Whether the light stays on for a whole burst, which is then one pulse as long as its period. */
    public boolean continuous() {
        return widthMicros == periodMicros;
    }

    /** How long charge or light flows in one pulse. */
    public long onNanos() {
        return (medium == Medium.CURRENT ? 2000L : 1000L) * widthMicros;
    }

    /** From a pulse's start to its end. */
    public long pulseNanos() {
        return onNanos() + 1000L * interphaseMicros;
    }

    public long periodNanos() {
        return 1000L * periodMicros;
    }

    /** From a burst's start to the start of its last pulse. */
    public long lastPulseNanos() {
        return (pulsesPerBurst - 1) * periodNanos();
    }

    public long burstPeriodNanos() {
        return pulsesPerBurst * periodNanos() + 1000L * burstGapMicros;
    }

    /** The train's length, with the last pulse's whole period. */
    public long trainNanos() {
        return bursts * burstPeriodNanos() - 1000L * burstGapMicros;
    }
}
