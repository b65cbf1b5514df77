package org.ictus.host.recording;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Stream;

/** Decodes EDF and BDF samples in bulk, in memory that depends neither on the file's length nor on its records'. */
final class EdfSampleReader implements SampleReader {
    private static final VarHandle INT16 = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int SHARED_WINDOW_BYTES = 1 << 20;
    private static final int OWN_WINDOW_BYTES = 1 << 15;
    private static final int ALL_WINDOWS_BYTES = 1 << 24;

    private static final int CODES = 1 << 16;
    private static final int LEAST_SAMPLES_FOR_TABLES = 4 * CODES;

    private final EdfHeader header;
    private final OpenFile file;
    private final EdfSegments segments;
    private final long originNanos;
    private final int sampleBytes;
    private final Cursor[] cursors;

    EdfSampleReader(EdfHeader header, EdfTimeline timeline, OpenFile file, List<Column> columns) {
        boolean hasGaps = timeline.gapNanos() > 0;
        this.header = header;
        this.file = file;
        this.segments = new EdfSegments(header, file, hasGaps);
        this.originNanos = hasGaps ? timeline.originNanos() : 0;
        this.sampleBytes = header.family().sampleBytes();
        this.cursors = new Cursor[columns.size()];
        // Small records are read many at a time for all columns; of large ones each column reads just its own part.
        boolean small = header.recordBytes() <= SHARED_WINDOW_BYTES / 16;
        FileWindow shared = header.window(file, small ? SHARED_WINDOW_BYTES : 0);
        for (int i = 0; i < cursors.length; i++) {
            EdfSignal signal = header.signals().get(columns.get(i).signal());
            int ownBytes = Math.min(OWN_WINDOW_BYTES, ALL_WINDOWS_BYTES / cursors.length);
            FileWindow window =
                    small ? shared : header.window(file, (int) Math.min(ownBytes, header.bytesPerRecord(signal)));
            cursors[i] = new Cursor(signal, columns.get(i).scale(), window);
        }
    }

    @Override
    public boolean nextSegment() {
        boolean found = segments.next();
        for (Cursor cursor : cursors) {
            cursor.partPosition = header.position(segments.firstRecord()) + cursor.signal.offsetBytes();
            cursor.sample = 0;
            cursor.remaining = segments.records() * cursor.signal.samplesPerRecord();
        }
        return found;
    }

    @Override
    public long segmentStartNanos() {
        return segments.startNanos() - originNanos;
    }

    @Override
    public long remaining(int column) {
        return cursors[column].remaining;
    }

    @Override
    public void read(int column, double[] values, int offset, int stride, int count) {
        Cursor cursor = cursors[column];
        for (int done = 0; done < count; ) {
            int run = cursor.advance(count - done);
            if (sampleBytes == 2) {
                cursor.decode16(values, offset + done * stride, stride, run);
            } else {
                cursor.decode24(values, offset + done * stride, stride, run);
            }
            done += run;
        }
    }

    @Override
    public Optional<Mapped> mapped(DoubleToIntFunction mapping) {
        long samples = Stream.of(cursors)
                .mapToLong(cursor -> cursor.signal.samplesPerRecord() * header.records())
                .min()
                .orElse(0);
        // A short file is converted sooner than its tables could be made.
        if (sampleBytes != 2 || samples < LEAST_SAMPLES_FOR_TABLES) {
            return Optional.empty();
        }
        Map<List<Double>, int[]> byScale = new HashMap<>();
        int[][] tables = Stream.of(cursors)
                .map(cursor ->
                        byScale.computeIfAbsent(List.of(cursor.gain, cursor.offset), scale -> cursor.table(mapping)))
                .toArray(int[][]::new);
        return Optional.of((column, values, offset, stride, count) -> {
            for (int done = 0; done < count; ) {
                int run = cursors[column].advance(count - done);
                cursors[column].lookUp(tables[column], values, offset + done * stride, stride, run);
                done += run;
            }
        });
    }

    @Override
    public void close() {
        file.close();
    }

    /** One column's place in the file. Samples beyond the declared range follow the same line as the others. */
    private final class Cursor {
        private final EdfSignal signal;
        private final double gain;
        private final double offset;
        private final FileWindow window;
        private final int windowSamples;
        private long partPosition;
        private int sample;
        private long remaining;
        /** Where in the window the last run starts. */
        private int from;

        Cursor(EdfSignal signal, double scale, FileWindow window) {
            this.signal = signal;
            this.gain = signal.gain() * scale;
            this.offset = signal.offset() * scale;
            this.window = window;
            this.windowSamples = window.bytes().length / sampleBytes;
        }

        /** Loads the next run of up to {@code wanted} samples, and returns its length. */
        int advance(int wanted) {
            if (wanted > remaining) {
                throw new IllegalArgumentException(wanted + " samples asked of " + remaining);
            }
            if (sample == signal.samplesPerRecord()) {
                partPosition += header.recordBytes();
                sample = 0;
            }
            int run = Math.min(wanted, Math.min(signal.samplesPerRecord() - sample, windowSamples));
            from = window.load(partPosition + (long) sample * sampleBytes, run * sampleBytes);
            sample += run;
            remaining -= run;
            return run;
        }

        int[] table(DoubleToIntFunction mapping) {
            int[] table = new int[CODES];
            Arrays.setAll(table, code -> mapping.applyAsInt((short) code * gain + offset));
            return table;
        }

        void lookUp(int[] table, int[] values, int first, int stride, int count) {
            byte[] bytes = window.bytes();
            // Masking by the table's own length lets the compiler drop the check of the index.
            int mask = table.length - 1;
            for (int i = 0, to = first; i < count; i++, to += stride) {
                values[to] = table[(short) INT16.get(bytes, from + 2 * i) & mask];
            }
        }

        void decode16(double[] values, int first, int stride, int count) {
            byte[] bytes = window.bytes();
            for (int i = 0, to = first; i < count; i++, to += stride) {
                values[to] = (short) INT16.get(bytes, from + 2 * i) * gain + offset;
            }
        }

        void decode24(double[] values, int first, int stride, int count) {
            byte[] bytes = window.bytes();
            for (int i = 0, to = first; i < count; i++, to += stride) {
                int low = (short) INT16.get(bytes, from + 3 * i) & 0xFFFF;
                values[to] = ((bytes[from + 3 * i + 2] << 16) | low) * gain + offset;
            }
        }
    }
}
