package org.ictus.host.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.Details;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.JournalReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.event.JournalDetection;
import org.ictus.host.event.JournalTrain;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.ForecastFiles;
import org.ictus.host.text.TableWriter;

/**
 * A journal written out as tables and EDF+ files.
 *
 * @param missingRecords how many records the journal's numbering shows to be lost
 */
public record Export(Timeline timeline, int clipFiles, int continuousFiles, long missingRecords) {

    /** Reads {@code state} without changing it, so its device may be running. It warns of what damage cost. */
    public static Export run(Path state, Path folder, Feedback feedback) {
        Storage storage = new FolderStorage(state, false);
        Timeline timeline = new Timeline();
        EegExport eeg = new EegExport();
        try {
            if (!Files.isDirectory(state) || !EventReader.hasJournal(storage)) {
                throw new Refusal(state + ": holds no journal; give the folder that a device has as its --state.");
            }
            long[] lastSeq = {0};
            JournalReader.Damage damage = JournalReader.read(storage, (record, json) -> {
                timeline.take(record);
                eeg.add(record, timeline.programSeq());
                lastSeq[0] = record.seq();
            });
            writeEvents(folder.resolve("events.tsv"), timeline);
            ForecastFiles.writeBeside(folder.resolve("events.tsv"), timeline.forecast());
            writeTrains(folder.resolve("trains.tsv"), timeline);
            // Later passes stop where the first did, so that the tables agree even while the journal grows.
            writePulses(folder.resolve("pulses.tsv"), storage, lastSeq[0]);
            writeLog(folder.resolve("log.tsv"), storage, lastSeq[0]);
            try (Feedback.Task task = feedback.start(
                    "Exporting",
                    EegBlock.files(storage).values().stream()
                            .mapToLong(Long::longValue)
                            .sum())) {
                Export export = new Export(
                        timeline,
                        eeg.write(storage, false, timeline, folder.resolve("clips"), task),
                        eeg.write(storage, true, timeline, folder.resolve("continuous"), task),
                        damage.missingRecords());
                String losses = (timeline.losses(damage) + " " + eeg.losses()).strip();
                if (!losses.isEmpty()) {
                    feedback.warn(state + ": " + losses);
                }
                return export;
            }
        } catch (IOException e) {
            throw FileRefusals.cannotRead(state, e);
        } catch (UncheckedIOException e) {
            throw FileRefusals.cannotRead(state, Objects.requireNonNull(e.getCause()));
        }
    }

    /** The device time at which an exported EDF+ file starts, which its name tells. */
    public static double startSeconds(Path file) {
        return Double.parseDouble(String.valueOf(file.getFileName()).replaceAll("^at-|s\\.edf$", ""));
    }

    static String fileName(double startSeconds) {
        return String.format(Locale.ROOT, "at-%013.3fs.edf", startSeconds);
    }

    /** SzCORE's seven columns come first, so that the file can be scored as it is. */
    private static void writeEvents(Path file, Timeline timeline) {
        String header = "onset duration eventType confidence channels dateTime recordingDuration"
                + " utc ended arm trains refused feature value threshold unit image event";
        TableWriter.write(file, header, table -> {
            double length = timeline.endSeconds();
            if (timeline.journalDetections().isEmpty()) {
                List<Object> row = new ArrayList<>(List.of(0, length, "bckg", "n/a", "n/a", "n/a", length));
                row.addAll(Collections.nCopies(header.split(" ", -1).length - row.size(), "n/a"));
                table.row(row);
            }
            for (JournalDetection detection : timeline.journalDetections()) {
                Payload.Alarm cause = detection.cause();
                List<JournalTrain> trains = detection.trains();
                table.row(
                        detection.record().seconds(),
                        detection.durationSeconds(),
                        "sz",
                        "n/a",
                        cause.channel(),
                        "n/a",
                        length,
                        detection.record().utc(),
                        detection.ended(),
                        trains.isEmpty() ? "none" : trains.get(0).plan().arm(),
                        trains.size(),
                        detection.refused().isEmpty() ? "n/a" : detection.refused(),
                        cause.feature(),
                        cause.value(),
                        cause.threshold(),
                        cause.unit(),
                        detection.run().program().image(),
                        detection.event());
            }
        });
    }

    private static void writeTrains(Path file, Timeline timeline) {
        TableWriter.write(file, "onset duration episode repeat arm prompt pulses cut", table -> {
            for (Timeline.Train t : timeline.trains()) {
                table.row(
                        t.onsetSeconds(),
                        t.durationSeconds(),
                        t.episode(),
                        t.repeat(),
                        t.arm(),
                        t.prompt(),
                        t.pulses(),
                        t.cut());
            }
        });
    }

    private static void writePulses(Path file, Storage storage, long lastSeq) {
        TableWriter.write(
                file,
                "onset first_us second_us",
                table -> EventReader.readAll(storage, JournalRecord.reading(record -> {
                    if (record.payload() instanceof Payload.Pulse pulse && record.seq() <= lastSeq) {
                        table.row(record.seconds(), pulse.firstNanos() / 1e3, pulse.secondNanos() / 1e3);
                    }
                })));
    }

    private static void writeLog(Path file, Storage storage, long lastSeq) {
        TableWriter.write(
                file,
                "seq onset utc kind details",
                table -> JournalReader.read(storage, (record, json) -> {
                    if (!record.routine() && record.seq() <= lastSeq) {
                        table.row(record.seq(), record.seconds(), record.utc(), record.kind(), Details.of(json));
                    }
                }));
    }
}
