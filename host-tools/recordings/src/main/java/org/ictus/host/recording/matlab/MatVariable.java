package org.ictus.host.recording.matlab;

import java.util.List;
import java.util.Locale;
import java.util.function.LongToDoubleFunction;

/**
 * A real matrix or some lines of text in a MATLAB file, whichever version wrote it.
 *
 * @param name with the structures that hold it in front, as in {@code EEG.data}
 * @param numbers by their place in column-major order; valid while the file is open
 * @param texts empty for a matrix
 */
record MatVariable(String name, long rows, long columns, LongToDoubleFunction numbers, List<String> texts) {
    static MatVariable ofTexts(String name, List<String> texts) {
        return new MatVariable(name, 0, 0, index -> Double.NaN, texts);
    }

    long frames() {
        return Math.max(rows, columns);
    }

    long channels() {
        return Math.min(rows, columns);
    }

    /** Time runs along the longer side. */
    double sample(int channel, long frame) {
        return numbers.applyAsDouble(rows >= columns ? channel * rows + frame : frame * rows + channel);
    }

    /** What is in front of the last dot, with the dot. */
    String parent() {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    /** The last part of the name, in lower case and without underscores. */
    String key() {
        return name.substring(parent().length()).toLowerCase(Locale.ROOT).replace("_", "");
    }
}
