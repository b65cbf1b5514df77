package org.ictus.device.journal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.ictus.device.loop.EarlierRun;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Recorder;
import org.ictus.device.loop.Session;
import org.ictus.device.profile.JournalSettings;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The append-only record of a device. The control thread writes to {@link #recorder()}; one other thread calls
 * {@link #drain()}, which does all the formatting and I/O. A record is <em>confirmed</em> once it has been synced, and
 * then survives any crash.
 */
public final class Journal {
    /** Over a second of the fastest pulses, before the half-way mark turns the output off. */
    public static final int RING_ENTRIES = 1 << 15;

    private static final int POSTED_RECORDS = 4096;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long EEG_SYNC_NANOS = 5_000_000_000L;

    private final Clock clock;
    private final JournalSettings settings;
    private final Consumer<ObjectNode> confirmed;
    private final History history;
    private final long offsetNanos;
    private final ArmingFile armingFile;
    private final EventLog events;
    private final EegStore eeg;
    private final ImageArchive images;
    private final EntryRing ring;
    private final RingRecorder recorder;
    private final Records records;
    private final BlockingQueue<Map.Entry<Kind, ObjectNode>> posted = new ArrayBlockingQueue<>(POSTED_RECORDS);
    private final AtomicLong postsLost = new AtomicLong();
    private volatile long usedBytes;
    private @Nullable EegTap tap;
    private long retryNanos;
    private long eegSyncNanos;
    private Follower follower = (utc, payload) -> {};

    /** Follows the journal on the draining thread, and may {@link #post} to it. */
    public interface Follower {
        /** Hears a record before it is stored, and so also while the disk is failing. */
        void added(Instant utc, Payload payload);

        /** Called at every drain. */
        default void tick() {}
    }

    /**
     * Reads the history, and returns once this start is confirmed.
     *
     * @param boot fields that describe the device
     * @param confirmed hears each record once it is confirmed, on the draining thread
     */
    public Journal(
            Board board, JournalSettings settings, int ringEntries, ObjectNode boot, Consumer<ObjectNode> confirmed)
            throws IOException {
        this.clock = board.clock();
        this.settings = settings;
        this.confirmed = confirmed;
        this.history = History.read(board.storage());
        this.armingFile = new ArmingFile(board.storage());
        this.offsetNanos = history.deviceNanos() - clock.nowNanos();
        this.events = new EventLog(board.storage(), history.lastSeq());
        this.eeg = new EegStore(board.storage(), settings.budgetBytes(), history.lastSeq() + 1, this::note);
        this.images = new ImageArchive(board.storage(), settings.budgetBytes(), this::note);
        this.ring = new EntryRing(ringEntries);
        this.recorder = new RingRecorder(ring, settings.continuous());
        this.records = new Records(offsetNanos);
        note(
                Kind.BOOT,
                boot.put("afterCrash", !history.shutDown())
                        .put("assumedTrain", history.trainUnaccounted())
                        .put("armed", false)
                        .put("episodes", history.episodes()));
        // EEG gives way only at the first drain, so that the follower hears of it.
        store();
    }

    public Recorder recorder() {
        return recorder;
    }

    /** The state at this start. */
    public History history() {
        return history;
    }

    /** The part of that state which the control thread needs. */
    public EarlierRun earlierRun() {
        return new EarlierRun(
                history.trainsNanos().stream().map(nanos -> nanos - offsetNanos).toList(),
                history.trainEndNanos() - offsetNanos,
                history.episodes(),
                history.wasArmed(),
                history.standing(armingFile.atStart()));
    }

    /** Whether a restart could find an arming on the disk. For any thread. */
    public boolean holdsArming() {
        return recorder.standing() != null || armingFile.mayExist();
    }

    /** For a stop that came too late for the loop: makes sure that no restart resumes. Call it after {@link #close}. */
    public void forgetArming() throws IOException {
        armingFile.store(null);
    }

    /** Call it before the first drain. */
    public void follow(Follower next) {
        follower = next;
    }

    /** Device time less the board's clock. */
    public long offsetNanos() {
        return offsetNanos;
    }

    /** The size of the events, the images and the EEG together. For any thread. */
    public long usedBytes() {
        return usedBytes;
    }

    /** Adds a record from any thread but the control thread. It is timed and confirmed by the next drain. */
    public void post(Payload payload) {
        post(Kind.of(payload), JournalRecord.fieldsOf(payload));
    }

    /** The same, with fields of the caller's own. */
    public void post(Kind kind, ObjectNode fields) {
        if (!posted.offer(Map.entry(kind, fields))) {
            postsLost.incrementAndGet();
        }
    }

    /** Writes what has gathered. A failure turns the output off, and is tried again a second later. */
    public void drain() {
        follower.tick();
        takeEntries();
        if (clock.nowNanos() >= retryNanos) {
            try {
                flush();
            } catch (IOException e) {
                failed();
            }
        }
        copyEeg(false);
    }

    /** Writes all that is left, once the loop has finished. The end counts as orderly only if nothing was lost. */
    public void close() throws IOException {
        do {
            takeEntries();
            flush();
        } while (ring.peek() != null);
        copyEeg(true);
        takeEntries();
        note(new Payload.Shutdown());
        flush();
    }

    /** For a draining thread that cannot go on. */
    public void abandon() {
        recorder.report(Fault.JOURNAL_FAILED);
    }

    private void takeEntries() {
        for (Entry entry = ring.peek(); entry != null && events.hasRoom(); entry = ring.peek()) {
            Payload payload = records.payload(entry);
            long seq = payload == null ? 0 : add(entry, payload);
            if (entry.subject instanceof Session session) {
                images.keep(session.program().image(), events.totalBytes());
                copyEeg(true);
                tap = new EegTap(session, seq, settings, (stream, block) -> eeg.write(stream, block, bytesBesideEeg()));
            } else if (tap != null) {
                tap.see(entry);
            }
            ring.release();
        }
        while (!posted.isEmpty() && events.hasRoom()) {
            Map.Entry<Kind, ObjectNode> record = posted.remove();
            note(record.getKey(), record.getValue());
        }
        long lost = events.hasRoom() ? ring.takeDropped() + postsLost.getAndSet(0) : 0;
        if (lost > 0) {
            note(new Payload.RecordsLost(lost, ""));
        }
    }

    private void note(Payload payload) {
        note(Kind.of(payload), JournalRecord.fieldsOf(payload));
    }

    private void note(Kind kind, ObjectNode fields) {
        Instant utc = Instant.ofEpochMilli(clock.wallMillis());
        JournalRecord.payloadOf(kind.word(), fields).ifPresent(payload -> follower.added(utc, payload));
        events.add(kind, clock.nowNanos() + offsetNanos, utc, fields);
    }

    private long add(Entry entry, Payload payload) {
        Instant utc = Instant.ofEpochMilli(clock.wallMillis() - (clock.nowNanos() - entry.nanos) / 1_000_000);
        follower.added(utc, payload);
        ObjectNode fields = JsonNodeFactory.instance.objectNode().put("frame", entry.frame);
        return events.add(entry.kind, entry.nanos + offsetNanos, utc, fields.setAll(JournalRecord.fieldsOf(payload)));
    }

    private void flush() throws IOException {
        store();
        eeg.makeWayFor(bytesBesideEeg());
        images.shrinkTo(settings.budgetBytes() - events.totalBytes());
        usedBytes = bytesBesideEeg() + eeg.totalBytes();
    }

    private long bytesBesideEeg() {
        return events.totalBytes() + images.totalBytes();
    }

    private void store() throws IOException {
        try {
            armingFile.store(recorder.standing());
        } finally {
            // Either of the two keeps a restart from resuming, so the failure of one must not hold up the other.
            events.flush().forEach(confirmed);
        }
        recorder.confirm(ring.consumed());
        recorder.report(events.totalBytes() >= settings.budgetBytes() ? Fault.JOURNAL_FULL : null);
    }

    private void failed() {
        recorder.report(Fault.JOURNAL_FAILED);
        retryNanos = clock.nowNanos() + RETRY_NANOS;
        try {
            // The failure is about to disarm the device, and the journal will not be able to say so.
            armingFile.store(null);
            if (!eeg.relieveFullDisk()) {
                images.shrinkTo(images.totalBytes() - 1);
            }
        } catch (IOException e) {
            retryNanos += RETRY_NANOS;
        }
    }

    private void copyEeg(boolean all) {
        if (tap != null) {
            tap.copy(all);
        }
        if (all || clock.nowNanos() >= eegSyncNanos) {
            eegSyncNanos = clock.nowNanos() + EEG_SYNC_NANOS;
            eeg.sync();
        }
    }
}
