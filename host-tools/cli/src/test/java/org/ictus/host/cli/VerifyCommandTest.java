package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.run.Device;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.sim.SimulatedClock;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.simulation.Examples;
import org.ictus.host.simulation.VirtualBoard;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
    private static final int RATE_HZ = 200;
    private static final int CHANNELS = 4;
    private static final int HEADER_BYTES = 28;
    private static final long SECOND = 1_000_000_000L;
    private static final Profile PROFILE =
            Profiles.load("12bit-200hz").inSimulatedTime().withBlockFrames(64).withContinuousEeg();

    /** Clean frames lie between its pulses, so a train is many runs of blanked frames. */
    private static final TherapyFile SLOW_PULSES = TherapyFile.parse("slow", """
            mode = "closed-loop"
            output = { kind = "pulses" }
            stimulus = { current_ua = 100, pulse_width_us = 100, interphase_us = 20, rate_hz = 7, pulses = 11 }
            """);

    @TempDir
    static Path shared;

    private static Path first;
    private static Path second;
    private static List<JsonNode> records;

    @TempDir
    Path state;

    @BeforeAll
    static void simulate() throws IOException {
        first = shared.resolve("first.ictus");
        second = shared.resolve("second.ictus");
        Path eeg = shared.resolve("day0.edf");
        Run.ok("animal", "--profile", "12bit-200hz", "--hours", 0.2, "--seizures-per-day", 480, "--out", eeg);
        Run.ok("train", eeg, "--profile", "12bit-200hz", "--out", first);
        Run.ok("edit", first, "--persistence", 8, "--out", second);
        records = live(shared.resolve("state"), 300);
    }

    /** Five stretches: a stall, a flash, a stall that outlasts the EEG in memory, a shutdown, a second start. */
    private static List<JsonNode> live(Path folder, int stretchSeconds) throws IOException {
        Files.createDirectories(folder);
        List<JsonNode> heard = new ArrayList<>();
        for (int day = 1; day <= 2; day++) {
            SimulatedClock clock = new SimulatedClock();
            // More seizures would use up a day's trains before the last program.
            AnimalSettings animal =
                    AnimalSettings.defaults(1).withDay(day).withSeizuresPerDay(stretchSeconds > 3600 ? 96 : 480);
            VirtualBoard board = VirtualBoard.withAnimal(
                    clock,
                    new FolderStorage(folder, false),
                    PROFILE.converter(),
                    new VirtualBoard.Subject(animal, Long.MAX_VALUE, seizure -> {}));
            Device device = new Device("cage", board, PROFILE, record -> {
                board.follow(record);
                heard.add(record);
            });
            for (Path image : day == 1 ? List.of(first, second) : List.of(second)) {
                TherapyFile therapy = image.equals(first) ? Examples.therapy() : SLOW_PULSES;
                device.run(device.prepare(Program.of(ImageFile.read(image), therapy, PROFILE)));
                device.loop().requestArm();
                turn(device, stretchSeconds);
                if (day == 1) {
                    clock.sleepUntil(clock.nowNanos() + (image.equals(first) ? 3 : 30) * SECOND + 15_000_000);
                    turn(device, stretchSeconds);
                }
            }
            device.loop().finish();
            device.journal().close();
        }
        return heard;
    }

    private static void turn(Device device, int seconds) {
        for (long end = device.board().clock().nowNanos() + seconds * SECOND;
                device.board().clock().nowNanos() < end; ) {
            device.loop().step();
            device.journal().drain();
        }
    }

    private static List<JsonNode> of(Kind kind, List<JsonNode> all) {
        return all.stream().filter(kind::is).toList();
    }

    private static void assertAllTheSame(Path folder, List<JsonNode> all) throws IOException {
        JsonNode found = json(Run.ok("verify", folder, "--complete", "--json"));

        assertThat(found.path("result").asText()).isEqualTo("same");
        assertThat(found.at("/same/alarms").asInt())
                .isEqualTo(of(Kind.ALARM, all).size())
                .isGreaterThan(4);
        assertThat(found.at("/same/ends").asInt())
                .isEqualTo(of(Kind.DETECTION_ENDED, all).size());
        assertThat(found.findValues("blankedFrames")).hasSize(3).allMatch(frames -> frames.asLong() > 0);
        assertThat(found.findValues("lostFrames").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(of(Kind.FAULT, all).stream()
                        .mapToLong(fault -> fault.path("lostFrames").asLong())
                        .sum())
                .isGreaterThan(2 * 2 * RATE_HZ);
    }

    private static JsonNode json(Run run) throws IOException {
        return new ObjectMapper().readTree(run.out());
    }

    private Run verify(String... options) {
        return Run.of(Stream.concat(Stream.of("verify", state, "--image", first, second), Stream.of(options))
                .toArray());
    }

    /** All but its images. */
    private void copy() throws IOException {
        try (Stream<Path> files = Files.list(shared.resolve("state"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, state.resolve(file.getFileName()));
            }
        }
    }

    private static List<Path> files(Path folder, String prefix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .toList();
        }
    }

    private void dropLines(Predicate<String> unwanted) throws IOException {
        for (Path file : files(state, "events-")) {
            Files.write(
                    file,
                    Files.readAllLines(file).stream().filter(unwanted.negate()).toList());
        }
    }

    private void dropLastRecords(int count) throws IOException {
        dropLines(line -> Integer.parseInt(line.replaceFirst(".*?\"seq\":(\\d+).*", "$1")) > records.size() - count);
    }

    /** Puts the first program's first seconds in place of a minute around {@code frame}, with right checksums. */
    private static void replaceByBackground(Path folder, long frame) throws IOException {
        Path file = files(folder, "continuous-").get(0);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        long program = bytes.getLong(12);
        for (int at = 0; at < bytes.limit(); ) {
            int length = 2 * CHANNELS * bytes.getInt(at + 8);
            long offset = bytes.getLong(at + 20) - frame;
            if (bytes.getLong(at + 12) == program && offset > -10 * RATE_HZ && offset < 50 * RATE_HZ) {
                bytes.put(at + HEADER_BYTES, bytes.array(), HEADER_BYTES, length);
                CRC32C crc = new CRC32C();
                crc.update(bytes.array(), at, HEADER_BYTES + length);
                bytes.putInt(at + HEADER_BYTES + length, (int) crc.getValue());
            }
            at += HEADER_BYTES + length + Integer.BYTES;
        }
        Files.write(file, bytes.array());
    }

    private static void assertFailsWithoutASeizure(Path folder, List<JsonNode> all) throws IOException {
        long frame = of(Kind.ALARM, all).get(1).path("frame").asLong();
        replaceByBackground(folder, frame);

        Run run = Run.of("verify", folder, "--json", "--image", first, second);

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("first differs", "frame " + frame);
        assertThat(json(run).path("result").asText()).isEqualTo("different");
        assertThat(json(run).at("/programs/0/difference/journal/kind").asText()).isEqualTo("alarm");
        assertThat(json(run).at("/programs/0/difference/replay").isNull()).isTrue();
        assertThat(json(run).at("/programs/0/same/alarms").asInt()).isEqualTo(1);
    }

    @Test
    void passesThroughTrainsLostFramesAFlashAndARestart() throws IOException {
        assertAllTheSame(shared.resolve("state"), records);
    }

    @Test
    void takesTheFolderThatPullOrSimulateWrote() {
        assertThat(Run.ok("verify", shared).out())
                .isEqualTo(Run.ok("verify", shared.resolve("state")).out());
    }

    @Test
    void failsWhereASeizureWasReplacedByBackground() throws IOException {
        copy();
        assertFailsWithoutASeizure(state, records);
    }

    @Test
    @Tag("slow")
    void aWholeDay() throws IOException {
        List<JsonNode> day = live(state, 86_400 / 5);

        assertAllTheSame(state, day);
        assertThat(of(Kind.ATTENTION, day))
                .noneMatch(notice -> notice.path("condition").asText().equals("background"));
        System.out.println(of(Kind.TRAIN, day).size() + " trains\n" + verify().out());
        assertFailsWithoutASeizure(state, day);
    }

    @Test
    void aShamIsRecordedAsBlankingWhatARealTrainDoes() {
        Map<String, Set<Integer>> runsByArm = new HashMap<>();
        List<JsonNode> firstProgram =
                records.subList(0, records.indexOf(of(Kind.PROGRAM, records).get(1)));
        Iterator<JsonNode> trains = of(Kind.TRAIN, firstProgram).iterator();
        for (JsonNode stretch : of(Kind.PROCESSED, firstProgram)) {
            for (int i = 1; i < stretch.path("blanked").size(); i += 2) {
                int frames = stretch.path("blanked").get(i).asInt();
                // The end of a stretch can cut a run in two.
                if (frames > RATE_HZ / 2 && trains.hasNext()) {
                    runsByArm
                            .computeIfAbsent(trains.next().path("arm").asText(), arm -> new HashSet<>())
                            .add(frames);
                }
            }
        }

        assertThat(trains).isExhausted();
        assertThat(runsByArm.get("sham")).isNotEmpty().isEqualTo(runsByArm.get("stimulation"));
    }

    @Test
    void aDamagedBlockEndsTheCheckOfItsProgramAlone() throws IOException {
        copy();
        Path file = files(state, "continuous-").get(0);
        byte[] bytes = Files.readAllBytes(file);
        bytes[10 * (HEADER_BYTES + 2 * CHANNELS * RATE_HZ + Integer.BYTES) + 100] ^= 1;
        Files.write(file, bytes);

        Run run = verify();

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out()).containsOnlyOnce("NOT CHECKED").contains("NOT CHECKED, 10.00 s", "damaged");
        assertThat(run.out())
                .contains(String.format(
                        Locale.ROOT,
                        "alarms at %.2f s",
                        of(Kind.ALARM, records).get(0).path("nanos").asLong() / 1e9));
    }

    @Test
    void aLostAlarmIsNoDifferenceButIsSaid() throws IOException {
        copy();
        String seq = "\"seq\":" + of(Kind.ALARM, records).get(0).path("seq") + ",";
        dropLines(line -> line.contains(seq));

        JsonNode found = json(verify("--json"));

        assertThat(found.path("result").asText()).isEqualTo("damaged");
        assertThat(found.at("/same/alarms").asInt())
                .isEqualTo(of(Kind.ALARM, records).size() - 1);
        assertThat(found.at("/programs/0/unchecked/0/reason").asText()).endsWith("the journal lacks here: 1.");
    }

    @Test
    void aLostRecordOfFramesIsNoDifferenceButIsSaid() throws IOException {
        copy();
        String seq = "\"seq\":" + of(Kind.PROCESSED, records).get(1).path("seq") + ",";
        dropLines(line -> line.contains(seq));

        assertThat(verify().out())
                .contains("which frames were taken is damaged")
                .doesNotContain("Verified");
    }

    /** As firmware wrote it before there were such records, but for the gaps in the numbering. */
    @Test
    void withoutRecordsOfFramesTheyAreWorkedOutAlike() throws IOException {
        copy();
        JsonNode recorded = json(verify("--json"));
        dropLines(line -> line.contains("\"kind\":\"processed\""));

        JsonNode inferred = json(verify("--json"));

        assertThat(inferred.path("same")).isEqualTo(recorded.path("same"));
        assertThat(inferred.findValues("blankedFrames")).isEqualTo(recorded.findValues("blankedFrames"));
        assertThat(inferred.findValues("frames")).isEqualTo(recorded.findValues("frames"));
    }

    @Test
    void aJournalThatIsStillGrowingIsCheckedAsFarAsItGoes() throws IOException {
        copy();
        dropLastRecords(2);

        assertThat(verify().out()).containsOnlyOnce("NOT CHECKED").contains("still running", "Verified in part");
        assertThat(verify("--complete").exitCode()).isEqualTo(1);

        Files.delete(files(state, "continuous-").get(1));
        assertThat(verify().err()).contains("not verified");
    }

    @Test
    void failsIfTheJournalsLastRunIsGone() throws IOException {
        copy();
        dropLastRecords(records.size() - records.indexOf(of(Kind.BOOT, records).get(1)));

        assertThat(verify().out()).contains("last records are missing").doesNotContain("Verified");
    }

    @Test
    void aFirstMinuteThatHasNoRecordOfItsFramesYetIsNoDamage() throws IOException {
        Run.ok("simulate", first, "--days", 0.0003, "--continuous-eeg", "--out", state.resolve("a"));
        state = state.resolve("a/state");
        dropLines(line -> !line.contains("\"kind\":\"boot\"") && !line.contains("\"kind\":\"program\""));

        assertThat(Run.ok("verify", state).out()).contains("still running", "Verified in part");
    }

    @Test
    void itNeverPassesOnNothing() throws IOException {
        assertThat(Run.refused("verify", state)).contains("holds no journal");
        copy();
        assertThat(Run.refused("verify", state)).contains("nothing could be checked", "--image");
        for (Path file : files(state, "continuous-")) {
            Files.delete(file);
        }
        assertThat(verify().err()).contains("nothing could be checked", "EEG is damaged or missing");
    }

    @Test
    void imagesAreFoundInTheFolderByTheirHash() throws IOException {
        copy();
        Path kept = Files.createDirectories(state.resolve("images"));
        Files.copy(first, kept.resolve(ImageFile.read(first).sha256() + ".ictus"));
        Files.copy(first, kept.resolve(ImageFile.read(second).sha256() + ".ictus"));

        assertThat(Run.of("verify", state).out())
                .containsOnlyOnce("Same:")
                .contains("is not the image of that name")
                .doesNotContain("Verified");
    }

    @Test
    void simulateKeepsContinuousEegOnlyIfAsked() {
        Run.ok("simulate", first, "--days", 0.002, "--out", state.resolve("without"));
        Run.ok("simulate", first, "--days", 0.002, "--continuous-eeg", "--out", state.resolve("with"));

        assertThat(Run.refused("verify", state.resolve("without/state"), "--image", first))
                .contains("continuous_eeg = true");
        assertThat(Run.ok("verify", state.resolve("with/state")).out()).contains("in 34600 frames", "Verified: ");
    }

    @Test
    void eegThatWasDeletedForRoomIsSaidToBe() throws IOException {
        Path profile = state.resolve("small.toml");
        Path stock = Path.of(System.getProperty("ictus.root"), "hardware-profiles", "12bit-200hz.toml");
        Files.writeString(profile, Files.readString(stock).replace("budget_mb = 4000", "budget_mb = 1"));
        Path out = state.resolve("a");
        Run.ok("simulate", first, "--profile", profile, "--days", 0.01, "--continuous-eeg", "--out", out);

        assertThat(Run.refused("verify", state.resolve("a/state"), "--image", first))
                .contains("deleted for room");
    }
}
