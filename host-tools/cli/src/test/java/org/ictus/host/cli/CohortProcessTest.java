package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import org.ictus.device.file.WholeFile;
import org.ictus.host.recording.FolderSearch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A cohort's real processes. The Maven profile {@code processes} turns these on. */
@EnabledIfSystemProperty(named = "ictus.processes", matches = "true")
@Timeout(300)
class CohortProcessTest {
    private static final List<String> RATS = List.of("a", "b", "c");

    @TempDir
    Path folder;

    private Path manifest;
    private Path out;

    @BeforeEach
    void record() {
        for (String rat : RATS) {
            Eeg.labelled(folder.resolve(rat + "/x.edf"), 200, rat.hashCode(), 60, 140);
        }
        manifest = folder.resolve("study.toml");
        out = folder.resolve("out");
        WholeFile.write(manifest, "profile = '12bit-200hz'\ntrain = '{subject}'\n[a]\n[b]\n[c]\n");
    }

    @Test
    void resultsAreThoseOfThePlainCommandsAndABadFileFailsOnlyItsSubject() throws IOException {
        Eeg.labelled(folder.resolve("rat/train/a.edf"), 200, 1, 60, 140);
        Eeg.labelled(folder.resolve("rat/test/b.edf"), 100, 2, 50);
        Eeg.write(folder.resolve("rat/test/later/c.edf"), 200, 60, List.of("left", "right"), Eeg.withSeizures(3, 30));
        WholeFile.write(folder.resolve("bad/train/a.edf"), "not EDF");
        WholeFile.write(
                manifest,
                "profile = '12bit-200hz'\ntrain = '{subject}/train'\n"
                        + "trend = 1\n[bad]\n[rat]\ntrend = 0\ntest = 'rat/test'");
        Path image = folder.resolve("plain.ictus");

        Run trained = Run.of("cohort", "train", manifest, "--out", out);
        Run replayed = Run.ok("cohort", "replay", manifest, "--out", out, "--json");
        Run.ok(
                "train",
                folder.resolve("rat/train"),
                "--profile=12bit-200hz",
                "--trend=0",
                "--subject=rat",
                "--out",
                image);
        Run.ok("replay", image, folder.resolve("rat/test"), "--out", folder.resolve("found"));

        assertThat(trained.exitCode()).isOne();
        assertThat(trained.out()).containsPattern("rat +done +auto +2 of 2").contains("bad failed: bad/train/a.edf: ");
        assertThat(trained.err()).contains("ictus: 1 of 2 subjects failed (bad)");
        assertThat(trained.err()).containsPattern("warning: rat: .* of background is too little");
        assertThat(out.resolve("train/bad")).doesNotExist();
        assertThat(out.resolve("train/rat/rat.ictus")).hasSameBinaryContentAs(image);
        for (String name : List.of("b_events.tsv", "later/c_events.tsv")) {
            assertThat(out.resolve("replay/rat/found/" + name)).hasSameBinaryContentAs(folder.resolve("found/" + name));
        }
        JsonNode subjects = new ObjectMapper().readTree(replayed.out()).get("subjects");
        assertThat(subjects.findValuesAsText("status")).containsExactly("skipped", "done");
        JsonNode row = subjects.at("/1/results/0");
        assertThat(row.get("alarms").asInt()).isEqualTo(2);
        assertThat(row.get("note").asText()).contains("1 of 2 recordings");
        assertThat(row.at("/closedLoop/caught").asInt()).isOne();
        // 100 s less the seizure's 20, with 5 before and 30 after.
        assertThat(row.at("/closedLoop/backgroundSeconds").asDouble()).isEqualTo(45);
    }

    @Test
    void aKilledRunTakesItsWorkerAlongAndIsResumed() throws Exception {
        Path log = folder.resolve("log");
        Process first = Child.start("200m", log, "cohort", "train", manifest, "--out", out, "--jobs=1");
        Child.awaitOutput(first, log, "b started");
        ProcessHandle worker = workerOf(first);
        try {
            // Stopped, the run stays at this point however slow the test is.
            signal("STOP", worker);
            assertThat(Run.refused("cohort", "train", manifest, "--out", out)).contains("another 'ictus cohort'");
        } finally {
            first.destroyForcibly().waitFor();
            signal("CONT", worker);
        }
        while (worker.info().command().isPresent()) {
            Thread.sleep(20);
        }
        assertThat(FolderSearch.find(out.resolve(".ictus-cohort"), List.of("b.ictus")))
                .as("the orphan's work")
                .isEmpty();
        Object kept = identity(out.resolve("train/a/a.ictus"));
        assertThat(out.resolve("train").toFile().list()).containsExactly("a");
        assertThat(Files.readString(out.resolve("train.csv"))).contains("a,done", "b,waiting");

        assertThat(Run.ok("cohort", "train", manifest, "--out", out).out())
                .containsPattern("a +kept.*\nb +done.*\nc +done");

        assertThat(identity(out.resolve("train/a/a.ictus"))).isEqualTo(kept);
        assertThat(out.resolve(".ictus-cohort").toFile().list()).containsExactly("lock");
        for (String rat : RATS) {
            Path plain = folder.resolve("plain.ictus");
            Run.ok("train", folder.resolve(rat), "--profile=12bit-200hz", "--subject", rat, "--out", plain);
            assertThat(out.resolve("train/" + rat + "/" + rat + ".ictus")).hasSameBinaryContentAs(plain);
        }
    }

    @Test
    void aSubjectThatIsKilledOrOutOfMemoryFailsAlone() throws Exception {
        Files.writeString(manifest, Files.readString(manifest).replace("[b]", "[b]\nmemory = '3m'"));
        Path log = folder.resolve("log");
        Process run = Child.start("200m", log, "cohort", "train", manifest, "--out", out, "--jobs=1");
        try {
            ProcessHandle worker = workerOf(run);
            assertThat(worker.info().commandLine().orElseThrow())
                    .as("inherited")
                    .contains("-Xmx200m");
            worker.destroyForcibly();

            assertThat(run.waitFor()).isOne();
        } finally {
            run.destroyForcibly();
        }
        assertThat(Files.readString(log)).contains("a failed: was killed", "b failed: ran out of memory", "c done");
    }

    @Test
    void aComparisonIsThePlainOneButForItsMeasuredTimes() throws Exception {
        Files.writeString(manifest, "compare.method = ['auto', 'energy']\n" + Files.readString(manifest));

        Run cohort = Run.ok("cohort", "compare", manifest, "--out", out, "--only=b");
        Run plain = Run.ok("compare", folder.resolve("b"), "--profile=12bit-200hz", "--method=auto,energy", "--json");

        String times = "(cpuMicrosPerSecond|slowestBlockMicros).*";
        assertThat(Files.readString(out.resolve("compare/b/methods.json")).replaceAll(times, ""))
                .isEqualTo(plain.out().replaceAll(times, ""));
        assertThat(out.resolve("compare/b/methods.html")).isNotEmptyFile();
        assertThat(cohort.out()).containsPattern("b +done +auto +2 of 2.*\nb +done +energy");
    }

    /** By its options, since a process that has not yet become Java has none, and a long command line is cut. */
    private static ProcessHandle workerOf(Process run) throws InterruptedException {
        while (run.isAlive()) {
            Optional<ProcessHandle> worker = run.children()
                    .filter(child -> child.info().commandLine().orElse("").contains("ExitOnOutOfMemoryError"))
                    .findFirst();
            if (worker.isPresent()) {
                return worker.get();
            }
            Thread.sleep(10);
        }
        throw new AssertionError("the run ended with no worker seen");
    }

    private static void signal(String name, ProcessHandle process) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    private static Object identity(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return List.of(attributes.fileKey(), attributes.lastModifiedTime());
    }
}
