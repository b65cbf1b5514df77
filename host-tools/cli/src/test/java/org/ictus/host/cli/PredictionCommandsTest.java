package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.ictus.device.file.ImageFile;
import org.ictus.host.remote.Changes;
import org.ictus.host.remote.Operator;
import org.ictus.host.simulation.Examples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictionCommandsTest {
    @TempDir
    private Path folder;

    @Test
    @Tag("slow")
    void aPlantedChangeIsPredictedOnAFreshDay() throws IOException {
        Path train = record("train", 0);
        Path test = record("test", 1);
        Path image = folder.resolve("rat.ictus");
        Path found = folder.resolve("found");

        String trained = Run.ok(
                        "train",
                        train,
                        "--profile",
                        "12bit-200hz",
                        "--out",
                        image,
                        "--method",
                        "am-fm",
                        "--horizon",
                        0.1,
                        "--occurrence",
                        1,
                        "--set",
                        "vector-epochs=2,grid-step=5,most-vectors=60")
                .out();
        Run.ok("replay", image, test, "--out", found);
        JsonNode score = new ObjectMapper()
                .readTree(Run.ok("score", test, found, "--json").out())
                .path("prediction");

        assertThat(trained).contains("Trained    auto", "Predictor  am-fm", "the predictor beats chance");
        assertThat(Run.ok("inspect", image).out()).contains("claims an onset 0.1 to 1.1 min later");
        Texts texts = new Texts(folder);
        assertThat(texts.rebuild(image, Texts.SLOW)).hasSameBinaryContentAs(image);
        String text = Run.ok("inspect", image, "--toml").out();
        assertThat(Run.refused("build", texts.save(text), "--profile", Texts.FAST, "--out", image))
                .contains("was trained for 12 bits");
        assertThat(Run.refused(
                        "build",
                        texts.save(text.replace("data = '''\n", "data = '''\nAAAA")),
                        "--profile",
                        Texts.SLOW,
                        "--out",
                        image))
                .contains("is damaged");
        assertThat(Changes.between(Optional.empty(), new Operator.Load(ImageFile.read(image), Examples.therapy())))
                .anyMatch(line -> line.matches("\\+ Chance .* beats chance.*"));
        assertThat(score.path("pValue").asDouble()).isLessThan(0.01);
        assertThat(score.path("rocArea").asDouble()).isGreaterThan(0.9);
        assertThat(Run.ok("score", test, found, "--horizon", 2).out()).contains("does NOT beat chance");
        assertThat(Run.ok(
                                "simulate",
                                image,
                                "--days=0.04",
                                "--channels=1",
                                "--seizures-per-day=200",
                                "--preictal=rhythm",
                                "--preictal-minutes=1.3",
                                "--out",
                                folder.resolve("trial"))
                        .out())
                .contains("Warnings ", "the predictor beats chance");
        assertThat(Run.refused("train", train, "--profile", "12bit-200hz", "--out", image, "--method", "am-fm"))
                .contains("needs at least 3 seizures");

        Files.writeString(
                found.resolve("rat_warnings.tsv"), "soon\t1\twarning\t1\t6\t60\t66\n", StandardOpenOption.APPEND);
        assertThat(Run.refused("score", test, found)).contains("onset must be a number");
    }

    private Path record(String name, int day) {
        Run.ok(
                "animal",
                "--profile",
                "12bit-200hz",
                "--day",
                day,
                "--channels",
                1,
                "--seizures-per-day",
                200,
                "--preictal",
                "rhythm",
                "--preictal-minutes",
                1.3,
                "--out",
                folder.resolve(name).resolve("rat.edf"));
        return folder.resolve(name);
    }
}
