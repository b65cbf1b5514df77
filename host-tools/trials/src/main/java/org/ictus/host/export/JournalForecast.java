package org.ictus.host.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.core.predict.Outlook;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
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
    void add(JournalRecord record) {
        double seconds = record.seconds();
        if (record.payload() instanceof Payload.Warning warning) {
            warnings.add(new Forecast.Verdict(seconds, warning.score()));
        } else if (record.payload() instanceof Payload.Sites chosen) {
            sites.add(new Forecast.Sites(seconds, Forecast.Sites.Cause.ofSearch(chosen.found()), chosen.sites()));
        } else if (record.payload() instanceof Payload.Program program) {
            if (!program.sites().isEmpty()) {
                sites.add(new Forecast.Sites(seconds, Forecast.Sites.Cause.FIRST, program.sites()));
            }
            gapUpTo(seconds).ifPresent(gaps::add);
            programSeconds = seconds;
            predicting = program.outlook().isPresent();
            outlook = predicting ? program.outlook() : outlook;
        }
    }

    /** Empty if no predictor ever ran. */
    Optional<Forecast> upTo(double endSeconds) {
        List<Event> allGaps =
                Stream.concat(gaps.stream(), gapUpTo(endSeconds).stream()).toList();
        return outlook.map(claim -> new Forecast(claim, warnings, List.of(), allGaps, sites, endSeconds));
    }

    private Optional<Event> gapUpTo(double seconds) {
        return predicting || seconds <= programSeconds
                ? Optional.empty()
                : Optional.of(new Event(programSeconds, seconds - programSeconds, List.of()));
    }
}
