package org.ictus.host.recording.openephys;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Annotation;

/** The messages and TTL edges of an Open Ephys recording, as annotations. */
final class OpenEphysEvents {
    private static final int MAX_TEXT_CHARS = 1 << 26;

    private final List<Annotation> annotations = new ArrayList<>();
    private final long firstSample;
    private final double rateHz;
    private long textChars;

    private OpenEphysEvents(long firstSample, double rateHz) {
        this.firstSample = firstSample;
        this.rateHz = rateHz;
    }

    /** Sample numbers count from the start of acquisition, so the recording's {@code firstSample} is taken off. */
    static List<Annotation> read(List<Path> folders, long firstSample, double rateHz) {
        OpenEphysEvents events = new OpenEphysEvents(firstSample, rateHz);
        for (Path folder : folders) {
            Stream.of("text.npy", "states.npy", "channel_states.npy")
                    .map(folder::resolve)
                    .filter(Files::exists)
                    .findFirst()
                    .ifPresent(file -> NpyFile.sampleNumbers(folder).ifPresent(numbers -> events.add(file, numbers)));
        }
        return events.annotations;
    }

    private void add(Path file, NpyFile numbers) {
        try (numbers;
                NpyFile what = new NpyFile(file)) {
            for (long i = 0; i < Math.min(numbers.length(), what.length()); i++) {
                String text = what.holdsIntegers() ? edge(what.integer(i)) : what.text(i);
                textChars += text.length();
                if (annotations.size() == Annotation.MAX_PER_FILE || textChars > MAX_TEXT_CHARS) {
                    throw new Refusal(file + ": has more than " + Annotation.MAX_PER_FILE + " events or "
                            + MAX_TEXT_CHARS + " characters; move it out of the recording's folder.");
                }
                annotations.add(
                        new Annotation((numbers.integer(i) - firstSample) / rateHz, OptionalDouble.empty(), text));
            }
        }
    }

    private static String edge(long state) {
        return "TTL " + Math.abs(state) + (state > 0 ? " on" : " off");
    }
}
