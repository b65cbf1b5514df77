package org.ictus.host.cohort;

import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.ictus.host.text.TableWriter;

/** A cohort's outcomes as CSV: a row for each subject, or for each subject and method. What is unknown is empty. */
final class SummaryTable {
    private static final String HEADER = "subject,status,method,alarms,seizures,caught,median_delay_s,false_alarms,"
            + "background_s,false_alarms_per_hour,warnings,note";

    private SummaryTable() {}

    static String csv(Collection<Outcome> outcomes) {
        StringWriter text = new StringWriter();
        TableWriter table = TableWriter.csv(text);
        table.row(List.of(HEADER.split(",", -1)));
        for (Outcome outcome : outcomes) {
            // The file is the same whether or not the run was ever interrupted.
            Outcome.Status status = outcome.status() == Outcome.Status.KEPT ? Outcome.Status.DONE : outcome.status();
            for (Figures row : outcome.figures()) {
                Optional<Figures.Score> score = Optional.ofNullable(row.score());
                table.row(
                        outcome.subject(),
                        status,
                        row.method(),
                        row.alarms(),
                        score.map(Figures.Score::seizures).orElse(null),
                        score.map(Figures.Score::caught).orElse(null),
                        score.map(Figures.Score::medianDelaySeconds).orElse(null),
                        score.map(Figures.Score::falseAlarms).orElse(null),
                        score.map(Figures.Score::backgroundSeconds).orElse(null),
                        score.map(Figures.Score::falseAlarmsPerHour).orElse(null),
                        outcome.warnings().size(),
                        row.note());
            }
        }
        return text.toString();
    }
}
