package org.ictus.host.review;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Prompt;
import org.jspecify.annotations.Nullable;

/** Gathers a journal's records, taken in order, into events. */
final class BoutFinder {
    static final int MAX_EVENTS = 1_000_000;

    /** The faults after which the detector cannot tell whether a seizure goes on. */
    private static final Set<String> BLINDING = Stream.of(
                    Fault.ADC_STALL, Fault.ADC_OVERRUN, Fault.ELECTRODE_LOST, Fault.SIGNAL_ENDED, Fault.EXCEPTION)
            .map(Words::of)
            .collect(Collectors.toUnmodifiableSet());

    /** A fault is timed by the clock and a detection by its frames, so the two may be recorded this far apart. */
    private static final double SKEW_SECONDS = 1;

    private final List<OpenBout> bouts = new ArrayList<>();
    private final Set<String> flaggedChannels = new HashSet<>();
    private @Nullable Run run;
    private @Nullable OpenBout last;
    private @Nullable OpenBout treated;
    private double sightLostSeconds = Double.NEGATIVE_INFINITY;

    void add(JsonNode record) {
        double seconds = OpenBout.seconds(record);
        if (Kind.BOOT.is(record) || Kind.PROGRAM.is(record) || Kind.SHUTDOWN.is(record)) {
            loseSight(seconds);
            last = null;
            treated = null;
            flaggedChannels.clear();
            run = Kind.PROGRAM.is(record) ? new Run(record) : null;
        } else if (Kind.FAULT.is(record)
                && BLINDING.contains(record.path("fault").asText())) {
            loseSight(seconds);
        } else if (Kind.QUALITY.is(record)) {
            quality(record.path("channel").asText(), record.path("quality").asText());
        } else if (Kind.ALARM.is(record)) {
            alarm(record);
        } else if (Kind.TRAIN.is(record) && run != null) {
            run.addTrain(record);
            // A warning's train may come hours after the last event, and is no part of it.
            treated = Prompt.ALARM.askedFor(record) ? last : null;
            if (treated != null) {
                treated.train(record);
            }
        } else if (Kind.TRAIN_ENDED.is(record)
                && treated != null
                && !record.path("cut").asText().equals("none")) {
            treated.trainCut();
        }
        if (run != null) {
            run.see(record);
        }
        if (last != null) {
            follow(last, record);
        }
    }

    List<OpenBout> bouts() {
        return bouts;
    }

    private void alarm(JsonNode record) {
        if (run == null) {
            throw new Refusal("record " + record.path("seq").asLong() + " is an alarm whose program record is damaged"
                    + " or missing; pull the journal again into a new folder.");
        }
        if (last == null || !last.reaches(OpenBout.seconds(record))) {
            Refusal.unless(
                    bouts.size() < MAX_EVENTS,
                    "holds more than the " + MAX_EVENTS + " events that can be listed; check its detector.");
            last = new OpenBout(record, run);
            bouts.add(last);
        }
        last.alarm(OpenBout.seconds(record));
    }

    private void follow(OpenBout bout, JsonNode record) {
        if (Kind.DETECTION_ENDED.is(record)) {
            double lastActive =
                    OpenBout.seconds(record) - record.path("quietSeconds").asDouble();
            bout.detectionEnded(
                    lastActive,
                    sightLostSeconds < lastActive - SKEW_SECONDS && !flaggedChannels.contains(bout.channel()));
        } else if (Kind.TRAIN_REFUSED.is(record) && Prompt.ALARM.askedFor(record)) {
            bout.trainRefused(record.path("cause").asText());
        } else if (!Kind.PULSE.is(record)) {
            // Only one arm has pulses, so they must not move an end.
            bout.alive(OpenBout.seconds(record));
        }
    }

    private void quality(String channel, String quality) {
        if (quality.equals("good")) {
            flaggedChannels.remove(channel);
        } else {
            flaggedChannels.add(channel);
        }
    }

    private void loseSight(double seconds) {
        sightLostSeconds = seconds;
        if (last != null) {
            last.sightLost(seconds);
        }
    }
}
