package org.ictus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged tool. The timeout only keeps a broken build from hanging. */
@Timeout(600)
class SparkEngineTest {
    private static final Path ROOT = Path.of(System.getProperty("ictus.root"));
    private static final Path TARGET = ROOT.resolve("host-tools/spark/target");

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void endWhatIsLeft() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void withAWorkerKilledMidwayResultsAreTheLocalOnes() throws Exception {
        Files.writeString(folder.resolve("spark.conf"), Cluster.properties());
        Files.writeString(folder.resolve("bad.edf"), "not EDF");
        Files.writeString(folder.resolve("study.toml"), """
                profile = "12bit-200hz"
                train = "rat.edf"
                test = "rat.edf"
                [a]
                [b]
                method = "line-length"
                [c]
                trend = 0
                test = []
                [bad]
                train = "bad.edf"
                test = []
                """);
        try (Cluster cluster = new Cluster(folder.resolve("spark"), TARGET.resolve("lib"))) {
            finish(0, start("animal --profile 12bit-200hz --hours 0.25 --seizures-per-day 300 --out rat.edf"));
            finish(1, start("cohort train study.toml --out local"));
            finish(0, start("cohort replay study.toml --out local"));
            cluster.start(2);
            String onSpark =
                    " study.toml --out cluster --engine spark --spark-conf spark.conf --master " + cluster.url();

            Process training = start("cohort train" + onSpark);
            killAWorkerAtWork(cluster, training);
            List<String> addresses = Listeners.addresses(Stream.concat(cluster.everyProcess(), training.descendants()));

            assertThat(finish(1, training)).contains("started again", "bad failed: bad.edf: ");
            assertThat(addresses).isNotEmpty().isSubsetOf(Listeners.LOOPBACK);
            assertThat(Files.readString(folder.resolve("cluster/spark.log"))).doesNotContain("SparkUI");
            finish(0, start("cohort replay" + onSpark));
        }
        assertThat(results("local")).containsKeys("train/c/c.ictus", "replay/b/found/rat_events.tsv", "replay.csv");
        assertThat(results("cluster")).isEqualTo(results("local"));
    }

    @Test
    void aMasterThatIsNotThereIsRefusedAndNothingRunsHere() throws Exception {
        Files.writeString(folder.resolve("x.edf"), "");
        Files.writeString(folder.resolve("study.toml"), "profile = '12bit-200hz'\ntrain = 'x.edf'\n[a]");
        // Bound but not listening, so that the port is this test's and yet refuses.
        try (Socket deaf = new Socket()) {
            deaf.bind(new InetSocketAddress("127.0.0.1", 0));
            String url = "spark://127.0.0.1:" + deaf.getLocalPort();

            assertThat(finish(1, start("cohort train study.toml --out out --engine spark --master " + url)))
                    .contains("ictus: nothing answers at " + url)
                    .doesNotContain("a started");
        }
    }

    /** Leaves the subject's own JVM, which must notice by itself. */
    private static void killAWorkerAtWork(Cluster cluster, Process run) throws InterruptedException {
        while (run.isAlive()) {
            for (Process worker : cluster.workers()) {
                List<ProcessHandle> executors = worker.children().toList();
                if (worker.descendants()
                        .anyMatch(one -> one.info().commandLine().orElse("").contains("CohortWorker"))) {
                    worker.destroyForcibly();
                    executors.forEach(ProcessHandle::destroyForcibly);
                    return;
                }
            }
            Thread.sleep(20);
        }
    }

    /** But for the receipts of replays, which name the output folder in the path of the image. */
    private Map<String, String> results(String out) throws IOException {
        Path root = folder.resolve(out);
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        files.keySet().removeIf(name -> name.matches("spark\\.log|\\..*|replay/.*/receipt\\.json"));
        return files;
    }

    private Process start(String words) throws IOException {
        List<String> command = new ArrayList<>(List.of(Logs.JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(
                List.of("-jar", ROOT.resolve("host-tools/target/ictus.jar").toString()));
        command.addAll(List.of(words.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("ictus.log").toFile());
        builder.environment()
                .put("ICTUS_SPARK_JAR", TARGET.resolve("ictus-spark.jar").toString());
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    /** Returns what it printed. */
    private String finish(int exitCode, Process process) throws IOException, InterruptedException {
        int actual = process.waitFor();
        String printed = Files.readString(folder.resolve("ictus.log"));
        assertThat(actual).as(printed).isEqualTo(exitCode);
        return printed;
    }
}
