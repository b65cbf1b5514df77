package org.ictus.host.label;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Labelling.Meaning;

/**
 * One row of labels or one annotation, before it is placed in a recording.
 *
 * @param place the file and line, for messages
 * @param recording the file that it is about; empty where the labels do not say
 */
record RawLabel(
        String place,
        String recording,
        Meaning meaning,
        LabelTime onset,
        Optional<LabelTime> end,
        OptionalDouble durationSeconds,
        List<String> channels) {

    /** A row whose times do not matter, such as one that says that there is no seizure. */
    static RawLabel untimed(String place, String recording, Meaning meaning) {
        return new RawLabel(
                place, recording, meaning, LabelTime.elapsed(0), Optional.empty(), OptionalDouble.empty(), List.of());
    }

    Refusal refusal(String sentence) {
        return new Refusal(sentence).at(place);
    }

    Stream<LabelTime> moments() {
        return Stream.concat(Stream.of(onset), end.stream());
    }
}
