package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.ictus.device.file.WholeFile;
import org.ictus.host.cohort.SparkEngine;
import org.ictus.host.predict.PredictionMethod;
import org.ictus.host.train.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CohortCommandTest {
    private static final String DEFAULTS = "profile = '12bit-200hz'\ntrain = '{subject}/train'\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "['../up'] | cannot name a subject's folder",
                "['a/b'] | cannot name a subject's folder",
                "['.hidden'] | cannot name a subject's folder",
                "['=1+1'] | cannot name a subject's folder",
                "[-rf] | cannot name a subject's folder",
                "[NUL] | cannot name a subject's folder",
                "[rat];[Rat] | line 4: Rat differs from another subject only in case",
                "[rat];[rat] | not valid TOML",
                "[defaults] | put shared keys at the top",
                "# nobody | has no subject",
                "seeed = 2;[rat] | line 3: seeed is not a known key; did you mean seed?",
                "[rat];high_pass = 1 | line 4: high_pass in [rat] is not a known key; did you mean high-pass?",
                "[rat];out = 'elsewhere' | out in [rat] is not a known key",
                "[rat];seed = true | seed in [rat] must be a number",
                "[rat];seed = 'one' | [rat]: Invalid value for option '--seed'",
                "[rat];[last];method = 'auot' | [last]: there is no method 'auot'",
                "[rat];[last];method = 'gpaf';population = 2 | [last]: --population must be from 10",
                "[rat];profile = [] | [rat]: has no profile",
                "[rat];memory = '1g -ea' | must be a size such as",
                "[rat];train = [] | names no recordings to train",
                "format = 2;[rat] | upgrade Ictus"
            })
    void aSlipInTheManifestIsNamedBeforeAnythingIsWritten(String lines, String why) {
        Path manifest = manifest(DEFAULTS + lines.replace(';', '\n'));

        assertThat(Run.refused("cohort", "train", manifest, "--out", folder.resolve("out")))
                .contains("study.toml", why);
        assertThat(folder.toFile().list()).containsExactly("study.toml");
    }

    @ParameterizedTest
    @CsvSource({
        "2, score, there is no stage 'score'",
        "2, train --jobs=0, --jobs must be from 1",
        "2, train --master=local, add --engine spark",
        "2, train --engine=spark --jobs=2, --jobs is for the local engine",
        "1, train --only=cat, has no subject 'cat'"
    })
    void wrongOptionsAreRefused(int exitCode, String words, String why) {
        Run run = Run.of(Stream.concat(
                        Stream.of(("cohort " + words).split(" ")),
                        Stream.of(manifest(DEFAULTS + "[rat]"), "--out", folder.resolve("out")))
                .toArray());

        assertThat(run.exitCode()).isEqualTo(exitCode);
        assertThat(run.err()).contains(why);
    }

    @Test
    void withoutItsModuleSparkSaysHowToGetItAndNothingRuns() {
        assumeTrue(System.getenv(SparkEngine.JAR_VARIABLE) == null);
        Path out = folder.resolve("out");

        assertThat(Run.refused("cohort", "train", manifest(DEFAULTS + "[rat]"), "--out", out, "--engine", "spark"))
                .contains("mvn package -Pspark");
        assertThat(out).doesNotExist();
    }

    @Test
    void compareOffersNoPredictor() {
        String predictor = PredictionMethod.values()[0].id();
        Object[] train = {"train", "x.edf", "--profile=12bit-200hz", "--method=auot", "--out=x.ictus"};

        assertThat(Run.of("compare", "x.edf", "--profile=12bit-200hz", "--method=auot")
                        .err())
                .contains("choose from " + String.join(", ", Method.ids()) + ".");
        assertThat(Run.ok("compare", "--help").out()).doesNotContain(predictor);
        assertThat(Run.of(train).err()).contains(predictor);
    }

    private Path manifest(String text) {
        WholeFile.write(folder.resolve("study.toml"), text);
        return folder.resolve("study.toml");
    }
}
