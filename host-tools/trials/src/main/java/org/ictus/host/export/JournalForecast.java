package org.ictus.host.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.core.predict.Outlook;
import org.ictus.device.journal.Kind;
import org.ictus.host.label.Event;
import org.ictus.host.label.Forecast;

/** A journal's warnings and choices of sites. The warnings are taken to claim what those of its last predictor do. */
final class JournalForecast {
    private final List<Forecast.Verdict> warnings = new ArrayList<>();
    private final List<Event> gaps = new ArrayList<>();
    private final List<Forecast.Sites> sites = new ArrayList<>();
    private Optional<Outlook> outlook = Optional.empty();
    private boolean predicting;
    private double programSeconds;

    /** Takes the records in order. */
    void add(JsonNode record) {
        double seconds = Timeline.seconds(record);
        if (Kind.WARNING.is(record)) {
            warnings.add(new Forecast.Verdict(seconds, record.path("score").asDouble()));
        } else if (Kind.SITES.is(record)) {
            addSites(record, Forecast.Sites.Cause.ofSearch(record.path("found").asBoolean()));
        } else if (Kind.PROGRAM.is(record)) {
            addSites(record, Forecast.Sites.Cause.FIRST);
            gapUpTo(seconds).ifPresent(gaps::add);
            programSeconds = seconds;
            predicting = record.has("horizonSeconds");
            if (predicting) {
                outlook = Optional.of(new Outlook(
                        record.path("horizonSeconds").asInt(),
                        record.path("occurrenceSeconds").asInt(),
                        record.path("leadSeconds").asInt()));
            }
        }
    }

    /** Empty if no predictor ever ran. */
    Optional<Forecast> upTo(double endSeconds) {
        List<Event> allGaps =
                Stream.concat(gaps.stream(), gapUpTo(endSeconds).stream()).toList();
        return outlook.map(claim -> new Forecast(claim, warnings, List.of(), allGaps, sites, endSeconds));
    }

    private void addSites(JsonNode record, Forecast.Sites.Cause cause) {
        if (record.has("sites")) {
            sites.add(new Forecast.Sites(
                    Timeline.seconds(record), cause, record.path("sites").asText()));
        }
    }

    private Optional<Event> gapUpTo(double seconds) {
        return predicting || seconds <= programSeconds
                ? Optional.empty()
                : Optional.of(new Event(programSeconds, seconds - programSeconds, List.of()));
    }
}
