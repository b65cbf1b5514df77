package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.host.cli.Texts.FAST;
import static org.ictus.host.cli.Texts.SLOW;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsCommandTest {
    private Texts texts;
    private Path vector;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        texts = new Texts(folder);
        vector = folder.resolve("vector.txt");
    }

    /** The exit code of the reference's check, and what it printed. */
    static String check(Path file) throws IOException, InterruptedException {
        Process python = new ProcessBuilder(
                        "python3", "-B", Texts.root("test-vectors/check.py").toString(), file.toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return python.waitFor() + " " + printed;
    }

    @Test
    void aVectorHoldsEveryFrameAndTheAlarmsOfAReplay() throws IOException {
        Path signal = texts.sines(200, 20, Texts.burst(20, 300, 5.1, 20));
        Path image = texts.build(Texts.AREA, SLOW);
        Run.ok("vectors", image, signal, "--seconds=10", "--out", vector);
        List<String> lines = Files.readAllLines(vector);
        assertThat(lines)
                .startsWith("format 2", "stage pipeline", "converter 12 200")
                .contains("own-threshold 0 0 13");
        assertThat(lines.subList(lines.indexOf("input") + 1, lines.indexOf("output")))
                .hasSize(2000)
                .startsWith("0", "6", "12");
        assertThat(lines).filteredOn(line -> line.startsWith("score")).hasSize(40);
        assertThat(lines)
                .filteredOn(line -> line.startsWith("alarm"))
                .singleElement()
                .asString()
                .startsWith("alarm 1750 ");
        assertThat(Run.ok("vectors", image, signal, "--seconds=10").out()).isEqualTo(Files.readString(vector));
    }

    @Tag("python")
    @ParameterizedTest
    @ValueSource(strings = {SLOW, FAST})
    void theReferenceReproducesHandWrittenRulesAndFindsARowThatDiffers(String profile) throws Exception {
        Path signal = texts.sines(200, 22, Texts.burst(20, 300, 12, 16));
        Run.ok(
                "vectors",
                texts.build(Texts.root("detectors/line-length-half-wave.toml"), profile),
                signal,
                "--out",
                vector);
        assertThat(check(vector)).startsWith("0 ").contains("alarms: 1");
        String text = Files.readString(vector);
        assertThat(check(Files.writeString(vector, text.replace("\nalarm ", "\nalarm 1"))))
                .startsWith("1 ")
                .contains("is 'alarm 1");
        assertThat(check(Files.writeString(vector, text.replace("measure half-wave", "measure new"))))
                .startsWith("2 ")
                .contains("cannot check 'measure new'");
    }

    @Tag("python")
    @Test
    void theReferenceReproducesAProbabilisticNetwork() throws Exception {
        Path image = texts.build("""
                [[rule]]
                threshold_score = 0
                for_s = 1
                classifier = { kind = "probabilistic-network", background = [[0], [0.5]], seizure = [[3.5], [4]] }
                term = [{ channel = "EEG1", feature = "area", window_s = 1, baseline = "13 uV", weight = 1 }]
                """, SLOW);
        assertThat(texts.rebuild(image, SLOW)).hasSameBinaryContentAs(image);
        Run.ok("vectors", image, texts.sines(200, 15, Texts.burst(20, 300, 5, 9)), "--out", vector);
        assertThat(check(vector)).startsWith("0 ").contains("alarms: 1");
    }
}
