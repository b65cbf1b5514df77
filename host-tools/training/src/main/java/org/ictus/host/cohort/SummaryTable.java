package org.ictus.host.cohort;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import org.ictus.device.file.Words;
import org.ictus.host.recording.Printable;
import org.ictus.host.text.Cells;
import org.jspecify.annotations.Nullable;

/** A cohort's outcomes as CSV: a row for each subject, or for each subject and method. What is unknown is empty. */
final class SummaryTable {
    private static final String HEADER = "subject,status,method,alarms,seizures,caught,median_delay_s,false_alarms,"
            + "background_s,false_alarms_per_hour,warnings,note\n";

    /** Keeps the milliseconds of a year, and drops the noise of sums. */
    private static final MathContext DIGITS = new MathContext(11);

    private SummaryTable() {}

    static String csv(Collection<Outcome> outcomes) {
        StringBuilder text = new StringBuilder(HEADER);
        for (Outcome outcome : outcomes) {
            // The file is the same whether or not the run was ever interrupted.
            Outcome.Status status = outcome.status() == Outcome.Status.KEPT ? Outcome.Status.DONE : outcome.status();
            for (Figures row : outcome.figures()) {
                text.append(String.join(
                                ",",
                                Cells.csv(outcome.subject()),
                                Words.of(status),
                                Cells.csv(Printable.text(row.method())),
                                number(row.alarms()),
                                score(row.score()),
                                number(outcome.warnings().size()),
                                Cells.csv(Printable.text(row.note()))))
                        .append('\n');
            }
        }
        return text.toString();
    }

    private static String score(Figures.@Nullable Score score) {
        return score == null
                ? ",,,,,"
                : String.join(
                        ",",
                        number(score.seizures()),
                        number(score.caught()),
                        number(score.medianDelaySeconds()),
                        number(score.falseAlarms()),
                        number(score.backgroundSeconds()),
                        number(score.falseAlarmsPerHour()));
    }

    private static String number(@Nullable Number value) {
        return value == null
                ? ""
                : new BigDecimal(value.toString(), DIGITS).stripTrailingZeros().toPlainString();
    }
}
