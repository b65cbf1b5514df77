package org.ictus.device.loop;

import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.safety.Veto;
import org.jspecify.annotations.Nullable;

/**
 * Hears everything that the loop does, on the control thread, so it must neither block nor allocate. Times are the
 * board's clock. The defaults record nothing, which suits a replay.
 */
public interface Recorder extends PipelineListener {
    /** From now on, frames, channels and measures are those of {@code session}. */
    default void started(long nanos, Session session) {}

    /** The pipeline has finished these frames. {@code last} says that the session ended with them. */
    default void processed(FrameLog frames, boolean last) {}

    /** Comes between the sessions of two subjects. */
    default void assigned(long nanos, Reassignment change) {}

    /** Comes once a minute, to show that the loop is alive. */
    default void heartbeat(long nanos, boolean armed, long episodes) {}

    default void armed(long nanos) {}

    /** The same, with what it was given for. This is the one that the loop calls. */
    default void armed(long nanos, ArmingTerms terms, boolean resumed) {
        armed(nanos);
    }

    /** The arming from before this start has ended, for a reason that completes "because". */
    default void notResumed(long nanos, String reason) {}

    default void disarmed(long nanos, Fault cause) {}

    default void armRefused(long nanos, Fault cause) {}

    /** {@code detail} is the channel that was lost, the frames that were lost, or how long a line was high in ns. */
    default void fault(long nanos, Fault fault, long detail) {}

    /** The loop has failed and will not run again. This one call may allocate. */
    default void failed(long nanos, Throwable cause) {}

    /**
     * A train was admitted, and is to start at {@code startNanos}. Repeat 0 is an episode's first; a test's episode is
     * −1.
     */
    default void trainPlanned(long nanos, long startNanos, long episode, int repeat, Arm arm, Prompt prompt) {}

    default void trainRefused(long nanos, Veto veto, Prompt prompt) {}

    /** A repeat, unlike a first train, is refused after its arm has been drawn. */
    default void repeatRefused(long nanos, Veto veto, Prompt prompt, long episode) {
        trainRefused(nanos, veto, prompt);
    }

    /** A line pulse was delivered. {@code secondNanos} is 0 where there was no second phase. */
    default void pulse(long startNanos, long firstNanos, long secondNanos) {}

    /** {@code pulses} counts a sham's too; {@code cut} is {@link Veto#NONE} for a whole train. */
    default void trainEnded(long nanos, int pulses, Veto cut) {}

    /** The same, with the charge that the first phases left unbalanced. This is the one that the loop calls. */
    default void trainEnded(long nanos, int pulses, Veto cut, long netPicocoulombs) {
        trainEnded(nanos, pulses, cut);
    }

    /** Whether the last arming and the last train are safely stored. */
    default boolean confirmed() {
        return true;
    }

    /** Why records cannot be kept at present, or null. */
    default @Nullable Fault trouble() {
        return null;
    }
}
