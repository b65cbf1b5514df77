package org.ictus.host.verify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.ImageArchive;
import org.ictus.device.journal.JournalReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.profile.Profile;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.feedback.Feedback;
import org.jspecify.annotations.Nullable;

/**
 * Whether a device's decisions follow from its EEG. Times are seconds of device time.
 *
 * @param programs each run of an image, oldest first
 * @param missingRecords how many records the journal's numbering shows to be lost
 * @param endMissing whether the EEG goes on past the journal's last record
 */
public record Verification(List<Checked> programs, long missingRecords, boolean endMissing) {
    private static final String DELETED_FOR_ROOM = "its room was needed";

    /** An alarm, the end of a detection, a warning or a choice of sites. */
    public record Decision(double seconds, long frame, Payload payload) {
        /** As the journal spells it. */
        public String kind() {
            return new JournalRecord(0, 0, Instant.EPOCH, frame, payload).kind();
        }
    }

    /** One of the two is null where only the other decided anything at that frame. */
    public record Difference(
            @Nullable Decision journal, @Nullable Decision replay, boolean blankingInferred) {
        public Decision first() {
            return Objects.requireNonNull(journal != null ? journal : replay);
        }
    }

    /**
     * A stretch that was not checked, with the journal's decisions that went unchecked in it.
     *
     * @param damaged whether the folder lacks what the check needs, with nothing in the journal to account for that
     */
    public record Unchecked(
            double fromSeconds, double toSeconds, String reason, boolean damaged, List<Decision> decisions) {}

    /**
     * One run of an image.
     *
     * @param image its SHA-256, or empty if the journal has lost that
     * @param same the decisions that the replay made alike, before any difference
     */
    public record Checked(
            String image,
            double fromSeconds,
            double toSeconds,
            long frames,
            double eegSeconds,
            long blankedFrames,
            long lostFrames,
            List<Decision> same,
            Optional<Difference> difference,
            List<Unchecked> unchecked) {}

    /**
     * Reads {@code state} without changing it, so its device may be running.
     *
     * @param images beside those that the folder keeps
     * @param profile the device's, for a journal that does not record its blanked frames
     */
    public static Verification of(Path state, List<ImageFile> images, @Nullable Profile profile, Feedback feedback) {
        Storage storage = new FolderStorage(state, false);
        try {
            if (!Files.isDirectory(state) || !EventReader.hasJournal(storage)) {
                throw new Refusal(state + ": holds no journal; give the folder that a device has as its --state.");
            }
            ProgramLogs logs = new ProgramLogs();
            JournalReader.Damage damage = JournalReader.read(storage, (record, json) -> logs.add(record));
            boolean allRecorded = logs.all.stream().allMatch(log -> log.framesRecorded);
            InferredFrames inferred = new InferredFrames(
                    allRecorded ? Collections.emptyIterator() : EegBlock.readAll(storage, true), profile);
            images.stream()
                    .filter(image -> logs.all.stream()
                            .noneMatch(log ->
                                    log.program != null && log.program.image().equals(image.sha256())))
                    .forEach(image -> feedback.warn(
                            "image " + image.sha256().substring(0, 12) + " was given, but this device never ran it."));
            try (Feedback.Task task = feedback.start("Verifying", continuousBytes(storage))) {
                ProgramCheck check = new ProgramCheck(
                        new EegReplay(EegBlock.readAll(storage, true), task),
                        inferred,
                        logs,
                        sha256 -> image(sha256, images, state));
                return new Verification(
                        logs.all.stream().map(check::run).toList(), damage.missingRecords(), damage.endMissing());
            }
        } catch (IOException e) {
            throw FileRefusals.cannotRead(state, e);
        } catch (UncheckedIOException e) {
            throw FileRefusals.cannotRead(state, Objects.requireNonNull(e.getCause()));
        }
    }

    public Optional<Difference> firstDifference() {
        return programs.stream().flatMap(each -> each.difference.stream()).findFirst();
    }

    public List<Decision> same() {
        return programs.stream().flatMap(each -> each.same.stream()).toList();
    }

    public List<Unchecked> unchecked() {
        return programs.stream().flatMap(each -> each.unchecked.stream()).toList();
    }

    public double eegSeconds() {
        return programs.stream().mapToDouble(Checked::eegSeconds).sum();
    }

    /** Quiet EEG shows nothing about decisions that were all made elsewhere. */
    public boolean checkedNothing() {
        return eegSeconds() == 0
                || (same().isEmpty() && unchecked().stream().anyMatch(each -> !each.decisions.isEmpty()));
    }

    /** Whether damage or a loss could hide a difference. */
    public boolean damaged() {
        return endMissing || unchecked().stream().anyMatch(Unchecked::damaged);
    }

    /** Whether no stretch and no record was left out. */
    public boolean complete() {
        return unchecked().isEmpty() && missingRecords == 0 && !endMissing;
    }

    static boolean isContinuous(Payload.EegDropped loss) {
        return isContinuous(loss.file());
    }

    static boolean isFailureToStore(Payload.EegDropped loss) {
        return isContinuous(loss) && !loss.cause().equals(DELETED_FOR_ROOM);
    }

    private static boolean isContinuous(String file) {
        return file.startsWith("continuous-");
    }

    private static long continuousBytes(Storage storage) throws IOException {
        return EegBlock.files(storage).entrySet().stream()
                .filter(file -> isContinuous(file.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    private static ImageFile image(String sha256, List<ImageFile> given, Path state) {
        Optional<ImageFile> found =
                given.stream().filter(image -> image.sha256().equals(sha256)).findFirst();
        if (found.isPresent()) {
            return found.get();
        }
        Refusal.unless(sha256.matches("[0-9a-f]{64}"), "the journal names no image.");
        Path file = state.resolve(ImageArchive.fileName(sha256));
        Refusal.unless(Files.exists(file), "its image is not in the folder; give the file with --image.");
        ImageFile kept = ImageFile.read(file);
        Refusal.unless(
                kept.sha256().equals(sha256),
                file + " is not the image of that name; give the right one with --image.");
        return kept;
    }
}
