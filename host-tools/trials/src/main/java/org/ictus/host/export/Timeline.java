package org.ictus.host.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ictus.device.journal.JournalReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.host.event.EventBuilder;
import org.ictus.host.event.JournalDetection;
import org.ictus.host.event.JournalTrain;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;

/** A journal's detections, warnings and trains, gathered from its records. Times are seconds of device time. */
public final class Timeline {
    private final List<JournalDetection> detections = new ArrayList<>();
    private final List<JournalTrain> trains = new ArrayList<>();
    private final EventBuilder builder = new EventBuilder(detections::add, trains::add);
    private final Map<String, Integer> refusals = new TreeMap<>();
    private final Map<String, Integer> faults = new TreeMap<>();
    private final JournalForecast forecast = new JournalForecast();
    private double programSeconds;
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

    /** Takes the records in order. */
    public void add(JsonNode record) {
        JournalRecord.of(record).ifPresent(this::take);
    }

    void take(JournalRecord record) {
        builder.add(record);
        forecast.add(record);
        endSeconds = Math.max(endSeconds, record.seconds());
        if (record.payload() instanceof Payload.Program) {
            programSeconds = record.seconds();
        } else if (record.payload() instanceof Payload.TrainRefused refused) {
            refusals.merge(refused.cause(), 1, Integer::sum);
        } else if (record.payload() instanceof Payload.Faulted fault) {
            faults.merge(fault.fault(), 1, Integer::sum);
        }
    }

    public Events detections() {
        List<Event> events = detections.stream()
                .map(each -> new Event(
                        each.record().seconds(),
                        each.durationSeconds(),
                        List.of(each.cause().channel())))
                .toList();
        return new Events(events, endSeconds, Optional.empty());
    }

    /** Empty if no predictor ever ran. */
    public Optional<Forecast> forecast() {
        return forecast.upTo(endSeconds);
    }

    /** With a train that the journal ends in. */
    public List<Train> trains() {
        return trains.stream().map(Timeline::train).toList();
    }

    /** When the last program began. */
    public double programSeconds() {
        return programSeconds;
    }

    /** How often each cause refused a train. */
    public Map<String, Integer> refusals() {
        return Collections.unmodifiableMap(refusals);
    }

    public Map<String, Integer> faults() {
        return Collections.unmodifiableMap(faults);
    }

    String losses(JournalReader.Damage damage) {
        return builder.losses(damage, /* blind= */ false);
    }

    /** The number of the program that the last record belongs to. */
    long programSeq() {
        return builder.run().seq();
    }

    List<JournalDetection> journalDetections() {
        return detections;
    }

    double endSeconds() {
        return endSeconds;
    }

    private static Train train(JournalTrain train) {
        Payload.Train plan = train.plan();
        return new Train(
                train.onsetSeconds(),
                train.durationSeconds(),
                plan.episode(),
                plan.repeat(),
                plan.arm(),
                plan.prompt(),
                train.pulses(),
                train.cut());
    }
}
