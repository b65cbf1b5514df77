package org.ictus.host.recording;

import static org.ictus.hal.FrameTime.NANOS_PER_SECOND;
import static org.ictus.host.recording.EdfRecordPlan.TICK_NANOS;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.host.text.Printable;

/**
 * Makes each record's annotation signal: its time stamp, then as many annotations as fit. EDF+ lets an annotation
 * stand in any record, so a burst of them is spread out and does not widen every record of the file.
 */
final class EdfAnnotationWriter {
    /** EDFlib cuts longer texts. */
    private static final int MAX_TEXT_BYTES = 512;

    private static final int MAX_BYTES_PER_RECORD = 1_000_000;

    /** The sign, the point, seven decimals and three separators. */
    private static final int STAMP_BYTES_BEYOND_SECONDS = 12;

    private final Path file;
    private final long originNanos;
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private final ByteBuffer signal;

    EdfAnnotationWriter(
            Path file,
            EdfFamily family,
            Optional<LocalDateTime> start,
            long records,
            long lastSecond,
            List<Annotation> annotations) {
        this.file = file;
        // The header has whole seconds only; the fraction is added to every stamp and onset.
        this.originNanos = start.map(t -> t.getLong(ChronoField.NANO_OF_SECOND) / TICK_NANOS * TICK_NANOS)
                .orElse(0L);
        if (annotations.size() > Annotation.MAX_PER_FILE) {
            throw refusal("would have more than " + Annotation.MAX_PER_FILE + " annotations; write it in parts.");
        }
        annotations.stream()
                .sorted(Comparator.comparingDouble(Annotation::onsetSeconds))
                .forEachOrdered(annotation -> waiting.add(encode(annotation)));
        long totalBytes = waiting.stream().mapToLong(list -> list.length).sum();
        int longestBytes = waiting.stream().mapToInt(list -> list.length).reduce(0, Math::max);

        // With room for the longest beyond the average, every record takes at least its share.
        long bytes =
                Long.toString(lastSecond).length() + STAMP_BYTES_BEYOND_SECONDS + totalBytes / records + longestBytes;
        if (bytes > MAX_BYTES_PER_RECORD) {
            throw refusal(
                    "would have more than " + MAX_BYTES_PER_RECORD + " bytes of annotations a record; give fewer.");
        }
        this.signal = ByteBuffer.allocate((int) (bytes + Math.floorMod(-bytes, family.sampleBytes())));
    }

    int bytesPerRecord() {
        return signal.capacity();
    }

    /** The signal of the next record, which starts {@code nanos} after the first frame; valid until the next call. */
    byte[] next(long nanos) {
        byte[] bytes = signal.clear().array();
        Arrays.fill(bytes, (byte) 0);
        signal.put(list(EdfTime.formatSigned(originNanos + nanos), ""));
        while (!waiting.isEmpty() && waiting.getFirst().length <= signal.remaining()) {
            signal.put(waiting.removeFirst());
        }
        return bytes;
    }

    private byte[] encode(Annotation annotation) {
        double onset = annotation.onsetSeconds();
        double duration = annotation.durationSeconds().orElse(0);
        boolean valid =
                Math.abs(onset) < Recording.MAX_SECONDS - 1 && duration >= 0 && duration < Recording.MAX_SECONDS;
        if (!valid) {
            throw refusal("an annotation has the onset " + onset + " s and the duration " + duration
                    + " s; give times within ten years and no negative duration.");
        }
        // Control characters are the format's separators.
        String text = annotation.text().replaceAll("\\p{Cc}", " ");
        if (text.isEmpty() || text.getBytes(StandardCharsets.UTF_8).length > MAX_TEXT_BYTES) {
            throw refusal("the annotation at " + Printable.number(onset) + " s is empty or too long; give it 1 to "
                    + MAX_TEXT_BYTES + " bytes of text.");
        }
        String times = EdfTime.formatSigned(originNanos + nanos(onset));
        if (annotation.durationSeconds().isPresent()) {
            times += EdfTime.BEFORE_DURATION + EdfTime.format(nanos(duration));
        }
        return list(times, text);
    }

    private static long nanos(double seconds) {
        return Math.round(seconds * NANOS_PER_SECOND / TICK_NANOS) * TICK_NANOS;
    }

    private static byte[] list(String times, String text) {
        return (times + EdfTime.AFTER_TEXT + text + EdfTime.AFTER_TEXT + '\0').getBytes(StandardCharsets.UTF_8);
    }

    private Refusal refusal(String sentence) {
        return new Refusal(sentence).at(file);
    }
}
