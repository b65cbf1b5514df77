package org.ictus.host.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.device.file.TextFile;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.review.Casebook;
import org.ictus.host.review.Review;
import org.ictus.host.review.Reviews;
import org.ictus.host.review.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialReportTest {
    @TempDir
    Path folder;

    private TrialReport report(String zone, String... animals) {
        return TrialReport.write(
                Stream.of(animals).map(folder::resolve).toList(),
                ZoneId.of(zone),
                300,
                folder.resolve("out"),
                Feedback.SILENT);
    }

    private String text(String file) {
        return TextFile.read(folder.resolve("out").resolve(file), "a report", 1 << 20);
    }

    private List<String> column(String file, String name) {
        List<List<String>> rows =
                text(file).lines().map(line -> List.of(line.split(",", -1))).toList();
        return rows.stream()
                .skip(1)
                .map(row -> row.get(rows.get(0).indexOf(name)))
                .toList();
    }

    @Test
    void ratesAreOverObservedTimeAndDaysAreLocal() {
        Script.armed()
                .treated(100, 20, "stimulation")
                .at(1800, "disarmed")
                .at(3000, "fault", "fault", "adc-overrun", "lostFrames", 600 * 200)
                .at(4200, "heartbeat")
                .off(86_400)
                .boot(4200, "MCP3208")
                .program(4200, "b", "")
                .alarm(5000)
                .end(5010)
                .at(6000, "fault", "fault", "adc-stall")
                .at(9000, "heartbeat")
                .writeTo(folder.resolve("rat"));

        TrialReport report = report("America/New_York", "rat");

        assertThat(column("states.csv", "state"))
                .containsExactly("armed", "disarmed", "blind", "disarmed", "off", "disarmed", "blind");
        assertThat(column("states.csv", "duration_s"))
                .containsExactly("1800", "600", "600", "1200", "86400", "1800", "3000");
        assertThat(column("days.csv", "date")).containsExactly("2026-02-28", "2026-03-01");
        assertThat(column("days.csv", "seizures_per_day")).containsExactly("24", "48");
        // One trigger, for 130 pulses of 150 µA for 100 µs.
        assertThat(column("days.csv", "charge_uc")).containsExactly("1.95", "0");
        assertThat(column("hours.csv", "seizures").subList(18, 22)).containsExactly("0", "1", "1", "0");
        assertThat(column("images.csv", "mode")).containsExactly("sham-controlled", "monitor");
        assertThat(report.summary().get(0)).contains("cannot say");
        assertThat(text("report.html")).contains("America/New_York").doesNotContain("Synthetic");
    }

    @Test
    void reviewsAreAppliedAndTheDetectorsOwnResultIsKept() {
        Casebook book = Script.armed()
                .treated(100, 10, "stimulation")
                .treated(200, 30, "sham")
                .treated(300, 2, "stimulation")
                .treated(400, 10, "sham")
                .treated(440, 12, "stimulation")
                .writeTo(folder.resolve("rat"));
        Reviews.put(book, 300_000, new Review(Review.Verdict.ARTEFACT, 300, 302));
        Reviews.put(book, 400_000, new Review(Review.Verdict.SEIZURE, 395, 450));

        report("UTC", "rat");

        assertThat(column("events.csv", "review"))
                .containsExactly("unreviewed", "unreviewed", "artefact", "seizure", "joined");
        // 10 less the mean of 30 and 52; then the mean of 10, 2 and 12 less that of 30 and 10.
        assertThat(column("effects.csv", "change_s")).containsExactly("-31", "-12", "-31");
    }

    @Test
    void treatedWarningsAreToldOfAndAreNoSeizuresTrains() {
        Script.armed()
                .program(1, "b", Script.THERAPY.replace("[timing]", "[timing]\ntreat = 'both'"))
                .treated(100, 10, "stimulation")
                .train(500, "stimulation", "warning")
                .train(700, "sham", "warning")
                .treated(900, 30, "sham")
                .writeTo(folder.resolve("rat"));

        report("UTC", "rat");

        assertThat(column("days.csv", "trains")).containsExactly("2");
        assertThat(column("days.csv", "warning_trains")).containsExactly("1");
        assertThat(column("events.csv", "trains")).containsExactly("1", "1");
        assertThat(text("report.html")).contains("treated for rat, with 1 real train.", "from the same blocks");
    }

    @Test
    void cutsAndRefusedRepeatsAreCountedForEachArmAndConditionsAreListed() {
        String since = "2026-03-01T00:10:00Z";
        Script.armed()
                .treated(100, 10, "stimulation")
                .at(113, "train-refused", "cause", "signal", "episode", 0)
                .at(200, "train", "startNanos", 200_000_000_000L, "episode", 1, "arm", "sham")
                .at(201, "train-ended", "pulses", 0, "cut", "late")
                .at(300, "train-refused", "cause", "refractory")
                .at(400, "link", "state", "down", "detail", "a moment")
                .at(410, "link", "state", "up")
                .at(500, "link", "state", "down", "detail", "no broker")
                .at(600, "attention", "condition", "storage", "sinceUtc", since, "detail", "<low>", "open", true)
                .at(700, "link", "state", "up")
                .at(800, "attention", "condition", "storage", "sinceUtc", since, "detail", "<low>", "open", true)
                .writeTo(folder.resolve("rat"));

        report("UTC", "rat");

        assertThat(Stream.of("trains_cut", "sham_trains_cut", "repeats_refused", "sham_repeats_refused")
                        .map(name -> column("days.csv", name).get(0)))
                .containsExactly("0", "1", "1", "0");
        assertThat(column("attention.csv", "condition")).containsExactly("out-of-contact", "storage");
        assertThat(column("attention.csv", "detail")).containsExactly("no broker", "<low>");
        assertThat(column("attention.csv", "end").get(1)).isEmpty();
        assertThat(text("report.html")).contains("Storage is running out", "&lt;low&gt;");
    }

    @Test
    void markupAndFormulasStayText() {
        Script.armed()
                .boot(1, "emulated MCP3208")
                .program(1, "<img>", "")
                .alarm(9)
                .end(20)
                .writeTo(folder.resolve("=1+<i>"));

        report("UTC", "=1+<i>");

        assertThat(text("report.html"))
                .contains("=1+&lt;i&gt;", "Synthetic data")
                .doesNotContain("<i>", "<img>");
        assertThat(column("events.csv", "animal")).containsExactly("'=1+<i>");
        assertThat(column("events.csv", "synthetic")).containsExactly("true");
    }

    @Test
    void aCopyOfAnAnimalIsRefusedAndNothingIsWritten() {
        Stream.of("rat", "copy")
                .forEach(name -> Script.armed().treated(100, 10, "sham").writeTo(folder.resolve(name)));

        assertThatThrownBy(() -> report("UTC", "rat", "copy")).hasMessageContaining("would count twice");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
