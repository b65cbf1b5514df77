package org.ictus.host.review;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Optional;
import org.ictus.core.therapy.Therapy;
import org.jspecify.annotations.Nullable;

/** An event while its records are being read. */
final class OpenBout {
    private final JsonNode alarm;
    private final Run run;
    private int detections;
    private double lastAlarmSeconds;
    private double endSeconds;
    private boolean detecting;
    private boolean ended;
    private String refused = "";

    private @Nullable JsonNode firstTrain;
    private double treatedAlarmSeconds;
    private int trains;
    private boolean cut;
    private boolean crossed;

    OpenBout(JsonNode alarm, Run run) {
        this.alarm = alarm;
        this.run = run;
    }

    static double seconds(JsonNode record) {
        return record.path("nanos").asLong() / 1e9;
    }

    /** Whether an alarm at this time would be part of this event. */
    boolean reaches(double seconds) {
        return detecting || seconds - endSeconds <= Bout.JOIN_SECONDS;
    }

    void alarm(double seconds) {
        detections++;
        lastAlarmSeconds = seconds;
        endSeconds = seconds;
        detecting = true;
        ended = false;
    }

    /** The device was still running at this time. */
    void alive(double seconds) {
        endSeconds = detecting ? Math.max(endSeconds, seconds) : endSeconds;
    }

    void detectionEnded(double lastActiveSeconds, boolean inSight) {
        endSeconds = Math.max(lastAlarmSeconds, lastActiveSeconds);
        detecting = false;
        ended = inSight;
    }

    /** An end that the signal did not outlast may have been only a pause. */
    void sightLost(double seconds) {
        ended &= !reaches(seconds);
    }

    void train(JsonNode train) {
        if (firstTrain == null) {
            firstTrain = train;
            treatedAlarmSeconds = lastAlarmSeconds;
        }
        crossed |= !train.path("arm").equals(firstTrain.path("arm"));
        trains++;
    }

    void trainCut() {
        cut |= trains == 1;
    }

    void trainRefused(String cause) {
        refused = refused.isEmpty() ? cause : refused;
    }

    String channel() {
        return alarm.path("channel").asText();
    }

    Footage footage(AnimalFolder folder) {
        return new Footage(folder, run, alarm.path("frame").asLong(), seconds(alarm));
    }

    Bout toBout() {
        Bout.Cause cause = new Bout.Cause(
                channel(),
                alarm.path("feature").asText(),
                alarm.path("value").asDouble(),
                alarm.path("threshold").asDouble(),
                alarm.path("unit").asText());
        return new Bout(
                alarm.path("nanos").asLong() / 1_000_000,
                seconds(alarm),
                Instant.parse(alarm.path("utc").asText()),
                endSeconds,
                ended,
                cause,
                detections,
                run.image(),
                Optional.ofNullable(firstTrain).map(this::treatment),
                refused);
    }

    private Bout.Treatment treatment(JsonNode train) {
        Therapy therapy = run.therapy();
        return new Bout.Treatment(
                treatedAlarmSeconds,
                train.path("arm").asText().equals("sham"),
                train.path("episode").asLong(),
                therapy.mode() == Therapy.Mode.SHAM_CONTROLLED ? Optional.of(therapy.sham()) : Optional.empty(),
                trains,
                cut,
                crossed);
    }
}
