package org.ictus.host.label;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ictus.core.Refusal;
import org.ictus.host.Shared;
import org.ictus.host.recording.EdfBytes;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsFileTest {
    private static final String HEADER = "onset\tduration\teventType\trecordingDuration\n";
    private static final Events ONE_SEIZURE = new Events(List.of(new Event(10.5, 20, List.of())), 60, Optional.empty());

    @TempDir
    private Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("x_events.tsv"), text);
    }

    private Recording minute(String name) throws IOException {
        return Recording.open(
                new EdfBytes("1").signal("a", "uV", 1, i -> 0).write(folder.resolve(name), 60), Assertions::fail);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + "10.50\t20.00\tsz_foc_ia\t60.00",
                HEADER + "0\t10.5\tbckg\t60\n\n\t\t\t\n# a note\n 1.05E1 \t20\tSZ-foc-f2b\t60\t\t\n",
                "\uFEFFRecording Duration\tnote\tEVENT_TYPE\tDuration (s)\tOnset\r\n60\t\"a\nb\"\tsz\t20\t10.5\r\n",
                "sep=;\nRat 7\nonset;duration;eventType;recordingDuration\n10,5;20;sz;60\n",
                "\"onset\",\"duration\",\"trial_type\",\"channels\",\"recordingDuration\"\n10.5,20,\"Seizure\",all,60\n"
            })
    void readsWhatPeopleAndSpreadsheetsSave(String text) throws IOException {
        assertThat(EventsFile.read(file(text))).isEqualTo(ONE_SEIZURE);
        assertThat(EventsFile.read(Files.writeString(file(""), text, UTF_16))).isEqualTo(ONE_SEIZURE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nan 1 sz 60 | onset 'nan' is not a plain number",
                "'#N/A 1 sz 60' | onset '#N/A' is not a plain number",
                "n/a 1 sz 60 | onset is missing",
                "5 n/a sz 60 | duration is missing",
                "5 -1 sz 60 | negative",
                "1e999 1 sz 60 | ten years",
                "0:05 1 sz 60 | lacks its hours",
                "1,005 1 sz 60 | thousands",
                "1,5 1.005 sz 60 | decimal mark",
                "5 1 SWD 60 | 'SWD' is unknown",
                "5 1 sz_end 60 | has no start",
                "5 1 | type is missing",
                "5 1 sz 6 | 6 s here but 60 s above",
                "5 1 sz 60 7 | more cells",
                "5 1 \"sz 60 | quote",
                "50 10.02 sz 60 | ends at 60.02 s, past the end of the recording at 60 s"
            })
    void refusesABadRowByItsLine(String row, String cause) throws IOException {
        Path file = file(HEADER + "1\t2\tsz\t60\n\n" + row.replace(' ', '\t') + "\n");

        assertThatThrownBy(() -> EventsFile.read(file))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("x_events.tsv, line 4: ", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "'', no header row",
        "onset duration/1 2, no eventType column",
        "onset duration eventType, no row",
        "onset onset duration eventType/1 1 2 sz, two columns",
        "onset duration eventType/1 2 sz, how long the recording is",
        "onset duration eventType note/1 2 sz \"/3 4 sz \", quote"
    })
    void refusesAnIncompleteFile(String text, String cause) throws IOException {
        Path file = file(text.replace(' ', '\t').replace('/', '\n'));

        assertThatThrownBy(() -> EventsFile.read(file)).hasMessageContainingAll("x_events.tsv", cause);
    }

    @Test
    void takesTheLengthFromTheRecordingAndAllowsForRounding() throws IOException {
        file("onset\tduration\teventType\n50\t10.01\tsz\n3\t1\tsz\n");

        assertThat(EventsFile.readFor(minute("x_eeg.edf")))
                .isEqualTo(new Events(
                        List.of(new Event(3, 1, List.of()), new Event(50, 10, List.of())),
                        60,
                        Optional.of(LocalDateTime.of(2021, 3, 2, 10, 20, 30))));
    }

    @Test
    void neverAssumesSeizureFreedom() throws IOException {
        Recording recording = minute("x.edf");

        assertThatThrownBy(() -> EventsFile.readFor(recording)).hasMessageContainingAll("x_events.tsv", "0 60 bckg");
        file(HEADER + "0\t30\tbckg\t30\n");
        assertThatThrownBy(() -> EventsFile.readFor(recording)).hasMessageContainingAll("labels 30 s", "lasts 60 s");
        file(HEADER + "70\t5\tsz\t90\n");
        assertThatThrownBy(() -> EventsFile.readFor(recording)).hasMessageContainingAll("line 2", "75 s", "60 s");
        file(HEADER + "0\t90\tbckg\t90\n");
        assertThat(EventsFile.readFor(recording).seizures()).isEmpty();
    }

    @Test
    void writesSevenColumnsAndNeverBackdates() throws IOException {
        Path file = file("");
        List<Event> alarms = List.of(
                new Event(12_001 / 12_000.0, 0.1 + 0.2, List.of("=1+1", "a\tb\n", "c,\"d", "-")),
                new Event(5.005, 1, List.of()));

        EventsFile.write(file, new Events(alarms, 60, Optional.of(LocalDateTime.of(2026, 1, 2, 3, 4, 5))));

        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration",
                        "1.000084\t0.30\tsz\tn/a\t'=1+1,ab,c__d,'-\t2026-01-02 03:04:05\t60.00",
                        "5.005\t1.00\tsz\tn/a\tn/a\t2026-01-02 03:04:05\t60.00");
        assertThat(EventsFile.read(file).seizures().get(0).channels()).containsExactly("=1+1", "ab", "c__d", "-");
        assertThat(EventsFile.read(file).start()).contains(LocalDateTime.of(2026, 1, 2, 3, 4, 5));

        EventsFile.write(file, new Events(List.of(), 60, Optional.empty()));
        assertThat(Files.readAllLines(file)).last().isEqualTo("0.00\t60.00\tbckg\tn/a\tn/a\tn/a\t60.00");
    }

    @Test
    void readsTheLabelsOfEveryPublicRecording() {
        assertThat(EventsFile.read(Shared.path("formats/bids-events/szcore_sample_events.tsv"))
                        .seizures())
                .map(Event::onsetSeconds)
                .containsExactly(36.89, 304.56, 1023.45);
        int testSeizures = RecordingFiles.find(List.of(Shared.path("recordings"))).stream()
                .mapToInt(path -> {
                    Events events = EventsFile.readFor(Recording.open(path, Assertions::fail));
                    return path.getParent().endsWith("test") ? events.seizures().size() : 0;
                })
                .sum();
        assertThat(testSeizures).isEqualTo(46 + 2);
    }

    @Test
    void anyDamageIsReadOrRefused() throws IOException {
        String sound = HEADER + "1.5\t2\tsz\t60\n\"10\"\t20.25\tsz_gen\t60\n0\t60\tbckg\t60\n";
        String alphabet = "0123456789.,;-+e\t\n\r\"' #\0é\u2028";
        Random random = new Random(1);
        int read = 0;
        for (int round = 0; round < 1000; round++) {
            StringBuilder text = new StringBuilder(sound);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(2), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                Events events = EventsFile.read(file(text.toString()));
                assertThat(events.seizures()).allMatch(e -> e.endSeconds() < events.recordingSeconds() + 0.02);
                read++;
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage())
                        .as("round %d", round)
                        .contains("x_events.tsv")
                        .hasLineCount(1);
            }
        }
        assertThat(read).isBetween(50, 950);
    }
}
