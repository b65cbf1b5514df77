package org.ictus.host.cli;

import static org.ictus.host.cli.Survey.filesIn;
import static org.ictus.host.cli.Survey.ictus;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.EventReader;
import org.ictus.device.profile.Profiles;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.replay.Replay;

/** What a program makes of a release's stored files. */
final class FileSurvey {
    private FileSurvey() {}

    /** Every value parsed from the profiles and therapies. Whether a rig accepts a therapy is not asked. */
    static Survey settings(Path stored) throws IOException, ReflectiveOperationException {
        Survey survey = new Survey();
        for (Path file : filesIn(stored.resolve("hardware-profiles"))) {
            survey.addValues(file.getFileName() + ": profile", Profiles.load(file.toString()));
        }
        for (Path file : filesIn(stored.resolve("therapies"))) {
            survey.addValues(
                    file.getFileName() + ": therapy", TherapyFile.read(file).therapy());
        }
        return survey;
    }

    /** Each image's alarms and warnings, and a checksum of the scores of all steps, most of which raise none. */
    static Survey alarms(Path stored, Path scratch) throws IOException, ReflectiveOperationException {
        Survey survey = new Survey();
        Recording recording = Recording.open(Survey.workingCopy(stored, scratch).resolve("rat.edf"), warning -> {});
        for (Path file : filesIn(stored.resolve("images"))) {
            ImageFile image = ImageFile.read(file);
            Playback playback = new Playback(
                    image.image().pipeline().signal(), null, Playback.DEFAULT_BLOCK_FRAMES, Feedback.SILENT);
            CRC32 scores = new CRC32();
            Replay replay = Replay.run(
                    image,
                    playback,
                    recording,
                    Feedback.SILENT.start("", 1),
                    score -> scores.update(ByteBuffer.allocate(Long.BYTES)
                            .putLong(Double.doubleToLongBits(score))
                            .array()));
            survey.addValues(file.getFileName() + ": alarms", replay.detections());
            survey.add(file.getFileName() + ": checksum of scores = " + scores.getValue());
        }
        return survey;
    }

    /** The records and EEG of the state folder, and the rows and columns of its export and its report. */
    static Survey journal(Path stored, Path scratch) throws IOException {
        Survey survey = new Survey();
        Path copy = Survey.workingCopy(stored, scratch);
        Storage state = new FolderStorage(copy.resolve("trial/cage1/state"), false);
        List<String> records = new ArrayList<>();
        EventReader.readAll(state, record -> records.add(record.path("kind").asText()));
        for (String kind : records) {
            survey.add("records of kind " + kind + " = "
                    + records.stream().filter(kind::equals).count());
        }
        List<Integer> blocks = new ArrayList<>();
        EegBlock.readAll(state, false).forEachRemaining(block -> blocks.add(Arrays.hashCode(block.counts())));
        survey.add("EEG blocks = " + blocks.size() + ", with hash " + blocks.hashCode());

        Path out = copy.resolve("out");
        ictus("export", copy.resolve("trial/cage1/state"), "--out", out.resolve("export"));
        ictus("report", copy.resolve("trial/cage1"), "--time-zone=UTC", "--out", out.resolve("report"));
        for (Path file : filesIn(out)) {
            String name = out.relativize(file).toString().replace('\\', '/');
            survey.add(name);
            if (name.endsWith(".edf")) {
                survey.add(name + " seconds = "
                        + Recording.open(file, warning -> {}).durationSeconds());
            } else if (name.endsWith("sv")) {
                List<Map<String, String>> rows = rows(file);
                survey.add(name + " rows = " + rows.size());
                rows.forEach(row -> row.keySet().forEach(column -> survey.add(name + " column " + column)));
            }
        }
        return survey;
    }

    /** The keys that {@code --json} prints, but for the commands that ask a broker. */
    static Survey jsonOutputs(Path stored, Path scratch) throws IOException {
        Survey survey = new Survey();
        Path copy = Survey.workingCopy(stored, scratch);
        Path recording = copy.resolve("rat.edf");
        Path training = copy.resolve("short.edf");
        ictus(
                "animal",
                "--profile=12bit-200hz",
                "--channels=1",
                "--hours=0.25",
                "--seizures-per-day=480",
                "--out=" + training);
        List<List<Object>> commands = List.of(
                List.of("info", recording),
                List.of("score", copy.resolve("rat_events.tsv"), copy.resolve("found/am-fm/rat_events.tsv")),
                List.of("compare", training, "--profile=12bit-200hz", "--method=line-length"),
                List.of("cohort", "replay", copy.resolve("study.toml"), "--out", copy.resolve("results")),
                List.of("bench", "noise", "--profile=mcp3208", "--emulate", "--seconds=2"));
        for (List<Object> command : commands) {
            List<Object> words = new ArrayList<>(command);
            words.add("--json");
            survey.addKeys(command.get(0) + ": $", new ObjectMapper().readTree(ictus(words.toArray())));
        }
        return survey;
    }

    static List<Map<String, String>> rows(Path table) throws IOException {
        CsvSchema schema = CsvSchema.emptySchema()
                .withHeader()
                .withColumnSeparator(table.toString().endsWith(".tsv") ? '\t' : ',');
        try (MappingIterator<Map<String, String>> rows =
                new CsvMapper().readerForMapOf(String.class).with(schema).readValues(Files.readString(table))) {
            return rows.readAll();
        }
    }
}
