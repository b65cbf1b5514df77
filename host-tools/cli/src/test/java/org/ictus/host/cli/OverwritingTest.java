package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.host.recording.RecordingFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No command destroys a user's file. */
class OverwritingTest {
    private static final String PROFILE = "--profile=12bit-200hz";
    private static final String RECORDS = "events-000000000001.jsonl";

    @TempDir
    private static Path lab;

    private static Path image;

    @TempDir
    private Path out;

    @BeforeAll
    static void trainAndSimulateTwoAnimals() {
        image = lab.resolve("rat7.ictus");
        Run.ok("train", Eeg.labelled(lab.resolve("rat7/x.edf"), 300, 1, 60, 200), PROFILE, "--out", image);
        Path virtual = lab.resolve("virtual.ictus");
        Run.ok("animal", PROFILE, "--hours=0.3", "--seizures-per-day=400", "--out", lab.resolve("virtual.edf"));
        Run.ok("train", lab.resolve("virtual.edf"), PROFILE, "--method=line-length", "--out", virtual);
        for (int seed = 1; seed <= 2; seed++) {
            Run.ok(
                    "simulate",
                    virtual,
                    "--days=0.01",
                    "--seizures-per-day=400",
                    "--seed",
                    seed,
                    "--out",
                    lab.resolve("cage" + seed));
        }
    }

    private Path backup(int run, String name) {
        return out.resolve("ictus-backup/" + run + "/" + name + ".bak");
    }

    private static List<String> names(Path folder) {
        return Stream.of(folder.toFile().list()).sorted().toList();
    }

    @Test
    void replayIntoTheOriginalsKeepsTheirLabelsWhereNoCommandReadsThem() {
        Path original = Eeg.labelled(out.resolve("x.edf"), 300, 1, 60, 200);
        assertThat(Run.ok("replay", image, lab.resolve("rat7"), "--out", out).err())
                .contains("warning: ", backup(1, "x_events.tsv").toString());
        assertThat(backup(1, "x_events.tsv")).hasSameBinaryContentAs(lab.resolve("rat7/x_events.tsv"));
        assertThat(RecordingFiles.find(List.of(out))).containsExactly(original);
        assertThat(Run.ok("score", lab.resolve("rat7"), out).err()).isEmpty();
    }

    @Test
    void trainReplacesOnlyTheSameSubjectsImageAndEditKeepsItsInput() throws IOException {
        Path target = out.resolve("rat.ictus");
        Run.ok("train", lab.resolve("rat7"), PROFILE, "--method=energy", "--out", target);
        Run.ok("train", lab.resolve("rat7"), PROFILE, "--out", target);
        assertThat(out.resolve("ictus-backup")).doesNotExist();

        Path other = Eeg.labelled(out.resolve("rat8.edf"), 300, 2, 60, 200);
        assertThat(Run.ok("train", other, PROFILE, "--out", target).err()).contains("was moved to");
        assertThat(backup(1, "rat.ictus")).hasSameBinaryContentAs(image);

        byte[] unedited = Files.readAllBytes(target);
        Run.ok("edit", target, "--threshold=9", "--out", target);
        assertThat(backup(2, "rat.ictus")).hasBinaryContent(unedited);
    }

    @Test
    void exportAndReportKeepAUsersTablesAndNeverMixAnimals(@TempDir Path alone) throws IOException {
        Files.writeString(out.resolve("events.tsv"), "my labels");
        Files.writeString(out.resolve("events.csv"), "my sheet");
        Run.ok("export", lab.resolve("cage1/state"), "--out", out);
        Run.ok("report", lab.resolve("cage1"), "--out", out);
        assertThat(backup(1, "events.tsv")).hasContent("my labels");
        assertThat(backup(2, "events.csv")).hasContent("my sheet");
        Run.ok("report", lab.resolve("cage1"), "--horizon=5", "--out", out);
        assertThat(names(out.resolve("ictus-backup"))).hasSize(2);

        List<String> first = names(out.resolve("clips"));
        Run.ok("export", lab.resolve("cage2/state"), "--out", alone);
        Run.ok("export", lab.resolve("cage2/state"), "--out", out);
        assertThat(names(out.resolve("clips")))
                .isEqualTo(names(alone.resolve("clips")))
                .isNotEqualTo(first);
        assertThat(first).isNotEmpty().allMatch(clip -> Files.exists(backup(3, "clips/" + clip)));
        Run.ok("report", lab.resolve("cage2"), "--out", out);
        assertThat(backup(4, "report.html")).exists();
    }

    @Test
    void aJournalThatGrewIsTheSameInputAndLeavesNoStaleClip() throws IOException {
        Path state = Files.createDirectory(out.resolve("state"));
        for (String name : names(lab.resolve("cage1/state"))) {
            Files.copy(lab.resolve("cage1/state").resolve(name), state.resolve(name));
        }
        List<String> records = Files.readAllLines(state.resolve(RECORDS));
        Files.write(state.resolve(RECORDS), records.subList(0, records.size() / 2));
        Run.ok("export", state, "--out", out);
        long before = Files.size(out.resolve("log.tsv"));
        Files.write(state.resolve(RECORDS), records);
        Files.writeString(out.resolve("clips/at-000099999.000s.edf"), "from a release, which noted nothing");
        Files.writeString(out.resolve("clips/notes.txt"), "mine");

        Run.ok("export", state, "--out", out);
        assertThat(Files.size(out.resolve("log.tsv"))).isGreaterThan(before);
        assertThat(names(out.resolve("ictus-backup/1"))).containsExactly("clips");
        assertThat(names(out.resolve("ictus-backup/1/clips"))).containsExactly("at-000099999.000s.edf.bak");
        assertThat(out.resolve("clips/notes.txt")).exists();
    }

    @Test
    void aSignalLeavesNoDraftAndTheConversionResumes(@TempDir Path raw) throws Exception {
        Files.write(raw.resolve("a.dat"), new byte[4000]);
        try (RandomAccessFile sparse = new RandomAccessFile(raw.resolve("b.dat").toFile(), "rw")) {
            sparse.setLength(100_000_000);
        }
        Object[] words = {"convert", raw, "--sample-rate=1000", "--channel-count=1", "--uv-per-count=1", "--out", out};
        Process process = Child.start("128m", lab.resolve("convert.log"), words);
        try {
            Child.awaitOutput(process, lab.resolve("convert.log"), "a.edf: 1 signal");
            while (process.isAlive() && names(out).stream().noneMatch(name -> name.endsWith(".part"))) {
                Thread.sleep(1);
            }
        } finally {
            process.destroy();
        }
        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(names(out)).containsExactly(".ictus-written", "a.edf");

        Files.write(raw.resolve("b.dat"), new byte[6000]);
        Object[] otherScale = Arrays.copyOf(words, words.length);
        otherScale[4] = "--uv-per-count=2";
        assertThat(Run.refused(otherScale)).contains("a.edf: exists");
        assertThat(Run.ok(words).out())
                .contains("Already converted: 1 of 2", "b.edf")
                .doesNotContain("a.edf");
    }
}
