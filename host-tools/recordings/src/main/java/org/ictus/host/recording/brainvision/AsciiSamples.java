package org.ictus.host.recording.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.FileWindow;
import org.ictus.host.recording.OpenFile;
import org.ictus.host.recording.stored.Decimals;
import org.ictus.host.recording.stored.RowValues;
import org.ictus.host.recording.stored.Values;
import org.ictus.host.text.Printable;

/** BrainVision samples as text: a line for each frame, or one for each channel. Lines may be of any length. */
final class AsciiSamples implements Values.Opener {
    private static final int WINDOW_BYTES = 1 << 13;
    private static final int MAX_WORD_CHARS = 100;

    private final Path path;
    private final int channels;
    private final boolean vectorized;
    private final long skippedColumns;
    private final List<Long> lineStarts = new ArrayList<>();
    private long frames;

    /** Reads the file once, to count and check its numbers. */
    AsciiSamples(Path path, IniFile header, int channels, boolean vectorized) {
        this.path = path;
        this.channels = channels;
        this.vectorized = vectorized;
        this.skippedColumns = header.count("ASCII Infos", "SkipColumns", 1000);
        long skippedLines = header.count("ASCII Infos", "SkipLines", 1000);
        try (OpenFile file = new OpenFile(path)) {
            WordCursor words = new WordCursor(file, 0);
            for (long line = 1; words.position < file.sizeBytes(); line++) {
                if (line > skippedLines) {
                    survey(words, line);
                }
                words.endLine();
            }
        }
        Refusal.unless(
                !vectorized || lineStarts.size() == channels,
                path + ": has " + lineStarts.size() + " lines for " + channels + " channels; export it again.");
    }

    long frames() {
        return frames;
    }

    private void survey(WordCursor words, long line) {
        words.skip(skippedColumns);
        long start = words.position;
        long count = 0;
        for (String word = words.next(); !word.isEmpty(); word = words.next()) {
            if (Double.isNaN(Decimals.parse(word)) && !word.equalsIgnoreCase("NaN")) {
                throw new Refusal(path + ", line " + line + ": " + Printable.quoted(word)
                        + " is not a number; check SkipLines and SkipColumns in the header.");
            }
            count++;
        }
        if (count == 0) {
            return;
        }
        long expected = !vectorized ? channels : lineStarts.isEmpty() ? count : frames;
        if (count != expected) {
            throw new Refusal(
                    path + ", line " + line + ": has " + count + " numbers, not " + expected + "; export it again.");
        }
        frames = vectorized ? count : frames + 1;
        if (lineStarts.size() <= channels) {
            lineStarts.add(start);
        }
    }

    @Override
    public Values open(int[] tracks) {
        return new RowValues(new Frames(new OpenFile(path), tracks), tracks.length);
    }

    private final class Frames implements RowValues.Rows {
        private final OpenFile file;
        private final int[] tracks;
        private final List<WordCursor> cursors;
        private final double[] frame = new double[channels];

        Frames(OpenFile file, int[] tracks) {
            this.file = file;
            this.tracks = tracks;
            this.cursors = (vectorized ? Arrays.stream(tracks) : IntStream.of(0))
                    .mapToObj(line -> new WordCursor(file, lineStarts.get(line)))
                    .toList();
        }

        @Override
        public void next(double[] row) {
            for (int i = 0; !vectorized && i < channels; i++) {
                frame[i] = Decimals.parse(nextOfFrames(cursors.get(0)));
            }
            for (int i = 0; i < row.length; i++) {
                row[i] = vectorized ? Decimals.parse(cursors.get(i).next()) : frame[tracks[i]];
            }
        }

        private String nextOfFrames(WordCursor words) {
            String word = words.next();
            while (word.isEmpty() && words.position < file.sizeBytes()) {
                words.endLine();
                words.skip(skippedColumns);
                word = words.next();
            }
            return word;
        }

        @Override
        public void close() {
            file.close();
        }
    }

    /** A place in the file that moves from word to word. */
    private static final class WordCursor {
        private final FileWindow window;
        private final long sizeBytes;
        private final StringBuilder word = new StringBuilder();
        private long position;

        WordCursor(OpenFile file, long position) {
            this.window = new FileWindow(file, file.sizeBytes(), WINDOW_BYTES);
            this.sizeBytes = file.sizeBytes();
            this.position = position;
        }

        /** Empty at the end of the line. */
        String next() {
            word.setLength(0);
            for (char c = peek(); c != '\n' && (c > ' ' || word.isEmpty()); c = peek()) {
                if (c > ' ' && word.length() < MAX_WORD_CHARS) {
                    word.append(c);
                }
                position++;
            }
            return word.toString();
        }

        void skip(long words) {
            for (long i = 0; i < words; i++) {
                next();
            }
        }

        void endLine() {
            while (peek() != '\n') {
                position++;
            }
            position++;
        }

        private char peek() {
            return position < sizeBytes ? (char) (window.bytes()[window.load(position, 1)] & 0xFF) : '\n';
        }
    }
}
