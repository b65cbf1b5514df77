package org.ictus.host.recording;

/** Walks through the gap-free runs of data records, by the time stamp that opens each record's annotations. */
final class EdfSegments {
    /** Stamps are rounded and clocks drift. A record that is early by no more than this follows its predecessor. */
    static final long MAX_EARLY_NANOS = 100_000_000;

    private static final int MAX_STAMP_BYTES = 64;
    private static final int WINDOW_BYTES = 1 << 16;

    private final EdfHeader header;
    private final OpenFile file;
    private final FileWindow window;
    private final boolean byStamps;
    private final long maxLateNanos;
    private long firstRecord;
    private long endRecord;
    private long startNanos;

    /** Without {@code byStamps}, the whole file is one segment that starts at zero. */
    EdfSegments(EdfHeader header, OpenFile file, boolean byStamps) {
        this.header = header;
        this.file = file;
        this.byStamps = byStamps;
        this.window = header.window(file, header.recordBytes() < WINDOW_BYTES / 8 ? WINDOW_BYTES : MAX_STAMP_BYTES);
        int mostSamples =
                header.signals().stream().mapToInt(EdfSignal::samplesPerRecord).reduce(1, Math::max);
        // Half a sample of the fastest signal, so that even one lost sample is a gap.
        this.maxLateNanos = Math.min(header.recordNanos() / mostSamples / 2, MAX_EARLY_NANOS);
    }

    /** Moves to the next segment, or the first, and refuses a stamp that is missing or goes back in time. */
    boolean next() {
        firstRecord = endRecord;
        if (firstRecord == header.records()) {
            return false;
        }
        if (!byStamps) {
            endRecord = header.records();
            return true;
        }
        startNanos = requireStampNanos(firstRecord);
        for (endRecord = firstRecord + 1; endRecord < header.records(); endRecord++) {
            long lateNanos = requireStampNanos(endRecord) - endNanos();
            if (lateNanos > maxLateNanos) {
                break;
            }
            if (-lateNanos > Math.min(MAX_EARLY_NANOS, header.recordNanos() / 2)) {
                throw EdfHeader.damaged(
                        file.path(), "record " + (endRecord + 1) + " starts before the one before it has ended");
            }
        }
        return true;
    }

    long firstRecord() {
        return firstRecord;
    }

    long records() {
        return endRecord - firstRecord;
    }

    /** Counted, as stamps are, from the header's start time. */
    long startNanos() {
        return startNanos;
    }

    long endNanos() {
        return startNanos + records() * header.recordNanos();
    }

    /** The time stamp of {@code record}, or {@link EdfTime#INVALID}. */
    long stampNanos(long record) {
        if (header.annotationSignals().isEmpty()) {
            return EdfTime.INVALID;
        }
        EdfSignal signal = header.annotationSignals().get(0);
        int length = (int) Math.min(MAX_STAMP_BYTES, header.bytesPerRecord(signal));
        int from = window.load(header.position(record) + signal.offsetBytes(), length);
        byte[] bytes = window.bytes();
        int end = EdfTime.find(bytes, from, from + length, EdfTime.AFTER_TEXT);
        // A list whose first text is not empty is an ordinary annotation, and says nothing of the record's time.
        if (end + 1 >= from + length || (bytes[end + 1] != EdfTime.AFTER_TEXT && bytes[end + 1] != 0)) {
            return EdfTime.INVALID;
        }
        return EdfTime.parseNanos(bytes, from, EdfTime.find(bytes, from, end, EdfTime.BEFORE_DURATION));
    }

    private long requireStampNanos(long record) {
        long nanos = stampNanos(record);
        if (nanos == EdfTime.INVALID) {
            throw EdfHeader.damaged(
                    file.path(), "record " + (record + 1) + " has no valid time stamp within the limit of ten years");
        }
        return nanos;
    }
}
