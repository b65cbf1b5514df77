package org.ictus.host.label;

import java.util.List;
import org.ictus.core.predict.Outlook;

/**
 * What a predictor said about one recording.
 *
 * @param scores every verdict in order; empty where only the warnings were kept
 * @param gaps when the predictor was not running
 * @param sites in order; empty unless the predictor chooses its own
 */
public record Forecast(
        Outlook outlook,
        List<Verdict> warnings,
        List<Verdict> scores,
        List<Event> gaps,
        List<Sites> sites,
        double recordingSeconds) {
    /** A score, and when it was known. */
    public record Verdict(double seconds, double score) {}

    /** The groups that were watched from a time on, such as "2+4+5,1+2+4". */
    public record Sites(double seconds, Cause cause, String groups) {
        /** Why they were. */
        public enum Cause {
            /** The predictor began with them. */
            FIRST,
            CHOSEN,
            /** A search found no others. */
            KEPT;

            public static Cause ofSearch(boolean found) {
                return found ? CHOSEN : KEPT;
            }
        }
    }

    public Forecast {
        warnings = List.copyOf(warnings);
        scores = List.copyOf(scores);
        gaps = List.copyOf(gaps);
        sites = List.copyOf(sites);
    }

    /** The same warnings, taken to claim something else. */
    public Forecast with(Outlook other) {
        return new Forecast(other, warnings, scores, gaps, sites, recordingSeconds);
    }
}
