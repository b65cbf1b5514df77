package org.ictus.device.journal;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ictus.hal.Storage;

/** Keeps EEG within what the events leave of the budget. Continuous EEG gives way first, then clips, oldest first. */
final class EegStore {
    private static final long MAX_SEGMENT_BYTES = 8 << 20;

    /** Whole segments are dropped, so they are kept small beside the budget. */
    private static final int SEGMENTS_PER_BUDGET = 32;

    /** EEG leaves this much of the disk to the events, whatever the budget says. */
    static final long DISK_RESERVE_BYTES = 16 << 20;

    private final Storage storage;
    private final long budgetBytes;
    private final Consumer<Payload> dropped;
    private final Lane clips;
    private final Lane continuous;
    private long totalBytes;
    private byte[] spare = {};

    /** @param dropped takes a record for each loss of EEG */
    EegStore(Storage storage, long budgetBytes, long bootSeq, Consumer<Payload> dropped) throws IOException {
        this.storage = storage;
        this.budgetBytes = budgetBytes;
        this.dropped = dropped;
        this.clips = new Lane(Segments.CLIPS, bootSeq);
        this.continuous = new Lane(Segments.CONTINUOUS, bootSeq);
    }

    /** EEG that cannot be stored is recorded as lost, and does not stop the trial. */
    void write(Segments stream, EegBlock block, long eventBytes) {
        Lane lane = stream == Segments.CLIPS ? clips : continuous;
        byte[] bytes = block.encode(spare);
        spare = bytes;
        try {
            boolean fits = shrinkTo(budgetBytes - eventBytes - bytes.length, lane == clips);
            if (fits && storage.freeBytes() > DISK_RESERVE_BYTES) {
                lane.append(bytes);
            } else {
                lane.fail("there is no room");
            }
        } catch (IOException e) {
            lane.fail(e.toString());
        }
    }

    void sync() {
        clips.sync();
        continuous.sync();
    }

    long totalBytes() {
        return totalBytes;
    }

    void makeWayFor(long eventBytes) throws IOException {
        shrinkTo(budgetBytes - eventBytes, true);
    }

    /** After events could not be written: if the disk is full, gives up one segment. False if it has none. */
    boolean relieveFullDisk() throws IOException {
        return storage.freeBytes() >= DISK_RESERVE_BYTES / 16 || shrinkTo(totalBytes - 1, true);
    }

    private boolean shrinkTo(long bytes, boolean dropClips) throws IOException {
        while (totalBytes > bytes && !(continuous.sizes.isEmpty() && (!dropClips || clips.sizes.isEmpty()))) {
            (continuous.sizes.isEmpty() ? clips : continuous).dropOldest();
        }
        return totalBytes <= bytes;
    }

    private final class Lane {
        private final Segments stream;
        private final NavigableMap<String, Long> sizes = new TreeMap<>();
        private String current;
        private boolean unsynced;
        private boolean failing;

        Lane(Segments stream, long bootSeq) throws IOException {
            this.stream = stream;
            List<String> existing = stream.list(storage);
            for (String name : existing) {
                grow(name, storage.size(name));
            }
            // Each dropped file costs a record, so this never reuses a name that a host may have a copy of.
            current = Collections.max(List.of(stream.after(existing), stream.name(bootSeq)));
        }

        void append(byte[] bytes) throws IOException {
            if (sizes.getOrDefault(current, 0L) >= Math.min(MAX_SEGMENT_BYTES, budgetBytes / SEGMENTS_PER_BUDGET)) {
                sync();
                current = stream.after(current);
            }
            grow(current, bytes.length);
            storage.append(current, bytes);
            unsynced = true;
            failing = false;
        }

        void sync() {
            try {
                if (unsynced && sizes.containsKey(current)) {
                    storage.sync(current);
                }
            } catch (IOException e) {
                fail(e.toString());
            }
            unsynced = false;
        }

        void dropOldest() throws IOException {
            String oldest = sizes.firstKey();
            storage.delete(oldest);
            totalBytes -= Objects.requireNonNull(sizes.remove(oldest));
            report(oldest, "its room was needed");
        }

        /** A failure that goes on is recorded once. */
        void fail(String cause) {
            if (!failing) {
                report(current, cause);
            }
            failing = true;
        }

        private void grow(String name, long bytes) {
            sizes.merge(name, bytes, Long::sum);
            totalBytes += bytes;
        }

        private void report(String file, String cause) {
            dropped.accept(new Payload.EegDropped(file, cause));
        }
    }
}
