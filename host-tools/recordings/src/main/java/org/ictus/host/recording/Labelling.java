package org.ictus.host.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where the user keeps the labels of recordings, and in what words.
 *
 * @param file one that replaces the labels beside each recording
 * @param annotated whether the annotations are the labels even where they mark no seizure
 * @param several whether {@code file} serves more than one recording
 * @param words the lab's own texts, in which * stands for anything, by what they mean
 */
public record Labelling(
        Optional<Path> file,
        boolean annotated,
        boolean several,
        Map<Meaning, List<String>> words,
        Optional<Times> times) {
    public static final Labelling USUAL = new Labelling(Optional.empty(), false, false, Map.of(), Optional.empty());

    /** What the text of a label can say. */
    public enum Meaning {
        SEIZURE,
        START,
        END,
        BACKGROUND,
        IGNORED
    }

    /** What a time such as 01:02:03 counts from: midnight, or the first sample. */
    public enum Times {
        CLOCK,
        ELAPSED
    }
}
