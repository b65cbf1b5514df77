package org.ictus.host.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A kind of recording file. Each is listed in this interface's file in {@code META-INF/services}, so that this package
 * need not depend on those that have packages of their own.
 */
public interface Format {
    /** How the names of its files end, in lower case. */
    List<String> endings();

    /** Reads what describes the samples. Damage that leaves them usable goes to {@code warnings}. */
    Recording open(Path file, Stated stated, Consumer<String> warnings);

    /** Whether its file is taken over another format's of the same stem, and it is tried on unknown endings. */
    default boolean isPreferred() {
        return false;
    }

    /** False where the endings are those of notes, tables and results too. */
    default boolean endingIsProof() {
        return true;
    }

    /** Whether a file with such an ending, found in a folder, could hold samples. */
    default boolean mayHoldSamples(Path file) {
        return true;
    }

    /** The file that describes {@code file}, if that is another part of a recording in this format. */
    default Optional<Path> headerOf(Path file) {
        return Optional.empty();
    }
}
