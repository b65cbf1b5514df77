package org.ictus.core.therapy;

import org.ictus.core.Refusal;

/**
 * What is delivered and when. It says nothing of whether that is safe.
 *
 * @param triggerMicros the width of a trigger; unused by the other outputs
 */
public record Therapy(
        Mode mode, Output output, int triggerMicros, Stimulus stimulus, Timing timing, Blanking blanking, Sham sham) {

    /** Detects and records, and never stimulates. The rest of its settings are placeholders. */
    public static final Therapy MONITOR = new Therapy(
            Mode.MONITOR,
            Output.TRIGGER,
            1,
            new Stimulus(Stimulus.Medium.LIGHT, 1, 1, 0, 1000, 1, 1, 0),
            new Timing(0, 0, 0, 0, 1),
            new Blanking(0, 0),
            new Sham(0, 2, 1));

    /** What starts a train. */
    public enum Mode {
        MONITOR,
        CLOSED_LOOP,
        /** As closed loop, but some episodes get everything except the output. */
        SHAM_CONTROLLED,
        OPEN_LOOP
    }

    /** What closed loop answers. */
    public enum Treat {
        ALARMS,
        WARNINGS,
        BOTH;

        public boolean alarms() {
            return this != WARNINGS;
        }

        public boolean warnings() {
            return this != ALARMS;
        }
    }

    /** What the lines do during a train. */
    public enum Output {
        /** One short pulse a burst; the stimulator plays the burst that it was set to. */
        TRIGGER,
        /** High for the length of each burst; the stimulator pulses meanwhile. */
        GATE,
        /** Every pulse: line 0 for light or the first phase of current, line 1 for the second phase. */
        PULSES
    }

    public Therapy {
        if (output == Output.TRIGGER) {
            long burstMicros = stimulus.pulsesPerBurst() * stimulus.periodNanos() / 1000;
            Refusal.unlessWithin("the trigger's width in µs", triggerMicros, 1, burstMicros / 2);
        }
    }

    /**
     * When trains come.
     *
     * @param delayMillis from the alarm or warning to the first train
     * @param repeats further trains while the same detection still looks like a seizure
     * @param repeatAfterMillis from a train's end to the earliest repeat
     * @param refractoryMillis from a train's end until a new alarm is treated
     * @param intervalSeconds from train to train in open loop
     */
    public record Timing(
            int delayMillis,
            int repeats,
            int repeatAfterMillis,
            int refractoryMillis,
            int intervalSeconds,
            Treat treat) {
        public static final int MAX_DELAY_MILLIS = 60_000;
        public static final int MAX_REPEATS = 100;
        public static final int MAX_SECONDS = 86_400;

        public Timing {
            Refusal.unlessWithin("the delay in ms", delayMillis, 0, MAX_DELAY_MILLIS);
            Refusal.unlessWithin("the number of repeats", repeats, 0, MAX_REPEATS);
            Refusal.unlessWithin("the time before a repeat in ms", repeatAfterMillis, 0, 1000 * MAX_SECONDS);
            Refusal.unlessWithin("the refractory time in ms", refractoryMillis, 0, 1000 * MAX_SECONDS);
            Refusal.unlessWithin("the open-loop interval in s", intervalSeconds, 1, MAX_SECONDS);
        }

        /** For alarms only. */
        public Timing(int delayMillis, int repeats, int repeatAfterMillis, int refractoryMillis, int intervalSeconds) {
            this(delayMillis, repeats, repeatAfterMillis, refractoryMillis, intervalSeconds, Treat.ALARMS);
        }
    }

    /** How long before and after each pulse the detector ignores the signal. */
    public record Blanking(int beforeMicros, int afterMicros) {
        public static final int MAX_MICROS = 10_000_000;

        public Blanking {
            Refusal.unlessWithin("the blanking before a pulse in µs", beforeMicros, 0, MAX_MICROS);
            Refusal.unlessWithin("the blanking after a pulse in µs", afterMicros, 0, MAX_MICROS);
        }
    }
}
