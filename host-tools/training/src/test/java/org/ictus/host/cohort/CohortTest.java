package org.ictus.host.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.device.file.TextFile;
import org.ictus.device.file.WholeFile;
import org.ictus.host.cohort.Outcome.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is done, kept and published, with an engine that only notes its jobs. */
class CohortTest {
    private static final String STUDY = "profile = 'p.toml'\ntrain = '{subject}'\ntest = '{subject}'\n[a]\n[b]\n";

    private static final Commands COMMANDS = new Commands() {
        @Override
        public Set<String> options(Stage stage) {
            return stage == Stage.REPLAY ? Set.of("labels") : Set.of("profile", "labels", "seed", "method");
        }

        @Override
        public void check(Stage stage, List<String> arguments) {}
    };

    @TempDir
    Path folder;

    private final List<Job> ran = new ArrayList<>();
    private Function<Job, String> failure = job -> "";
    private int attempts = 1;

    @BeforeEach
    void layOutAStudy() {
        Stream.of("p.toml", "a/x.edf", "a/x_events.tsv", "b/x.edf", "b/x_events.tsv")
                .forEach(name -> write(name, "1"));
        write("study.toml", STUDY);
    }

    @Test
    void onlyASubjectWhoseFilesOrOptionsChangedIsDoneAgain() throws Exception {
        assertThat(redone(Stage.TRAIN)).containsExactly("a", "b");
        assertThat(redone(Stage.TRAIN)).isEmpty();

        write("a/x_events.tsv", "1");
        write("study.toml", "# moved about\ntrain = '{subject}'\nprofile = 'p.toml'\n[b]\nmemory = '1g'\n[a]\n");
        assertThat(redone(Stage.TRAIN)).as("the same bytes and options").isEmpty();

        write("a/x_events.tsv", "2");
        assertThat(redone(Stage.TRAIN)).containsExactly("a");
        write("b/later/y.edf", "1");
        assertThat(redone(Stage.TRAIN)).containsExactly("b");
        write("study.toml", STUDY + "seed = 2");
        assertThat(redone(Stage.TRAIN)).containsExactly("b");
        write("p.toml", "2");
        assertThat(redone(Stage.TRAIN)).containsExactly("a", "b");
        Files.delete(folder.resolve("out/train/a/a.ictus"));
        Files.delete(folder.resolve("out/train/b/output.txt"));
        assertThat(redone(Stage.TRAIN)).containsExactly("a", "b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.ictus", ".notes", ".git/config"})
    void anEditedOrHiddenFileIsNeverReplaced(String name) throws Exception {
        run(Stage.TRAIN, Set.of(), false);
        write("out/train/a/" + name, "mine");

        assertThat(run(Stage.TRAIN, Set.of(), true).get(0).reason()).contains("holds " + name);
        assertThat(folder.resolve("out/train/a/" + name)).hasContent("mine");
    }

    @Test
    void aLargeFileIsKnownByItsSizeAndTimeAndGoesFirst() throws Exception {
        try (RandomAccessFile large =
                new RandomAccessFile(folder.resolve("b/x.edf").toFile(), "rw")) {
            large.setLength(2 << 20);
        }
        run(Stage.TRAIN, Set.of(), false);
        assertThat(ran).extracting(Job::subject).containsExactly("b", "a");
        assertThat(redone(Stage.TRAIN)).isEmpty();

        Files.setLastModifiedTime(folder.resolve("b/x.edf"), FileTime.fromMillis(0));

        assertThat(redone(Stage.TRAIN)).containsExactly("b");
    }

    @Test
    void subjectsInOneFolderDependOnTheirOwnLabelsAndOnSummaries() throws Exception {
        Stream.of("a_1_eeg.edf", "a_1_events.tsv", "a_2.edf", "b_1.edf").forEach(name -> write("all/" + name, "1"));
        write("study.toml", "profile = 'p'\ntrain = 'all/{subject}_*'\n[a]\n[b]");
        run(Stage.TRAIN, Set.of(), false);
        assertThat(ran.get(0).paths()).containsExactly("all/a_1_eeg.edf", "all/a_2.edf");

        write("all/a_1_events.tsv", "2");
        assertThat(redone(Stage.TRAIN)).containsExactly("a");
        write("all/b_1_events.csv", "1");
        assertThat(redone(Stage.TRAIN)).containsExactly("b");
        write("all/chb-summary.txt", "1");
        assertThat(redone(Stage.TRAIN)).containsExactly("a", "b");
    }

    @Test
    void aSubjectOverridesTheDefaultsAndEachStageGetsItsOwnOptions() throws Exception {
        write(
                "study.toml",
                "method = 'm'\nseed = 1\nlabels = '{subject}.csv'\ncompare.method = ['x', 'y']\n" + STUDY
                        + "seed = 2\nlabels = []\ncompare.method = []");

        run(Stage.TRAIN, Set.of(), false);
        run(Stage.COMPARE, Set.of(), false);
        run(Stage.REPLAY, Set.of(), false);

        assertThat(ran.stream().map(job -> job.subject() + " " + String.join(" ", job.options())))
                .containsExactly(
                        "a --labels=a.csv --method=m --profile=p.toml --seed=1",
                        "b --method=m --profile=p.toml --seed=2",
                        "a --labels=a.csv --method=x --method=y --profile=p.toml --seed=1",
                        "b --profile=p.toml --seed=2",
                        "a --labels=a.csv",
                        "b ");
    }

    @Test
    void aReplayFollowsTrainingAndRefusesAnImageThatIsOutOfDate() throws Exception {
        assertThat(run(Stage.REPLAY, Set.of(), false))
                .allMatch(one -> one.reason().contains("has no image yet"));
        run(Stage.TRAIN, Set.of(), false);
        assertThat(redone(Stage.REPLAY)).containsExactly("a", "b");
        assertThat(ran.get(0).paths()).containsExactly("out/train/a/a.ictus", "a");

        write("study.toml", STUDY + "seed = 2");
        assertThat(run(Stage.REPLAY, Set.of(), false).get(1).reason()).contains("changed after training");

        run(Stage.TRAIN, Set.of(), false);
        assertThat(redone(Stage.REPLAY)).containsExactly("b");
    }

    @Test
    void aFailureKeepsEarlierResultsIsInertInTheTableAndIsTriedAgain() throws Exception {
        run(Stage.TRAIN, Set.of(), false);
        String earlier = Files.readString(folder.resolve("out/train/a/a.ictus"));
        failure = job -> job.subject().equals("a") ? "=1+1, \"x\".edf is bad." : "";

        assertThat(run(Stage.TRAIN, Set.of(), true))
                .extracting(Outcome::status)
                .containsExactly(Status.FAILED, Status.DONE);

        assertThat(folder.resolve("out/train/a/a.ictus")).hasContent(earlier);
        assertThat(Files.readAllLines(folder.resolve("out/train.csv")).subList(1, 3))
                .containsExactly(
                        "a,failed,,,,,,,,,0,\"'=1+1, \"\"x\"\".edf is bad.\"", "b,done,m,,2,1,1.5,3,7200,1.5,0,");
        assertThat(redone(Stage.TRAIN)).as("the rest of the --redo").containsExactly("a");
    }

    @Test
    void onlyLeavesTheOthersAlone() throws Exception {
        assertThat(run(Stage.TRAIN, Set.of("b"), false))
                .extracting(Outcome::status)
                .containsExactly(Status.SKIPPED, Status.DONE);
        assertThat(run(Stage.TRAIN, Set.of("a"), true))
                .extracting(Outcome::status)
                .containsExactly(Status.DONE, Status.KEPT);
    }

    @Test
    void aSecondAttemptThatAlsoFinishesChangesNothing() throws Exception {
        attempts = 2;

        assertThat(run(Stage.TRAIN, Set.of(), false)).allMatch(outcome -> outcome.status() == Status.DONE);
        assertThat(folder.resolve("out/train/a").toFile().list())
                .containsExactlyInAnyOrder("a.ictus", "output.txt", "receipt.json");
    }

    @Test
    void aWorkerThatWroteToAnotherDiskFailsItsSubject() throws Exception {
        attempts = 0;

        assertThat(run(Stage.TRAIN, Set.of(), false))
                .allMatch(one -> one.reason().contains("every machine shares"));
    }

    @Test
    void noFileOfTheUsersIsReplaced() throws Exception {
        run(Stage.TRAIN, Set.of(), false);
        write("out/train/a/notes.txt", "mine");
        Files.delete(folder.resolve("out/train/b/receipt.json"));

        List<Outcome> outcomes = run(Stage.TRAIN, Set.of(), true);

        assertThat(outcomes.get(0).reason()).contains("holds notes.txt");
        assertThat(outcomes.get(1).reason()).contains("has no receipt");
        assertThat(folder.resolve("out/train/a/notes.txt")).hasContent("mine");
        assertThatThrownBy(() -> Results.claim(folder.resolve("a"))).hasMessageContaining("no cohort wrote");
    }

    @Test
    void resultsAmongTheRecordingsAreRefused() throws Exception {
        write("study.toml", STUDY + "train = '.'");

        assertThat(run(Stage.TRAIN, Set.of(), false).get(1).reason()).contains("holds the results too");
    }

    @Test
    void aReceiptOfVersion1IsRead() {
        write("old/receipt.json", TextFile.resource(CohortTest.class, "receipt-1.json"));
        // Its SHA-256 is the standard's first example.
        write("old/output.txt", "abc");

        ResultReceipt receipt = ResultReceipt.in(folder.resolve("old")).orElseThrow();

        assertThat(receipt.answers(receipt.job(), folder.resolve("old"))).isTrue();
        assertThat(SummaryTable.csv(List.of(Outcome.of(Status.KEPT, receipt))))
                .endsWith("\nrat7,done,auto,4,3,2,4.5,2,1800,4,1,\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "{}", "{\"format\": 1", "[1]"})
    void aDamagedReceiptFailsOnlyItsSubject(String text) throws Exception {
        run(Stage.TRAIN, Set.of(), false);
        write("out/train/a/receipt.json", text);

        List<Outcome> outcomes = run(Stage.TRAIN, Set.of(), false);

        assertThat(outcomes.get(0).reason()).contains("receipt.json: is damaged");
        assertThat(outcomes.get(1).status()).isEqualTo(Status.KEPT);
    }

    private List<String> redone(Stage stage) throws InterruptedException {
        ran.clear();
        run(stage, Set.of(), false);
        return ran.stream().map(Job::subject).sorted().toList();
    }

    private List<Outcome> run(Stage stage, Set<String> only, boolean redo) throws InterruptedException {
        Manifest manifest = Manifest.read(folder.resolve("study.toml"), COMMANDS, stage);
        try (Results results = Results.claim(folder.resolve("out"))) {
            return new Cohort(manifest, stage, results, line -> {}).run(new NotingEngine(), getClass(), only, redo);
        }
    }

    private void write(String name, String text) {
        WholeFile.write(folder.resolve(name), text);
    }

    private final class NotingEngine implements Engine {
        @Override
        public List<String> javaOptions(int count) {
            return List.of();
        }

        @Override
        public void run(List<Launch> launches, Results results, Listener listener) {
            for (int index = 0; index < launches.size(); index++) {
                List<String> arguments = launches.get(index).arguments();
                Path jobFolder = Path.of(arguments.get(arguments.size() - 1));
                Job job = Job.read(jobFolder);
                ran.add(job);
                for (int attempt = 0; attempt < attempts; attempt++) {
                    Draft draft = new Draft(jobFolder);
                    WholeFile.write(Job.imageIn(draft.folder(), job.subject()), job.fingerprint());
                    Figures row = new Figures("m", null, new Figures.Score(2, 1, 1.5, 3, 7200), "");
                    draft.finish(job, "printed", List.of(), List.of(row));
                }
                listener.ended(index, failure.apply(job));
            }
        }
    }
}
