package org.ictus.host.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.export.Export;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.replay.Playback;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.review.Bout;
import org.ictus.host.review.Casebook;
import org.ictus.host.review.Clip;
import org.ictus.host.simulation.AnimalRecording;
import org.ictus.host.simulation.Examples;
import org.ictus.host.simulation.Simulation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flips one seeded bit in each kind of record that the real firmware wrote, and in its EEG. */
class DamageTest {
    private static final int TRIES_PER_KIND = 3;
    private static final String EVENTS = "events-000000000001.jsonl";
    private static final String CLIPS = "clips-000000000001.eeg";

    /** A line is read and written a byte a character. */
    private static final Charset BYTES = StandardCharsets.ISO_8859_1;

    @TempDir
    static Path folder;

    private static List<String> lines;
    private static byte[] clips;
    private static Reading intact;

    /** What the export, the review and the report make of a journal. */
    private record Reading(Export export, List<String> warnings, Casebook book, List<String> summary) {
        static Reading of(String name, String events, byte[] eeg) throws IOException {
            Path state = Files.createDirectories(folder.resolve(name + "/state"));
            Files.writeString(state.resolve(EVENTS), events, BYTES);
            Files.write(state.resolve(CLIPS), eeg);
            List<String> warnings = new ArrayList<>();
            Feedback feedback = new Feedback() {
                @Override
                public void warn(String sentence) {
                    warnings.add(sentence);
                }

                @Override
                public Task start(String what, long total) {
                    return SILENT.start(what, total);
                }
            };
            return new Reading(
                    Export.run(state, folder.resolve(name + "/export"), feedback),
                    warnings,
                    Casebook.read(AnimalFolder.open(state)),
                    TrialReport.write(List.of(state), ZoneOffset.UTC, 300, folder.resolve(name + "/report"), feedback)
                            .summary());
        }
    }

    @BeforeAll
    static void simulate() throws IOException {
        Profile profile = Profiles.load("12bit-200hz").withBlockFrames(Playback.DEFAULT_BLOCK_FRAMES);
        AnimalSettings animal = AnimalSettings.defaults(7).withChannels(2).withSeizuresPerDay(400);
        AnimalRecording baseline = AnimalRecording.write(
                folder.resolve("baseline.edf"), animal, profile.converter(), 900, Feedback.SILENT);
        ImageFile image = Examples.train(baseline, profile, folder.resolve("rat.ictus"), Feedback.SILENT);
        Path state = folder.resolve("device");
        Simulation.run(
                profile,
                Program.of(image, Examples.therapy(), profile),
                animal.withDay(1),
                1200,
                state,
                Feedback.SILENT);
        lines = List.of(Files.readString(state.resolve(EVENTS), BYTES).split("(?<=\n)"));
        clips = Files.readAllBytes(state.resolve(CLIPS));
        intact = Reading.of("intact", String.join("", lines), clips);
        assertThat(intact.book.bouts()).hasSizeGreaterThan(3);
        assertThat(intact.warnings).isEmpty();
    }

    static Stream<String> kinds() {
        return lines.stream().map(DamageTest::kind).distinct();
    }

    private static String kind(String line) {
        return line.replaceFirst("(?s).*\"kind\":\"([a-z-]+)\".*", "$1");
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aDamagedRecordCostsAtMostItsEventAndIsToldOf(String kind) throws IOException {
        Random random = new Random(kind.hashCode());
        List<Integer> places = IntStream.range(0, lines.size())
                .filter(i -> kind(lines.get(i)).equals(kind))
                .boxed()
                .collect(Collectors.toList());
        Collections.shuffle(places, random);
        for (int place : places.subList(0, Math.min(TRIES_PER_KIND, places.size()))) {
            char[] line = lines.get(place).toCharArray();
            line[random.nextInt(line.length - 1)] ^= (char) (1 << random.nextInt(8));

            Reading reading = withLine(place, new String(line));

            String where = kind + " in line " + (place + 1);
            assertThat(reading.warnings).as(where).singleElement().asString().containsIgnoringCase("damaged");
            assertThat(reading.book.losses()).as(where).containsIgnoringCase("damaged");
            assertThat(reading.summary).as(where).anyMatch(text -> text.contains(reading.book.losses()));
            assertThat(reading.summary.get(0)).as(where).startsWith("Synthetic");
            assertThat(reading.export.clipFiles()).as(where).isEqualTo(intact.export.clipFiles());
            int mayChange = List.of("boot", "program", "pulse").contains(kind) ? 0 : 1;
            assertCostsAtMost(mayChange, reading, where);
        }
    }

    @Test
    void aDamagedLineFeedSparesTheNextRecord() throws IOException {
        int beforeAlarm = IntStream.range(0, lines.size())
                        .filter(i -> kind(lines.get(i)).equals("alarm"))
                        .findFirst()
                        .orElseThrow()
                - 1;

        Reading reading = withLine(beforeAlarm, lines.get(beforeAlarm).replace('\n', '*'));

        assertThat(reading.export.missingRecords()).isEqualTo(1);
        assertCostsAtMost(0, reading, "a line feed");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4, 8, 12, 20, 100, 831})
    void aDamagedBlockCostsASecondOfOneClipAndIsToldOf(int offset) throws IOException {
        // Two channels at 200 Hz; the first clip's blocks are all whole.
        int blockBytes = 32 + 2 * 2 * 200;
        Random random = new Random(offset);
        byte[] damaged = clips.clone();
        int block = 1 + random.nextInt(8);
        damaged[block * blockBytes + offset] ^= (byte) (1 << random.nextInt(8));

        Reading reading = Reading.of("block" + offset, String.join("", lines), damaged);

        assertThat(reading.warnings).singleElement().asString().contains("EEG is damaged in " + CLIPS, "1 place");
        assertThat(reading.export.clipFiles()).isEqualTo(intact.export.clipFiles() + 1);
        assertThat(reading.book.bouts()).isEqualTo(intact.book.bouts());
        long first = intact.book.bouts().get(0).id();
        assertThat(reading.book.bouts())
                .filteredOn(bout -> reading.book.clipDamaged(bout.id()))
                .extracting(Bout::id)
                .containsExactly(first);
        assertThat(blank(reading, first) - blank(intact, first)).isEqualTo(200);
    }

    private static long blank(Reading reading, long id) {
        float[] trace = reading.book
                .clip(id, Clip.MAX_POINTS)
                .orElseThrow()
                .microvolts()
                .get(0);
        return IntStream.range(0, trace.length)
                .filter(i -> Float.isNaN(trace[i]))
                .count();
    }

    private static Reading withLine(int place, String line) throws IOException {
        List<String> damaged = new ArrayList<>(lines);
        damaged.set(place, line);
        return Reading.of("line" + place + "-" + line.hashCode(), String.join("", damaged), clips);
    }

    private static void assertCostsAtMost(int events, Reading reading, String where) {
        List<Bout> lost = intact.book.bouts().stream()
                .filter(bout -> !reading.book.bouts().contains(bout))
                .toList();
        assertThat(lost).as(where).hasSizeLessThanOrEqualTo(events);
        // What is left of an event that was hit lies within it, give or take the detector's wait for quiet.
        assertThat(reading.book.bouts())
                .as(where)
                .filteredOn(bout -> !intact.book.bouts().contains(bout))
                .allMatch(bout -> bout.alarmSeconds() >= lost.get(0).alarmSeconds()
                        && bout.endSeconds() <= lost.get(0).endSeconds() + 3);
        assertThat(reading.export.timeline().detections().seizures())
                .as(where)
                .filteredOn(event ->
                        !intact.export.timeline().detections().seizures().contains(event))
                .hasSizeLessThanOrEqualTo(events);
    }
}
