package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.core.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChannelsTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    private Path folder;

    /** Takes labels and units in turn. Every sample is 2. */
    private Recording recording(String... labelsAndUnits) throws IOException {
        EdfBytes edf = new EdfBytes("1");
        for (int i = 0; i < labelsAndUnits.length; i += 2) {
            edf.signal(labelsAndUnits[i], labelsAndUnits[i + 1], 1, sample -> 2);
        }
        return Recording.open(edf.write(folder.resolve("x.edf"), 1), warnings::add);
    }

    private static double[] play(Recording recording, VoltUnit assumed, String... names) {
        return Played.of(RecordingSource.open(recording, List.of(names), 1, assumed), 1)
                .values();
    }

    @Test
    void convertsKnownUnitsAndAssumesOnlyTheRest() throws IOException {
        Recording recording = recording("a", "µV", "b", "mV", "c", "V", "d", "nV", "e", "", "f", "UV");

        assertThat(play(recording, VoltUnit.parse("millivolts"), "a", "b", "c", "d", "e", "f"))
                .containsExactly(2, 2e3, 2e6, 2e-3, 2e3, 2);
    }

    @Test
    void skipsWhatIsNoVoltageWithOneWarning() throws IOException {
        Recording recording = recording("a", "uV", "b", "", "c", "?V", "SpO2", "%", "T", "DegC", "Status", "uV");

        assertThat(Channels.voltages(recording, null, warnings::add)).containsExactly("a");
        assertThat(warnings).singleElement().asString().contains("b (no unit)", "c (unit '?V')", "--unit");
        assertThat(Channels.voltages(recording, VoltUnit.VOLT, warnings::add)).containsExactly("a", "b", "c");
        assertThat(warnings.get(1)).contains("SpO2", "Status").doesNotContain("--unit");
    }

    @Test
    void neverGuessesAUnit() throws IOException {
        Recording recording = recording("a", "");

        assertThatThrownBy(() -> Channels.voltages(recording, null, warnings::add))
                .hasMessageContainingAll("x.edf", "--unit");
        assertThatThrownBy(() -> play(recording, null, "a")).hasMessageContainingAll("channel a", "--unit");
        assertThatThrownBy(() -> VoltUnit.parse("kg")).isInstanceOf(Refusal.class);
    }

    @Test
    void matchesNamesExactlyBeforeIgnoringCase() throws IOException {
        Recording recording = recording("Fp1", "uV", "FP1", "mV", "Cz", "V", "Cz", "nV");

        assertThat(play(recording, null, "FP1", "Fp1", "CZ", "cz#2", "FP1")).containsExactly(2e3, 2, 2e6, 2e-3, 2e3);
        assertThatThrownBy(() -> play(recording, null, "fp1")).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> play(recording, null, "O2"))
                .hasMessageContainingAll("x.edf", "'O2'", "Fp1, FP1, Cz, Cz#2");
    }
}
