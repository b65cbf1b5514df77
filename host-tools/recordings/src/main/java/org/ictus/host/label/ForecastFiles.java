package org.ictus.host.label;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.predict.Outlook;
import org.ictus.device.file.TextFile;
import org.ictus.device.file.WholeFile;
import org.ictus.device.file.Words;
import org.ictus.host.text.Printable;
import org.ictus.host.text.TableWriter;
import org.jspecify.annotations.Nullable;

/** A {@link Forecast} beside a file of detections: {@code x_warnings.tsv}, and the scores in {@code x_forecast.tsv}. */
public final class ForecastFiles {
    private static final String EVENTS = "events.tsv";
    private static final String WARNINGS = "warnings.tsv";
    private static final String SCORES = "forecast.tsv";

    private static final List<String> WARNING_COLUMNS =
            List.of("onset", "duration", "eventType", "score", "horizon", "occurrence", "lead", "sites");
    private static final List<String> SCORE_COLUMNS = List.of("onset", "score");
    private static final int MAX_BYTES = 1 << 25;

    private record Line(
            double onsetSeconds,
            double durationSeconds,
            String type,
            @Nullable Double score,
            @Nullable String sites) {}

    private ForecastFiles() {}

    public static boolean existBeside(Path eventsFile) {
        return eventsFile.toString().endsWith(EVENTS) && Files.exists(beside(eventsFile, WARNINGS));
    }

    /** Also removes what an earlier run left, which would otherwise be scored as this one's. */
    public static void writeBeside(Path eventsFile, Optional<Forecast> forecast) {
        Path warnings = beside(eventsFile, WARNINGS);
        Path scores = beside(eventsFile, SCORES);
        forecast.ifPresentOrElse(f -> writeWarnings(warnings, f), () -> WholeFile.delete(warnings));
        forecast.filter(f -> !f.scores().isEmpty())
                .ifPresentOrElse(f -> writeScores(scores, f), () -> WholeFile.delete(scores));
    }

    public static Forecast readBeside(Path eventsFile, double recordingSeconds) {
        Path file = beside(eventsFile, WARNINGS);

        List<Forecast.Verdict> warnings = new ArrayList<>();
        List<Event> gaps = new ArrayList<>();
        List<Forecast.Sites> sites = new ArrayList<>();
        Set<Outlook> outlooks = new HashSet<>();
        forEachRow(file, WARNING_COLUMNS, row -> {
            outlooks.add(outlook(WARNING_COLUMNS, row));
            double onset = number(WARNING_COLUMNS, row, "onset", 0, recordingSeconds + 1);
            String type = row.cell(WARNING_COLUMNS.indexOf("eventType"));
            switch (type) {
                case "warning" -> warnings.add(verdict(WARNING_COLUMNS, row, onset));
                case "gap" ->
                    gaps.add(new Event(
                            onset, number(WARNING_COLUMNS, row, "duration", 0, recordingSeconds + 1), List.of()));
                case "bckg" -> {}
                default -> sites.add(sites(row, onset, type));
            }
        });
        Refusal.unless(
                outlooks.size() == 1,
                file + ": must have rows that agree on horizon, occurrence and lead; replay the recording again.");
        List<Forecast.Verdict> scores = new ArrayList<>();
        if (Files.exists(beside(eventsFile, SCORES))) {
            forEachRow(
                    beside(eventsFile, SCORES),
                    SCORE_COLUMNS,
                    row -> scores.add(
                            verdict(SCORE_COLUMNS, row, number(SCORE_COLUMNS, row, "onset", 0, recordingSeconds + 1))));
        }
        return new Forecast(outlooks.iterator().next(), warnings, scores, gaps, sites, recordingSeconds);
    }

    /** Only Ictus writes these files, so their layout is fixed. */
    private static void forEachRow(Path file, List<String> columns, Consumer<LabelTable.Row> action) {
        List<String> lines =
                TextFile.read(file, "a predictor's file", MAX_BYTES).lines().toList();
        Refusal.unless(
                !lines.isEmpty() && lines.get(0).equals(String.join("\t", columns)),
                file + ": lacks the header that Ictus writes; replay the recording again.");
        for (int i = 1; i < lines.size(); i++) {
            if (!lines.get(i).isBlank()) {
                action.accept(
                        new LabelTable.Row(file, i + 1, List.of(lines.get(i).split("\t", columns.size()))));
            }
        }
    }

    private static Outlook outlook(List<String> columns, LabelTable.Row row) {
        int horizon = (int) number(columns, row, "horizon", 0, Outlook.MAX_SECONDS);
        int occurrence = (int) number(columns, row, "occurrence", 1, Outlook.MAX_SECONDS);
        return new Outlook(
                horizon, occurrence, (int) number(columns, row, "lead", horizon + occurrence, 2 * Outlook.MAX_SECONDS));
    }

    private static Forecast.Verdict verdict(List<String> columns, LabelTable.Row row, double seconds) {
        return new Forecast.Verdict(
                seconds, number(columns, row, "score", -DecisionSpec.MAX_SCORE, DecisionSpec.MAX_SCORE));
    }

    private static double number(List<String> columns, LabelTable.Row row, String column, double min, double max) {
        String cell = row.cell(columns.indexOf(column));
        double value = cell.matches("-?\\d{1,18}(\\.\\d{1,18})?") ? Double.parseDouble(cell) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw row.refusal(column + " must be a number from " + Printable.number(min) + " to "
                    + Printable.number(max) + "; correct it, or replay the recording again.");
        }
        return value;
    }

    private static void writeWarnings(Path file, Forecast forecast) {
        Outlook outlook = forecast.outlook();
        List<Line> lines = new ArrayList<>();
        if (forecast.warnings().isEmpty()) {
            lines.add(new Line(0, forecast.recordingSeconds(), "bckg", null, null));
        }
        for (Event gap : forecast.gaps()) {
            lines.add(new Line(gap.onsetSeconds(), gap.durationSeconds(), "gap", null, null));
        }
        for (Forecast.Sites sites : forecast.sites()) {
            lines.add(new Line(sites.seconds(), 0, eventType(sites.cause()), null, sites.groups()));
        }
        for (Forecast.Verdict warning : forecast.warnings()) {
            lines.add(new Line(warning.seconds(), outlook.reachSeconds(), "warning", warning.score(), null));
        }
        lines.sort(Comparator.comparingDouble(Line::onsetSeconds));
        TableWriter.write(
                file,
                String.join(" ", WARNING_COLUMNS),
                table -> lines.forEach(line -> table.row(
                        line.onsetSeconds,
                        line.durationSeconds,
                        line.type,
                        line.score,
                        outlook.horizonSeconds(),
                        outlook.occurrenceSeconds(),
                        outlook.leadSeconds(),
                        line.sites)));
    }

    private static String eventType(Forecast.Sites.Cause cause) {
        return "sites-" + Words.of(cause);
    }

    private static Forecast.Sites sites(LabelTable.Row row, double seconds, String type) {
        return Stream.of(Forecast.Sites.Cause.values())
                .filter(cause -> eventType(cause).equals(type))
                .map(cause -> new Forecast.Sites(seconds, cause, row.cell(WARNING_COLUMNS.indexOf("sites"))))
                .findFirst()
                .orElseThrow(
                        () -> row.refusal("the event type is unknown; correct it, or replay the recording again."));
    }

    private static void writeScores(Path file, Forecast forecast) {
        TableWriter.write(
                file,
                String.join(" ", SCORE_COLUMNS),
                table -> forecast.scores().forEach(verdict -> table.row(verdict.seconds(), verdict.score())));
    }

    private static Path beside(Path eventsFile, String ending) {
        String name = String.valueOf(eventsFile.getFileName());
        return eventsFile.resolveSibling(name.substring(0, name.length() - EVENTS.length()) + ending);
    }
}
