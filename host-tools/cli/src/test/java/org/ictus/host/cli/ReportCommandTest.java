package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.ictus.host.review.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @TempDir
    Path folder;

    @Test
    void oneAnimalsAnswerSaysThatItIsOfThatAnimalAlone() {
        Script script = Script.armed();
        for (int i = 0; i < 16; i++) {
            script.treated(100 + 100 * i, i % 2 == 0 ? 5 : 30, i % 2 == 0 ? "stimulation" : "sham");
        }
        script.writeTo(folder.resolve("rat7"));

        Run run = Run.ok("report", folder.resolve("rat7"), "--time-zone=+05:45", "--out", folder.resolve("out"));

        assertThat(run.out())
                .contains("shortened the seizures in this animal", "a change of −25.0 s", "speaks of rat7 alone");
        assertThat(folder.resolve("out/report.html")).exists();
    }

    @Test
    void badInputIsNamed() {
        assertThat(Run.refused("report", folder, "--out", folder.resolve("out")))
                .contains("holds no journal");
        assertThat(Run.of("report", folder, "--time-zone=Mars", "--out", folder).err())
                .contains("'Mars' is not known");
    }
}
