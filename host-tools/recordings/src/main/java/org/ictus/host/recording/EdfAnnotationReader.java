package org.ictus.host.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.ictus.core.Refusal;

/** Collects the annotations of every annotation signal in every record. {@link EdfTime} shows their form. */
final class EdfAnnotationReader {
    private static final int MAX_SIGNAL_BYTES = 1 << 24;
    private static final int MAX_TEXT_BYTES = 1 << 26;
    private static final int WINDOW_BYTES = 1 << 16;

    private final OpenFile file;
    private final long originNanos;
    private final List<Annotation> annotations = new ArrayList<>();
    private long textBytes;
    private long damagedLists;

    private EdfAnnotationReader(OpenFile file, long originNanos) {
        this.file = file;
        this.originNanos = originNanos;
    }

    static List<Annotation> read(EdfHeader header, OpenFile file, long originNanos, Consumer<String> warnings) {
        long longestBytes = header.annotationSignals().stream()
                .mapToLong(header::bytesPerRecord)
                .reduce(0, Math::max);
        if (longestBytes == 0) {
            return List.of();
        }
        if (longestBytes > MAX_SIGNAL_BYTES) {
            throw tooMany(file, MAX_SIGNAL_BYTES + " bytes of annotations in one record");
        }
        int readAheadBytes = header.recordBytes() < WINDOW_BYTES / 8 ? WINDOW_BYTES : 0;
        FileWindow window = header.window(file, (int) Math.max(longestBytes, readAheadBytes));
        EdfAnnotationReader reader = new EdfAnnotationReader(file, originNanos);
        for (long record = 0; record < header.records(); record++) {
            for (EdfSignal signal : header.annotationSignals()) {
                int length = (int) header.bytesPerRecord(signal);
                int from = window.load(header.position(record) + signal.offsetBytes(), length);
                reader.parseLists(window.bytes(), from, from + length);
            }
        }
        if (reader.damagedLists > 0) {
            warnings.accept(file.path() + ": skipped annotations with no valid time: " + reader.damagedLists + ".");
        }
        reader.annotations.sort(Comparator.comparingDouble(Annotation::onsetSeconds));
        return reader.annotations;
    }

    private void parseLists(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            int end = EdfTime.find(bytes, at, to, '\0');
            if (end > at) {
                parseList(bytes, at, end);
            }
            at = end + 1;
        }
    }

    private void parseList(byte[] bytes, int from, int to) {
        int timesEnd = EdfTime.find(bytes, from, to, EdfTime.AFTER_TEXT);
        int onsetEnd = EdfTime.find(bytes, from, timesEnd, EdfTime.BEFORE_DURATION);
        boolean hasDuration = onsetEnd + 1 < timesEnd;
        long onsetNanos = EdfTime.parseNanos(bytes, from, onsetEnd);
        long durationNanos = hasDuration ? EdfTime.parseNanos(bytes, onsetEnd + 1, timesEnd) : 0;
        if (timesEnd == to || onsetNanos == EdfTime.INVALID || durationNanos < 0) {
            damagedLists++;
            return;
        }
        OptionalDouble duration =
                hasDuration ? OptionalDouble.of(EdfTime.seconds(durationNanos)) : OptionalDouble.empty();
        int at = timesEnd + 1;
        while (at < to) {
            int end = EdfTime.find(bytes, at, to, EdfTime.AFTER_TEXT);
            if (end > at) {
                checkRoom(end - at);
                String text = EdfField.decode(bytes, at, end - at);
                annotations.add(new Annotation(EdfTime.seconds(onsetNanos - originNanos), duration, text));
            }
            at = end + 1;
        }
    }

    private void checkRoom(int bytes) {
        textBytes += bytes;
        if (annotations.size() == Annotation.MAX_PER_FILE || textBytes > MAX_TEXT_BYTES) {
            throw tooMany(file, Annotation.MAX_PER_FILE + " annotations or " + MAX_TEXT_BYTES + " bytes of their text");
        }
    }

    private static Refusal tooMany(OpenFile file, String limit) {
        return new Refusal(file.path() + ": has more than " + limit + "; export it in parts, or with fewer.");
    }
}
