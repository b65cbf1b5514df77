package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.host.cohort.Cohort;
import org.ictus.host.cohort.Figures;
import org.ictus.host.cohort.Outcome;
import org.ictus.host.cohort.Stage;
import org.ictus.host.score.ScoreJson;
import org.ictus.host.text.Printable;

/** How a cohort's run ended, for people and for programs. */
record CohortSummary(Stage stage, Path folder, List<Outcome> outcomes) {
    void print(PrintWriter out) {
        TextTable table = new TextTable(
                "Subject",
                "Status",
                stage == Stage.REPLAY ? ">Alarms" : "Method",
                ">Caught",
                ">Median delay (s)",
                ">False alarms",
                ">Background (min)");
        List<String> notes = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            for (Figures row : outcome.figures()) {
                List<String> cells = new ArrayList<>(List.of(
                        outcome.subject(),
                        Words.of(outcome.status()),
                        stage == Stage.REPLAY ? Objects.toString(row.alarms(), "-") : row.method()));
                Figures.Score score = row.score();
                cells.addAll(
                        score == null
                                ? Collections.nCopies(4, "-")
                                : score.toClosedLoop().cells());
                table.add(cells.toArray());
                if (!row.note().isEmpty()) {
                    notes.add(outcome.subject() + subjectOfNote(outcome, row) + ": " + Printable.text(row.note()));
                }
            }
        }
        table.print(out);
        out.println();
        notes.forEach(out::println);
        out.println("Scores are " + (stage == Stage.REPLAY ? "against the labels" : "on held-out training data")
                + ". Wrote " + folder.resolve(Cohort.summaryName(stage)) + ".");
    }

    ObjectNode toJson() {
        ObjectNode root = Json.object().put("stage", stage.word()).put("failed", failed().size());
        ArrayNode subjects = root.putArray("subjects");
        for (Outcome outcome : outcomes) {
            boolean done = outcome.status() == Outcome.Status.DONE || outcome.status() == Outcome.Status.KEPT;
            ObjectNode subject = subjects.addObject()
                    .put("subject", outcome.subject())
                    .put("status", Words.of(outcome.status()))
                    .put("reason", done ? null : outcome.reason())
                    .put(
                            "folder",
                            done
                                    ? folder.resolve(stage.word())
                                            .resolve(outcome.subject())
                                            .toString()
                                    : null);
            outcome.warnings().forEach(subject.putArray("warnings")::add);
            ArrayNode rows = subject.putArray("results");
            if (done) {
                outcome.figures().forEach(row -> rows.add(toJson(row)));
            }
        }
        return root;
    }

    void requireNoFailure() {
        Refusal.unless(
                failed().isEmpty(),
                failed().size() + " of " + outcomes.size() + " subjects failed (" + Printable.list(failed())
                        + "); mend them and run this again, which keeps the others' results.");
    }

    private List<String> failed() {
        return outcomes.stream()
                .filter(outcome -> outcome.status() == Outcome.Status.FAILED)
                .map(Outcome::subject)
                .toList();
    }

    private String subjectOfNote(Outcome outcome, Figures row) {
        if (row.method().isEmpty()) {
            return " " + Words.of(outcome.status());
        }
        return stage == Stage.COMPARE ? ", " + row.method() : "";
    }

    private static ObjectNode toJson(Figures row) {
        ObjectNode node = Json.object()
                .put("method", row.method())
                .put("alarms", row.alarms())
                .put("note", row.note().isEmpty() ? null : row.note());
        Figures.Score score = row.score();
        if (score == null) {
            return node.putNull("closedLoop");
        }
        ScoreJson.put(node.putObject("closedLoop"), score.toClosedLoop());
        return node;
    }
}
