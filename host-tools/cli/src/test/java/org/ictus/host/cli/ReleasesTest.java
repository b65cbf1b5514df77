package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's program to what each release stored and offered. See docs/compatibility.md. */
@ParameterizedClass
@MethodSource("releases")
class ReleasesTest {
    private static final Path ROOT = Path.of(System.getProperty("ictus.root", ".."));

    private final Path stored;

    @TempDir
    private Path scratch;

    ReleasesTest(String release) {
        stored = ROOT.resolve("host-tools/cli/src/test/resources/releases").resolve(release);
        assertThat(stored).as("what 'scripts/store-release %s' writes", release).isDirectory();
    }

    static List<String> releases() throws IOException {
        return Files.readAllLines(ROOT.resolve(".ci/releases"));
    }

    @Test
    void commandsAndFlagsAreStillThere() throws Exception {
        CommandList earlier = new CommandList(new TreeSet<>(list("commands")));

        assertThat(CommandList.ofBothPrograms().breaksSince(earlier)).isEmpty();
    }

    @Test
    void jsonOutputsKeepTheirKeys() throws IOException {
        assertKept("json", FileSurvey.jsonOutputs(stored, scratch));
    }

    @Test
    void topicsOperationsAndRoutesKeepTheirKeys() throws Exception {
        assertKept("network", NetworkSurvey.take(stored, ROOT, scratch));
    }

    @Test
    void profilesAndTherapiesMeanTheSame() throws Exception {
        assertKept("settings", FileSurvey.settings(stored));
    }

    @Test
    void aStateFolderExportsAndReportsWithTheSameCounts() throws IOException {
        assertKept("journal", FileSurvey.journal(stored, scratch));
    }

    @Test
    @Tag("slow")
    void everyImageScoresEveryStepTheSame() throws Exception {
        assertKept("alarms", FileSurvey.alarms(stored, scratch));
    }

    @Test
    void replayWritesTheSameAlarmsAndWarnings() throws IOException {
        Path recording = Survey.workingCopy(stored, scratch).resolve("rat.edf");
        List<Path> images = Survey.filesIn(stored.resolve("images"));
        assertThat(images).isNotEmpty();
        for (Path image : images) {
            String name = image.getFileName().toString().replace(".ictus", "");
            Path found = scratch.resolve(name);
            Run.ok("replay", image, recording, "--out", found);

            assertThat(found.resolve("rat_events.tsv")).content().contains("\tsz\t");
            if (Files.exists(found.resolve("rat_warnings.tsv"))) {
                assertThat(found.resolve("rat_warnings.tsv")).content().contains("\twarning\t");
            }
            for (Path table : Survey.filesIn(stored.resolve("found").resolve(name))) {
                assertSameRows(table, found.resolve(table.getFileName()));
            }
        }
    }

    /** Today's table may have more columns. */
    private static void assertSameRows(Path earlier, Path today) throws IOException {
        List<Map<String, String>> expected = FileSurvey.rows(earlier);
        List<Map<String, String>> rows = FileSurvey.rows(today);
        rows.forEach(row -> row.keySet().retainAll(expected.get(0).keySet()));
        assertThat(rows).as("%s", earlier).isEqualTo(expected);
    }

    private void assertKept(String name, Survey today) throws IOException {
        assertThat(today.missingOf(list(name)))
                .as("lines of %s/lists/%s.txt that do not hold today", stored, name)
                .isEmpty();
    }

    private List<String> list(String name) throws IOException {
        List<String> lines = Files.readAllLines(stored.resolve("lists").resolve(name + ".txt"));
        assertThat(lines).isNotEmpty();
        return lines;
    }
}
