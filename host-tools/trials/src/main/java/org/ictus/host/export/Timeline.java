package org.ictus.host.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Prompt;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;
import org.jspecify.annotations.Nullable;

/** A journal's detections, warnings and trains, gathered from its records. Times are seconds of device time. */
public final class Timeline {
    private final List<Episode> episodes = new ArrayList<>();
    private final List<Train> trains = new ArrayList<>();
    private final Map<String, Integer> refusals = new TreeMap<>();
    private final Map<String, Integer> faults = new TreeMap<>();
    private final JournalForecast forecast = new JournalForecast();
    private @Nullable Episode open;
    private @Nullable JsonNode planned;
    private int plannedPulses;
    private JsonNode program = MissingNode.getInstance();
    private double endSeconds;

    /**
     * One admitted train.
     *
     * @param pulses line pulses, which in a sham were only counted
     * @param cut why it ended early, "none", or "unknown" if the device died during it
     */
    public record Train(
            double onsetSeconds,
            double durationSeconds,
            long episode,
            int repeat,
            String arm,
            String prompt,
            int pulses,
            String cut) {}

    /** One detection, and what was done about it. */
    static final class Episode {
        final JsonNode alarm;
        final String image;
        double durationSeconds;
        boolean ended;
        String arm = "none";
        String refused = "n/a";
        int trains;

        Episode(JsonNode alarm, String image) {
            this.alarm = alarm;
            this.image = image;
        }

        Event toEvent() {
            return new Event(
                    seconds(alarm),
                    durationSeconds,
                    List.of(alarm.path("channel").asText()));
        }
    }

    /** Takes the records in order. */
    public void add(JsonNode record) {
        forecast.add(record);
        if (Kind.BOOT.is(record)) {
            open = null;
            endTrain(endSeconds, plannedPulses, "unknown");
        }
        endSeconds = Math.max(endSeconds, seconds(record));
        if (Kind.PROGRAM.is(record)) {
            program = record;
        } else if (Kind.ALARM.is(record)) {
            open = new Episode(record, program.path("image").asText());
            episodes.add(open);
        } else if (Kind.TRAIN.is(record)) {
            planned = record;
            plannedPulses = 0;
        } else if (Kind.PULSE.is(record)) {
            plannedPulses++;
        } else if (Kind.TRAIN_ENDED.is(record)) {
            endTrain(
                    seconds(record),
                    record.path("pulses").asInt(),
                    record.path("cut").asText());
        } else if (Kind.TRAIN_REFUSED.is(record)) {
            refusals.merge(record.path("cause").asText(), 1, Integer::sum);
        } else if (Kind.FAULT.is(record)) {
            faults.merge(record.path("fault").asText(), 1, Integer::sum);
        }
        if (open != null) {
            follow(open, record);
        }
    }

    public Events detections() {
        return new Events(episodes.stream().map(Episode::toEvent).toList(), endSeconds, Optional.empty());
    }

    /** Empty if no predictor ever ran. */
    public Optional<Forecast> forecast() {
        return forecast.upTo(endSeconds);
    }

    /** With a train that the journal ends in. */
    public List<Train> trains() {
        Stream<Train> unfinished =
                Stream.ofNullable(planned).map(train -> train(train, endSeconds, plannedPulses, "unknown"));
        return Stream.concat(trains.stream(), unfinished).toList();
    }

    /** When the last program began. */
    public double programSeconds() {
        return seconds(program);
    }

    /** How often each cause refused a train. */
    public Map<String, Integer> refusals() {
        return Collections.unmodifiableMap(refusals);
    }

    public Map<String, Integer> faults() {
        return Collections.unmodifiableMap(faults);
    }

    List<Episode> episodes() {
        return episodes;
    }

    double endSeconds() {
        return endSeconds;
    }

    static double seconds(JsonNode record) {
        return record.path("nanos").asLong() / 1e9;
    }

    private void follow(Episode episode, JsonNode record) {
        double quietSeconds = record.path("quietSeconds").asDouble();
        episode.durationSeconds = Math.max(0, seconds(record) - quietSeconds - seconds(episode.alarm));
        if (Kind.DETECTION_ENDED.is(record)) {
            episode.ended = true;
            open = null;
        } else if (Kind.TRAIN.is(record) && Prompt.ALARM.askedFor(record)) {
            episode.arm = record.path("arm").asText();
            episode.trains++;
        } else if (Kind.TRAIN_REFUSED.is(record) && Prompt.ALARM.askedFor(record)) {
            episode.refused = record.path("cause").asText();
        }
    }

    private void endTrain(double atSeconds, int pulses, String cut) {
        if (planned != null) {
            trains.add(train(planned, atSeconds, pulses, cut));
            planned = null;
        }
    }

    private static Train train(JsonNode planned, double atSeconds, int pulses, String cut) {
        double onsetSeconds = planned.path("startNanos").asLong() / 1e9;
        return new Train(
                onsetSeconds,
                Math.max(0, atSeconds - onsetSeconds),
                planned.path("episode").asLong(),
                planned.path("repeat").asInt(),
                planned.path("arm").asText(),
                planned.path("prompt").asText(),
                pulses,
                cut);
    }
}
