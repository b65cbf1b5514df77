package org.ictus.core.therapy;

import org.ictus.core.therapy.Therapy.Mode;

/**
 * Decides, step by step, when a train is wanted. An <em>episode</em> is a first train and its repeats, all in one arm.
 * The planner only asks; it learns of a yes through {@link #granted}. Allocates nothing.
 */
public final class Planner {
    private static final long NANOS_PER_MILLI = 1_000_000;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final Therapy therapy;
    private final Therapy.Timing timing;
    private long nextScheduledNanos;
    private long lastTrainEndNanos;
    private int repeatsLeft;

    /** What a step asks for. */
    public enum Wish {
        NONE,
        FIRST,
        REPEAT,
        /** An alarm or a warning came too soon after the last train. */
        REFRACTORY,
        /** Never the planner's own: a person asked for one train. */
        TEST
    }

    public Planner(Therapy therapy) {
        this.therapy = therapy;
        this.timing = therapy.timing();
    }

    /** The last train may have been another therapy's, or before a restart. */
    public void start(long nowNanos, long earlierTrainEndNanos) {
        lastTrainEndNanos = earlierTrainEndNanos;
        nextScheduledNanos = nowNanos + timing.intervalSeconds() * NANOS_PER_SECOND;
    }

    /**
     * Takes the step that has just ended.
     *
     * @param alarm a detection began in this step
     * @param warning the predictor raised a warning since the last step
     * @param active this step looked like a seizure
     */
    public Wish step(long stepEndNanos, boolean alarm, boolean warning, boolean active) {
        if (therapy.mode() == Mode.MONITOR) {
            return Wish.NONE;
        }
        if (therapy.mode() == Mode.OPEN_LOOP) {
            return scheduled(stepEndNanos);
        }
        long sinceTrainNanos = stepEndNanos - lastTrainEndNanos;
        if (alarm || warning) {
            repeatsLeft = 0;
        }
        if ((alarm && timing.treat().alarms()) || (warning && timing.treat().warnings())) {
            return sinceTrainNanos < timing.refractoryMillis() * NANOS_PER_MILLI ? Wish.REFRACTORY : Wish.FIRST;
        }
        boolean due = sinceTrainNanos >= timing.repeatAfterMillis() * NANOS_PER_MILLI;
        return repeatsLeft > 0 && active && due ? Wish.REPEAT : Wish.NONE;
    }

    /** From the end of the step that wished for a train to that train's start. */
    public long delayNanos(Wish wish) {
        return wish == Wish.FIRST && therapy.mode() != Mode.OPEN_LOOP ? timing.delayMillis() * NANOS_PER_MILLI : 0;
    }

    public void granted(Wish wish, long startNanos) {
        repeatsLeft = wish == Wish.FIRST ? timing.repeats() : wish == Wish.REPEAT ? repeatsLeft - 1 : 0;
        lastTrainEndNanos = startNanos + therapy.stimulus().trainNanos();
    }

    /** After a refusal or a train cut off, the episode gets no more trains. */
    public void abandonEpisode() {
        repeatsLeft = 0;
    }

    private Wish scheduled(long stepEndNanos) {
        if (stepEndNanos < nextScheduledNanos) {
            return Wish.NONE;
        }
        // Times that were slept through are skipped, not made up for.
        long intervalNanos = timing.intervalSeconds() * NANOS_PER_SECOND;
        nextScheduledNanos += ((stepEndNanos - nextScheduledNanos) / intervalNanos + 1) * intervalNanos;
        return Wish.FIRST;
    }
}
