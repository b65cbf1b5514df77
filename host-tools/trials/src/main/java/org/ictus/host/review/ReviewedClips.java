package org.ictus.host.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.device.file.FileRefusals;
import org.ictus.host.label.EventsFile;
import org.ictus.host.score.ClosedLoopScore;
import org.jspecify.annotations.Nullable;

/**
 * An animal's reviewed events as labelled recordings, one for each, which {@code train} takes as they are.
 *
 * @param withoutEeg reviewed events that gave no recording, since none of their EEG is left
 */
public record ReviewedClips(Path folder, int seizures, int artefacts, int withoutEeg) {
    private static final Pattern OURS =
            Pattern.compile("event-(\\d{1,18})-\\d+-\\d+(\\.edf|" + EventsFile.SUFFIX + ")");
    private static final String FOLDER = "reviewed";
    /** Beside the folder and not in it, where {@code train} would find it. */
    private static final String SET_ASIDE = "reviewed-set-aside";

    private static final double MARGIN_SECONDS = 120;

    /** How long before its alarm an unreviewed event may have begun. */
    private static final double UNKNOWN_LEAD_SECONDS = 15;

    /** The time that an event takes up, and its review if it has one. */
    private record Case(Bout bout, @Nullable Review review) {
        double fromSeconds() {
            if (review == null) {
                return bout.alarmSeconds() - UNKNOWN_LEAD_SECONDS;
            }
            return review.seizure() ? review.onsetSeconds() : bout.alarmSeconds();
        }

        double toSeconds() {
            return review != null && review.seizure() ? review.endSeconds() : bout.endSeconds();
        }

        boolean artefact() {
            return review != null && !review.seizure();
        }
    }

    /**
     * Brings {@code reviewed} in the animal's folder up to date. Only what has changed is written, so it may be called
     * after every review. Files that it did not write are left alone. A clip may be the last trace of a review, so
     * it is deleted only for a newer one of its event. Others are set aside, unless there is no file of reviews.
     */
    public static synchronized ReviewedClips write(Casebook book) {
        Path folder = book.folder().path().resolve(FOLDER);
        Map<Long, Review> reviews = Reviews.read(book);
        List<Case> cases = book.bouts().stream()
                .map(bout -> new Case(bout, reviews.get(bout.id())))
                .toList();
        double[] starts = starts(cases);
        Map<Long, List<Path>> current = new HashMap<>();
        int seizures = 0;
        int artefacts = 0;
        int withoutEeg = 0;
        for (int i = 0; i < cases.size(); i++) {
            Case event = cases.get(i);
            if (event.review != null) {
                double next = i + 1 < cases.size() ? starts[i + 1] : Double.POSITIVE_INFINITY;
                double to = Math.min(next, event.toSeconds() + MARGIN_SECONDS);
                LabelledClip clip =
                        new LabelledClip(book.eeg(event.bout.id()), event.bout, event.review, starts[i], to);
                List<Path> files = clip.writeTo(folder);
                current.put(event.bout.id(), files);
                withoutEeg += files.isEmpty() ? 1 : 0;
                artefacts += !files.isEmpty() && event.artefact() ? 1 : 0;
                seizures += !files.isEmpty() && !event.artefact() ? 1 : 0;
            }
        }
        if (Files.exists(folder.resolveSibling(Reviews.FILE))) {
            Path aside = folder.resolveSibling(SET_ASIDE)
                    .resolve(Instant.now().toString().replace(":", ""));
            forEachFile(folder, (id, file) -> {
                List<Path> newer = current.getOrDefault(id, List.of());
                if (!newer.isEmpty() && !newer.contains(file)) {
                    Files.delete(file);
                } else if (newer.isEmpty() && (current.containsKey(id) || !reviews.containsKey(id))) {
                    Files.move(file, Files.createDirectories(aside).resolve(file.getFileName()));
                }
            });
        }
        return new ReviewedClips(folder, seizures, artefacts, withoutEeg);
    }

    /** One sentence if there are clips whose reviews have gone, and otherwise nothing. */
    public String remark() {
        Path reviews = folder.resolveSibling(Reviews.FILE);
        List<Path> left = new ArrayList<>();
        if (!Files.exists(reviews)) {
            forEachFile(folder, (id, file) -> left.add(file));
        }
        if (!left.isEmpty()) {
            return reviews + ": is missing, but " + folder
                    + " holds reviewed clips; put it back, or the next review will move them to " + SET_ASIDE + ".";
        }
        return Files.isDirectory(folder.resolveSibling(SET_ASIDE))
                ? folder.resolveSibling(SET_ASIDE) + ": holds clips whose reviews or EEG have gone; restore "
                        + Reviews.FILE + " if it was lost, and then move or delete that folder."
                : "";
    }

    /** For a review that somebody has taken back. */
    static synchronized void remove(Casebook book, long removedId) {
        forEachFile(book.folder().path().resolve(FOLDER), (id, file) -> {
            if (id == removedId) {
                Files.delete(file);
            }
        });
    }

    /**
     * Where each event's share of the time begins. No frame is in two shares, and no share has as background what is,
     * or may be, another event's seizure or the depressed EEG after it.
     */
    private static double[] starts(List<Case> cases) {
        double[] starts = new double[cases.size()];
        double takenUntil = Double.NEGATIVE_INFINITY;
        double unsettledUntil = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < starts.length; i++) {
            Case event = cases.get(i);
            double from = event.fromSeconds();
            double wanted = Math.max(from - MARGIN_SECONDS, Math.max(unsettledUntil, (takenUntil + from) / 2));
            double lead = Math.min(wanted, from - ClosedLoopScore.BEFORE_ONSET_SECONDS);
            starts[i] = Math.max(takenUntil, event.review == null ? from : lead);
            takenUntil = Math.max(takenUntil, event.toSeconds());
            if (!event.artefact()) {
                unsettledUntil = takenUntil + ClosedLoopScore.AFTER_END_SECONDS;
            }
        }
        return starts;
    }

    private interface FileAction {
        void apply(long eventId, Path file) throws IOException;
    }

    private static void forEachFile(Path folder, FileAction action) {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> listing = Files.list(folder)) {
            // In order of name a recording goes before its labels, so none is ever left without them.
            for (Path file : listing.sorted().toList()) {
                Matcher name = OURS.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    action.apply(Long.parseLong(name.group(1)), file);
                }
            }
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder, e);
        }
    }
}
