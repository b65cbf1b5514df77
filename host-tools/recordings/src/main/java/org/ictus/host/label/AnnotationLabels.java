package org.ictus.host.label;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Labelling.Meaning;
import org.ictus.host.recording.Recording;
import org.ictus.host.text.Printable;

/** The seizures among the annotations of a recording. Their text may name people, so no message quotes it. */
final class AnnotationLabels {
    /** BrainVision gives a mark that is a point the length of one sample. */
    private static final double POINT_SECONDS = 0.05;

    private AnnotationLabels() {}

    /** Whether any annotation is, or may be, about a seizure. */
    static boolean anyIn(Recording recording) {
        LabelVocabulary vocabulary = new LabelVocabulary(recording.stated().labelling());
        return recording.annotations().stream()
                .anyMatch(note -> vocabulary
                        .meaning(note.text())
                        .map(meaning -> meaning != Meaning.IGNORED
                                && (meaning != Meaning.BACKGROUND || note.text().equals("bckg")))
                        .orElseGet(() -> LabelVocabulary.doubtful(note.text())));
    }

    static LabelSet read(Recording recording, Labelling labelling) {
        LabelVocabulary vocabulary = new LabelVocabulary(labelling);
        List<RawLabel> marks = new ArrayList<>();
        for (Annotation note : recording.annotations()) {
            Optional<Meaning> meaning = vocabulary.meaning(note.text());
            if (meaning.isEmpty() && !LabelVocabulary.doubtful(note.text())) {
                continue;
            }
            String place = recording.path() + ", annotation at " + Printable.number(note.onsetSeconds()) + " s";
            Refusal.unless(
                    meaning.isPresent(),
                    place + ": may or may not mark a seizure; see its text with 'ictus info', and "
                            + LabelVocabulary.OPTIONS + ".");
            OptionalDouble duration = note.durationSeconds().stream()
                    .filter(seconds -> seconds > POINT_SECONDS)
                    .findAny();
            Meaning meant = meaning.get() == Meaning.SEIZURE && duration.isEmpty() ? Meaning.START : meaning.get();
            marks.add(new RawLabel(
                    place, "", meant, LabelTime.elapsed(note.onsetSeconds()), Optional.empty(), duration, List.of()));
        }
        OptionalDouble seconds =
                recording.signals().isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(recording.durationSeconds());
        return new LabelSet(recording.path(), marks, seconds, recording.start(), labelling);
    }
}
