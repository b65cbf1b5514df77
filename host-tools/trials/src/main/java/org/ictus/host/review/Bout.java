package org.ictus.host.review;

import java.time.Instant;
import java.util.Optional;
import org.ictus.core.therapy.Sham;

/**
 * One event: detections that follow each other within {@link #JOIN_SECONDS}. It tells the arm, so a reviewer gets a
 * {@link BlindEvent} instead. Times are seconds of device time.
 *
 * @param id the first alarm's time in milliseconds. A record's number would not do: only real pulses are recorded, so
 *     the step from one number to the next would tell the arm
 * @param utc of the first alarm
 * @param endSeconds when it last looked like a seizure
 * @param ended false if the device lost sight of it, so that it lasted at least until {@code endSeconds}
 * @param refused why its first refused train was refused, or empty
 */
public record Bout(
        long id,
        double alarmSeconds,
        Instant utc,
        double endSeconds,
        boolean ended,
        Cause cause,
        int detections,
        String image,
        Optional<Treatment> treatment,
        String refused) {
    /** Long enough for a detector to recover from a train's blanking and raise a new alarm. */
    public static final double JOIN_SECONDS = 10;

    /** What raised the first alarm. */
    public record Cause(String channel, String feature, double value, double threshold, String unit) {}

    /**
     * The event's first train, and what followed it.
     *
     * @param alarmSeconds the alarm that this train answered: the first, unless that one was refused
     * @param design the randomisation that drew the arm, if one did
     * @param trains all of the event's, in either arm
     * @param cut whether the first train was cut short
     * @param crossed whether a later train was in the other arm
     */
    public record Treatment(
            double alarmSeconds,
            boolean sham,
            long episode,
            Optional<Sham> design,
            int trains,
            boolean cut,
            boolean crossed) {}
}
