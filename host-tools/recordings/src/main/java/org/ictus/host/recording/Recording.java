package org.ictus.host.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A recording on disk, whatever its format. It holds no open file and nothing that grows with its length but its gaps,
 * and may be shared between threads. Times count from its first sample.
 */
public interface Recording {
    /** Ten years: no recording, label or time stamp may reach further. */
    long MAX_SECONDS = 315_576_000;

    /** Reads the header. Damage that leaves the samples usable goes to {@code warnings}; the rest is refused. */
    static Recording open(Path path, Consumer<String> warnings) {
        return open(path, Stated.NOTHING, warnings);
    }

    /** The same, with what the user adds. A folder stands for the one recording in it. */
    static Recording open(Path path, Stated stated, Consumer<String> warnings) {
        return Formats.open(Files.isDirectory(path) ? RecordingFiles.only(path, warnings) : path, stated, warnings);
    }

    /** The file that it is known by, which is its header where it has several. */
    Path path();

    /** The file with the samples, or the first of them. */
    Path samplesFile();

    /** What the user said when it was opened. */
    Stated stated();

    /** For people, as in "EDF+D". */
    String format();

    /** In file order. */
    List<Signal> signals();

    /** Read from the file at each call, and sorted by onset. Their text may name people: keep it out of logs. */
    List<Annotation> annotations();

    /** The wall-clock time of the first sample, unless it is anonymised or garbled. */
    Optional<LocalDateTime> start();

    /** From the first sample to the end of the last, gaps included. */
    double durationSeconds();

    /** The part of {@link #durationSeconds()} that has no samples. */
    double gapSeconds();

    /** Opens the file for reading {@code columns}. Most callers want {@link RecordingSource} instead. */
    SampleReader samples(List<SampleReader.Column> columns);
}
