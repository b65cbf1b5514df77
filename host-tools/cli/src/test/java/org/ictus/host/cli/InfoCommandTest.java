package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictus.host.recording.EdfBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
    @TempDir
    private Path folder;

    private Path recording() throws IOException {
        return new EdfBytes("2")
                .signal("C3", "uV", 5, i -> i)
                .signal("C3", "", 0, i -> 0)
                .annotated("EDF+D", "+0||$+1|lights\033 off|", "+6||")
                .write(folder.resolve("x.edf"), 2);
    }

    @Test
    void printsJsonWithNullForWhatIsUnknown() throws IOException {
        ObjectMapper json = new ObjectMapper();

        assertThat(json.readTree(Run.ok("info", recording(), "--json").out())).isEqualTo(json.readTree("""
                {"start": "2021-03-02T10:20:30", "duration": 8.0,
                 "signals": [{"label": "C3", "name": "C3", "rate": 2.5, "unit": "uV", "samples": 10, "mean": 4.5},
                             {"label": "C3", "name": "C3#2", "rate": 0.0, "unit": "", "samples": 0, "mean": null}],
                 "annotations": [{"onset": 1.0, "duration": null, "text": "lights\\u001b off"}]}
                """));
    }

    @Test
    void tellsPeopleOfGapsButNotOfThePatient() throws IOException {
        Run run = Run.ok("info", recording());

        assertThat(run.out())
                .contains("EDF+D, 8 s with 4 s of gaps, start 2021-03-02 10:20:30", "C3#2", "unusable", "lights off")
                .doesNotContain("Jane", "Ward");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void refusesWhatIsNoRecording() throws IOException {
        assertThat(Run.refused("info", folder)).contains("folder");
        assertThat(Run.refused("info", folder.resolve("gone.edf"))).contains("no such file");
        assertThat(Run.refused("info", Files.createFile(folder.resolve("empty.edf"))))
                .contains("0 bytes");
    }
}
