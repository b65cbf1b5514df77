package org.ictus.host.label;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.TextFile;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Labelling.Meaning;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.text.Printable;

/**
 * The labels in one file, of one recording or of several, not yet checked against any.
 *
 * @param statedSeconds the recording's length, if the file gives it
 */
record LabelSet(
        Path file,
        List<RawLabel> marks,
        OptionalDouble statedSeconds,
        Optional<LocalDateTime> start,
        Labelling labelling) {
    /** Onset, duration and length are each rounded to two decimals. */
    private static final double ROUNDING_SECONDS = 0.0151;

    private static final int MAX_BYTES = 1 << 25;

    private record Placed(RawLabel mark, double onsetSeconds, OptionalDouble durationSeconds) {}

    /** Reads a table, a summary or the annotations of a recording. */
    static LabelSet read(Path file, Labelling labelling) {
        if (RecordingFiles.isSurelyRecording(file)) {
            // Only annotations are wanted of it, so what is wrong with its samples does not matter.
            return AnnotationLabels.read(Recording.open(file, unused -> {}), labelling);
        }
        Refusal.unless(
                !String.valueOf(file.getFileName()).matches("(?i).*\\.(xlsx?|ods|numbers)"),
                file + ": is a workbook; save the sheet with the labels as CSV.");
        String text = text(file);
        return SummaryReader.recognises(text)
                ? SummaryReader.read(file, text, labelling)
                : LabelTableReader.read(file, text, labelling);
    }

    static String text(Path file) {
        return TextFile.read(file, "a file of labels", MAX_BYTES);
    }

    /** The recordings that it names, in order. */
    List<String> recordings() {
        return marks.stream()
                .map(RawLabel::recording)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** The part that is about the recording with the path and {@code stem}; all of it where it names none. */
    LabelSet about(Path stem) {
        List<RawLabel> own = marks.stream()
                .filter(mark -> mark.recording().isEmpty() || names(mark.recording(), stem))
                .toList();
        return new LabelSet(file, own, statedSeconds, start, labelling);
    }

    /** The name may have an extension, and folders in front. */
    static boolean names(String name, Path stem) {
        String path = "/"
                + stem.toAbsolutePath()
                        .normalize()
                        .toString()
                        .replace('\\', '/')
                        .toLowerCase(Locale.ROOT);
        String given = "/" + name.replace('\\', '/').toLowerCase(Locale.ROOT);
        return Stream.of(given, given.replaceFirst("\\.\\w{1,5}$", ""), given + "/structure")
                .anyMatch(path::endsWith);
    }

    /** Whether every row has a date, so that it can serve any number of recordings without naming them. */
    boolean isLog() {
        return !marks.isEmpty()
                && marks.stream()
                        .allMatch(mark -> mark.recording().isEmpty()
                                && !mark.onset().dates().isEmpty());
    }

    /** With {@code shared}, the rows of a log that lie outside the recording are taken to be another's. */
    Events events(double recordingSeconds, Optional<LocalDateTime> recordingStart, boolean shared) {
        Optional<LocalDateTime> first = recordingStart.or(() -> start);
        List<RawLabel> timed = marks.stream()
                .filter(mark -> mark.meaning() != Meaning.BACKGROUND && mark.meaning() != Meaning.IGNORED)
                .toList();
        LabelAligner placing = LabelAligner.of(timed, recordingSeconds, first, labelling.times());
        boolean log = shared && isLog();
        List<Placed> placed = new ArrayList<>();
        for (RawLabel mark : timed) {
            if (log && mark.onset().dates().size() > 1) {
                throw mark.refusal("its date may have the day or the month first; write dates as in 2026-03-02.");
            }
            double onset = placing.onsetSeconds(mark);
            placed.add(new Placed(mark, onset, placing.durationSeconds(mark, onset)));
        }
        List<Event> seizures = new ArrayList<>();
        for (Placed seizure : paired(placed)) {
            double end = seizure.onsetSeconds + seizure.durationSeconds.orElseThrow();
            if (!log) {
                requireInside(seizure, end, recordingSeconds);
            }
            if (!log || (end > 0 && seizure.onsetSeconds < recordingSeconds)) {
                double early = Math.min(0, seizure.onsetSeconds);
                seizures.add(new Event(
                        seizure.onsetSeconds - early,
                        Math.max(0, seizure.durationSeconds.orElseThrow() + early),
                        seizure.mark.channels()));
            }
        }
        return new Events(seizures, recordingSeconds, first);
    }

    private static void requireInside(Placed seizure, double endSeconds, double recordingSeconds) {
        String mend = "; correct the row, or check that the labels belong to this recording.";
        if (seizure.onsetSeconds <= -1) {
            throw seizure.mark.refusal(
                    "the seizure starts " + Printable.number(-seizure.onsetSeconds) + " s before the recording" + mend);
        }
        if (endSeconds > recordingSeconds + ROUNDING_SECONDS) {
            throw seizure.mark.refusal("the seizure ends at " + Printable.number(endSeconds)
                    + " s, past the end of the recording at " + Printable.number(recordingSeconds) + " s" + mend);
        }
    }

    /** Joins each start to the end that follows it. A start with a duration of its own needs none. */
    private static List<Placed> paired(List<Placed> placed) {
        List<Placed> seizures = new ArrayList<>(placed.stream()
                .filter(one -> one.mark.meaning() == Meaning.SEIZURE)
                .toList());
        List<Placed> edges = placed.stream()
                .filter(one -> one.mark.meaning() != Meaning.SEIZURE)
                .sorted(Comparator.comparingDouble(Placed::onsetSeconds))
                .toList();
        int next = 0;
        while (next < edges.size()) {
            Placed edge = edges.get(next++);
            if (edge.mark.meaning() == Meaning.END) {
                throw edge.mark.refusal(
                        "a seizure ends here that has no start; add one, or name its text with --start-label.");
            }
            if (next < edges.size() && edges.get(next).mark.meaning() == Meaning.END) {
                seizures.add(new Placed(
                        edge.mark,
                        edge.onsetSeconds,
                        OptionalDouble.of(edges.get(next++).onsetSeconds - edge.onsetSeconds)));
            } else if (edge.durationSeconds.orElse(0) > 0) {
                seizures.add(edge);
            } else {
                throw edge.mark.refusal(
                        "a seizure starts here that has no end; add one, or name its text with --end-label.");
            }
        }
        return seizures;
    }
}
