package org.ictus.host.review;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.ictus.core.therapy.Sham;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.journal.Payload;
import org.ictus.host.event.EventBuilder;
import org.ictus.host.event.JournalDetection;
import org.ictus.host.event.JournalTrain;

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
    /** The longest pause within an event. */
    public static final double JOIN_SECONDS = EventBuilder.JOIN_SECONDS;

    /** Takes the detections of one event, and the therapy that ran. */
    static Bout of(List<JournalDetection> detections, Therapy therapy) {
        JournalDetection first = detections.get(0);
        JournalDetection last = detections.get(detections.size() - 1);
        Payload.Alarm alarm = first.cause();
        List<JournalTrain> trains =
                detections.stream().flatMap(each -> each.trains().stream()).toList();
        Optional<Treatment> treatment = detections.stream()
                .filter(each -> !each.trains().isEmpty())
                .findFirst()
                .map(treated -> treatment(treated.record().seconds(), trains, therapy));
        return new Bout(
                first.event(),
                first.record().seconds(),
                first.record().utc(),
                last.endSeconds(),
                last.ended(),
                new Cause(alarm.channel(), alarm.feature(), alarm.value(), alarm.threshold(), alarm.unit()),
                detections.size(),
                first.run().program().image(),
                treatment,
                detections.stream()
                        .map(JournalDetection::refused)
                        .filter(cause -> !cause.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    private static Treatment treatment(double alarmSeconds, List<JournalTrain> trains, Therapy therapy) {
        Payload.Train first = trains.get(0).plan();
        return new Treatment(
                alarmSeconds,
                first.sham(),
                first.episode(),
                therapy.mode() == Therapy.Mode.SHAM_CONTROLLED ? Optional.of(therapy.sham()) : Optional.empty(),
                trains.size(),
                trains.get(0).cutShort(),
                trains.stream().anyMatch(train -> train.plan().sham() != first.sham()));
    }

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
