package org.ictus.host.recording;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.host.text.Printable;

/**
 * What the user says of recordings because their files do not. Each part has an option, which a reader names when it
 * needs that part.
 *
 * @param part the variables of a MATLAB file, or the stream of an Open Ephys recording; empty if there is only one
 * @param start the wall-clock time of the first sample, which replaces the file's
 */
public record Stated(
        OptionalDouble rateHz, Raw raw, List<String> part, Optional<LocalDateTime> start, Labelling labelling) {
    public static final Stated NOTHING =
            new Stated(OptionalDouble.empty(), Raw.UNKNOWN, List.of(), Optional.empty(), Labelling.USUAL);

    /** How bare counts are laid out and scaled. */
    public record Raw(OptionalInt channels, OptionalDouble microvoltsPerCount, String sampleType, long headerBytes) {
        public static final Raw UNKNOWN = new Raw(OptionalInt.empty(), OptionalDouble.empty(), "int16", 0);
    }

    /** The rate that {@code file} gives if it does, and otherwise the user's. */
    public Rate rate(Path file, OptionalDouble ownHz, Consumer<String> warnings) {
        if (ownHz.isEmpty()) {
            return Rate.of(
                    file,
                    rateHz.orElseThrow(() -> new Refusal(
                            file + ": does not state its sampling rate; give it in Hz, as in --sample-rate 1000.")));
        }
        Rate own = Rate.of(file, ownHz.getAsDouble());
        if (rateHz.isPresent() && !own.equals(Rate.of(file, rateHz.getAsDouble()))) {
            warnings.accept(file + ": states " + Printable.number(own.hertz()) + " Hz, so --sample-rate is not used.");
        }
        return own;
    }
}
