package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.host.label.Event;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code simulate}, {@code device} and {@code export} on the synthetic animal. */
class ClosedLoopTest {
    private static final String PROFILE = "--profile=12bit-200hz";
    private static final Path THERAPIES = Path.of(System.getProperty("ictus.root", ".."), "therapies");

    @TempDir
    private static Path subject;

    private static Path image;
    private static Path plainImage;

    @TempDir
    private Path scratch;

    @BeforeAll
    static void train() {
        image = subject.resolve("auto.ictus");
        plainImage = subject.resolve("line-length.ictus");
        Run.ok("animal", PROFILE, "--hours=2", "--out", subject.resolve("day0.edf"));
        Run.ok("train", subject, PROFILE, "--out", image);
        Run.ok("train", subject, PROFILE, "--method=line-length", "--out", plainImage);
    }

    @Test
    void stimulationShortensSeizuresByTheEffectThatWasSetAndShamNeverDoes() throws IOException {
        Run.ok("simulate", image, "--days=0.2", "--effect=0", "--out", scratch.resolve("none"));
        Run.ok("simulate", image, "--days=0.2", "--effect=1", "--out", scratch.resolve("full"));
        List<Event> untreated = truth("none");
        List<Event> treated = truth("full");
        List<Map<String, String>> trains = export("full", "trains.tsv");

        assertThat(untreated).hasSizeGreaterThan(10).allMatch(seizure -> seizure.durationSeconds() > 19);
        for (int i = 0; i < untreated.size(); i++) {
            Event seizure = untreated.get(i);
            boolean stimulated = trains.stream()
                    .filter(train -> train.get("arm").equals("stimulation"))
                    .anyMatch(train -> Math.abs(Double.parseDouble(train.get("onset")) - seizure.onsetSeconds()) < 6);
            assertThat(treated.get(i).durationSeconds())
                    .matches(seconds -> stimulated ? seconds < 9 : seconds == seizure.durationSeconds());
        }
    }

    /** In an animal with no seizures. A replay of what the device saw has no blanking, and shows what that spared. */
    @ParameterizedTest
    @CsvSource({"pulses, 130, 390", "trigger, 20, 60", "gate, 20, 60", "pulses, 5, 25", "pulses, 2, 16"})
    void theArtefactDoesNotRetriggerTheDetector(String kind, int rateHz, int pulses) throws IOException {
        Path therapy = Files.writeString(scratch.resolve("therapy.toml"), """
                mode = "open-loop"
                output.kind = "%s"
                timing.interval_s = 150
                stimulus = { current_ua = 100, pulse_width_us = 100, rate_hz = %d, pulses = %d }
                """.formatted(kind, rateHz, pulses));
        String rig = Files.readString(THERAPIES.resolveSibling("hardware-profiles/12bit-200hz.toml"));
        Path profile = Files.writeString(scratch.resolve("rig.toml"), rig.replace("eeg = false", "eeg = true"));
        int unblankedAlarms = 0;
        for (Path detector : List.of(image, plainImage)) {
            String name = detector.getFileName().toString();
            Path run = scratch.resolve(name);
            Run.ok(
                    "simulate",
                    detector,
                    "--profile",
                    profile,
                    "--therapy",
                    therapy,
                    "--seizures-per-day=0",
                    "--days=0.03",
                    "--out",
                    run);
            assertThat(export(name, "trains.tsv")).hasSize(17);
            assertThat(alarmsAtTrains(run.resolve("export/events.tsv"))).isZero();
            Run.ok("replay", detector, run.resolve("export/continuous"), "--out", run);
            unblankedAlarms += alarmsAtTrains(run.resolve("at-000000000.000s_events.tsv"));
        }
        assertThat(unblankedAlarms).isGreaterThanOrEqualTo(rateHz >= 20 ? 17 : 0);
    }

    @Test
    void theExportScoresAsItIsAndItsClipsHoldTheEventsThatTheyAnnotate() throws IOException {
        Run.ok(
                "simulate",
                image,
                "--days=0.1",
                "--therapy",
                THERAPIES.resolve("trigger.toml"),
                "--out",
                scratch.resolve("a"));
        List<Map<String, String>> events = export("a", "events.tsv");
        Path exported = scratch.resolve("a/export");
        List<Path> clips = RecordingFiles.find(List.of(exported.resolve("clips")));
        Recording first = Recording.open(clips.get(0), warning -> {});

        assertThat(Run.ok("score", scratch.resolve("a/truth_events.tsv"), exported.resolve("events.tsv"))
                        .out())
                .contains("caught " + truth("a").size() + " of " + truth("a").size());
        assertThat(clips).hasSameSizeAs(events);
        assertThat(first.format()).isEqualTo("EDF+C");
        assertThat(first.annotations()).extracting(Annotation::text).contains("detection", "stimulation");
        assertThat(first.annotations().get(0).onsetSeconds()).isCloseTo(15, within(1e-6));
        assertThat(export("a", "pulses.tsv")).hasSameSizeAs(export("a", "trains.tsv"));
        assertThat(events.get(0)).containsEntry("arm", "stimulation").containsEntry("unit", "µV");
    }

    @Test
    void aKilledDeviceLeavesAJournalWithAllThatItPrintedAndItsFolderFree() throws Exception {
        Path log = scratch.resolve("log");
        Object[] words = {
            "device",
            PROFILE,
            "--id=cage3",
            "--state",
            scratch.resolve("a/state"),
            "--image",
            image,
            "--speed=300",
            "--console",
            "--offline",
            "--therapy",
            THERAPIES.resolve("sham-controlled.toml"),
            "--seizures-per-day=400"
        };
        Process device = Child.start("64m", log, words);
        try {
            device.getOutputStream().write("arm\n".getBytes(StandardCharsets.US_ASCII));
            device.getOutputStream().close();
            Child.awaitOutput(device, log, "train-ended");
            assertThat(Run.refused(words)).contains("another device is running");
        } finally {
            device.destroyForcibly().waitFor();
        }
        List<String> printed = Files.readAllLines(log).stream()
                .filter(line -> line.matches(" *\\d+ .*"))
                .map(line -> line.strip().split(" ")[0])
                .toList();

        Process again = Child.start("64m", log, words);
        Child.awaitOutput(again, log, "afterCrash=true; assumedTrain=true; armed=false");
        Child.awaitOutput(again, log, "program");
        again.destroy();
        again.waitFor();
        List<Map<String, String>> records = export("a", "log.tsv");
        assertThat(records).extracting(record -> record.get("seq")).containsAll(printed);
        assertThat(records.get(records.size() - 1)).containsEntry("kind", "shutdown");
    }

    @Test
    void anUnsafeTherapyStartsNothingAndWritesNothing() throws IOException {
        String strong =
                Files.readString(THERAPIES.resolve("trigger.toml")).replace("current_ua = 150", "current_ua = 600");
        Path therapy = Files.writeString(scratch.resolve("strong.toml"), strong);
        Path out = scratch.resolve("out");

        assertThat(Run.refused("simulate", "--therapy", therapy, "--out", out))
                .contains("strong.toml", "60 nC", "50 nC");
        assertThat(Run.refused("device", PROFILE, "--id=a", "--state", out, "--image", image, "--therapy", therapy))
                .contains("60 nC");
        assertThat(Run.refused("export", scratch, "--out", out)).contains("holds no journal");
        assertThat(out).doesNotExist();
    }

    private static int alarmsAtTrains(Path events) {
        return (int) EventsFile.read(events).seizures().stream()
                .filter(alarm -> alarm.onsetSeconds() % 150 < 12)
                .count();
    }

    private List<Event> truth(String run) {
        return EventsFile.read(scratch.resolve(run).resolve("truth_events.tsv")).seizures();
    }

    private List<Map<String, String>> export(String run, String table) throws IOException {
        Path folder = scratch.resolve(run).resolve("export");
        if (!Files.exists(folder)) {
            Run.ok("export", scratch.resolve(run).resolve("state"), "--out", folder);
        }
        List<String[]> rows = Files.readAllLines(folder.resolve(table)).stream()
                .map(line -> line.split("\t", -1))
                .toList();
        return rows.stream()
                .skip(1)
                .map(row -> IntStream.range(0, row.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> rows.get(0)[i], i -> row[i])))
                .toList();
    }
}
