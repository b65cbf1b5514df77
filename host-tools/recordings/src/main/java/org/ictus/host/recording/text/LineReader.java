package org.ictus.host.recording.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.TextFile;
import org.ictus.host.recording.OpenFile;
import org.jspecify.annotations.Nullable;

/** The lines of a text file that are not blank, one at a time, and none longer than a limit. */
final class LineReader implements AutoCloseable {
    private static final int MAX_CHARS = 1 << 16;

    private final Path file;
    private final Reader reader;
    private final char[] chars = new char[MAX_CHARS];
    private int from;
    private int to;
    private long number;
    private boolean afterReturn;
    private boolean ended;

    /** {@code ended} is false for a last line with no line end, which may have been cut. */
    record Line(Path file, long number, String text, boolean ended) {
        boolean comment() {
            return text.startsWith("%") || (text.startsWith("#") && !text.startsWith("#N/A")) || text.startsWith("//");
        }

        Refusal refusal(String sentence) {
            return new Refusal(sentence).at(file + ", line " + number);
        }
    }

    LineReader(Path file) {
        // Refuses a pipe, on which reading would wait for ever.
        OpenFile.sizeBytes(file);
        this.file = file;
        this.reader = TextFile.open(file);
    }

    /** Null after the last. */
    @Nullable
    Line next() {
        while (from < to || fill()) {
            boolean secondHalf = afterReturn && chars[from] == '\n';
            String text = take();
            number += secondHalf ? 0 : 1;
            if (text.indexOf('\0') >= 0) {
                throw new Refusal(file + ": is not text at line " + number + "; save it as UTF-8 text.");
            }
            if (!text.isBlank()) {
                return new Line(file, number, text.replace('\u00A0', ' '), ended);
            }
        }
        return null;
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw FileRefusals.cannotRead(file, e);
        }
    }

    private String take() {
        int length = 0;
        while ((from + length < to || fill()) && chars[from + length] != '\n' && chars[from + length] != '\r') {
            length++;
        }
        String text = new String(chars, from, length);
        ended = from + length < to;
        afterReturn = ended && chars[from + length] == '\r';
        from += length + (ended ? 1 : 0);
        return text;
    }

    private boolean fill() {
        if (to - from == chars.length) {
            throw new Refusal(file + ", line " + (number + 1) + ": is longer than " + MAX_CHARS
                    + " characters; save one row for each sample and one column for each channel.");
        }
        System.arraycopy(chars, from, chars, 0, to - from);
        to -= from;
        from = 0;
        try {
            int read = reader.read(chars, to, chars.length - to);
            to += Math.max(0, read);
            return read > 0;
        } catch (IOException e) {
            throw FileRefusals.cannotRead(file, e);
        }
    }
}
