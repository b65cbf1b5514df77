package org.ictus.device.journal;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ictus.core.safety.Interlock;
import org.ictus.core.safety.Limits;
import org.ictus.device.loop.ArmingTerms;
import org.ictus.hal.Storage;
import org.jspecify.annotations.Nullable;

/**
 * What a device must remember across a restart, read back from the last day of its journal.
 *
 * <p><em>Device time</em> runs only while the device does, and goes on from the last record. It can only fall behind
 * real time, so a dose never looks older than it is, whatever happens to the wall clock.
 */
public final class History {
    /** The longest limit is a day; the rest covers a delayed train. */
    private static final long REACH_NANOS = 25 * 3_600_000_000_000L;

    private final List<Long> trainsNanos = new ArrayList<>();
    private long lastSeq;
    private long deviceNanos;
    private long trainEndNanos = Interlock.LONG_AGO_NANOS;
    private long episodes;
    private final Map<String, Payload.Attention> attention = new TreeMap<>();
    private @Nullable Instant utc;
    private boolean armed;
    private boolean undecided;
    private String arming = "";
    private String disarmCause = "";
    private boolean shutDown = true;
    private String program = "";
    private String sites = "";

    private History() {}

    static History read(Storage storage) throws IOException {
        List<String> segments = Segments.EVENTS.list(storage);
        int from = segments.size();
        long newestNanos = Long.MIN_VALUE;
        for (boolean reached = false; from > 0 && !reached; ) {
            Optional<JournalRecord> first =
                    EventReader.first(storage, segments.get(--from)).flatMap(JournalRecord::of);
            if (first.isPresent()) {
                long nanos = first.get().nanos();
                newestNanos = Math.max(newestNanos, nanos);
                reached = nanos < newestNanos - REACH_NANOS;
            }
        }
        // A process that was killed may have left records that can be read now but would not survive a power cut.
        for (String segment : segments.subList(Math.max(0, segments.size() - 2), segments.size())) {
            storage.sync(segment);
        }
        History history = new History();
        history.lastSeq = from == 0 ? 0 : -1;
        EventReader.read(storage, segments.subList(from, segments.size()), JournalRecord.reading(history::add));
        if (history.trainUnaccounted()) {
            history.trainsNanos.add(history.deviceNanos);
        }
        Collections.sort(history.trainsNanos);
        return history;
    }

    /** When each recent train began, or may have, in device time; oldest first. */
    public List<Long> trainsNanos() {
        return List.copyOf(trainsNanos);
    }

    public long episodes() {
        return episodes;
    }

    /**
     * Whether the device was last armed, with the program that has this fingerprint. That is not enough to resume, for
     * which {@link Journal#earlierRun} gives all the terms.
     */
    public boolean wasArmedWith(String fingerprint) {
        return armed && program.equals(fingerprint);
    }

    /** The last {@code attention} record of each condition that was still open. */
    public List<Payload.Attention> openConditions() {
        return List.copyOf(attention.values());
    }

    /** What the wall clock read at the last record. */
    public Optional<Instant> lastUtc() {
        return Optional.ofNullable(utc);
    }

    /** Why the last arming ended, or nothing. */
    public String lastDisarmCause() {
        return disarmCause;
    }

    /** Whether there is an arming whose end no record tells of. */
    boolean wasArmed() {
        return armed || undecided;
    }

    /** The terms of the arming that stands, if they are {@code stored} and no record since is missing. */
    Optional<ArmingTerms> standing(Optional<ArmingTerms> stored) {
        if (!armed || program.isEmpty()) {
            return Optional.empty();
        }
        // Firmware that names no terms is other firmware, and may have left a stale file alone.
        return arming.isEmpty()
                ? Optional.of(ArmingTerms.NONE)
                : stored.filter(terms -> ArmingFile.fingerprint(terms).equals(arming));
    }

    /** The sites that a predictor last watched, if the device last ran the program that has this fingerprint. */
    public Optional<String> sitesOf(String fingerprint) {
        return sites.isEmpty() || !program.equals(fingerprint) ? Optional.empty() : Optional.of(sites);
    }

    long lastSeq() {
        return lastSeq;
    }

    long trainEndNanos() {
        return trainEndNanos;
    }

    long deviceNanos() {
        return deviceNanos;
    }

    boolean shutDown() {
        return shutDown;
    }

    /** A train does not wait for the disk, but the next one does. So a crash can hide one train, and no more. */
    boolean trainUnaccounted() {
        return armed && !shutDown;
    }

    private void add(JournalRecord record) {
        deviceNanos = Math.max(deviceNanos, record.nanos());
        // Any record that damage took may have been a train.
        long missing = lastSeq < 0 ? 0 : Math.min(record.seq() - lastSeq - 1, Limits.MAX_TRAINS_PER_DAY);
        trainsNanos.addAll(Collections.nCopies((int) missing, deviceNanos));
        // Or a disarming. Only a later record that names the program lets a restart resume.
        program = missing > 0 ? "" : program;
        lastSeq = record.seq();
        utc = record.utc();
        Payload payload = record.payload();
        shutDown = payload instanceof Payload.Shutdown;
        followDose(payload);
        followArming(payload);
        if (payload instanceof Payload.Sites chosen) {
            sites = chosen.sites();
        } else if (payload instanceof Payload.Attention notice) {
            attention.compute(notice.condition(), (unused, before) -> notice.open() ? notice : null);
        }
    }

    private void followDose(Payload payload) {
        if (payload instanceof Payload.Train train) {
            trainsNanos.add(train.startNanos());
            episodes = Math.max(episodes, train.episode() + 1);
        } else if (payload instanceof Payload.TrainEnded) {
            trainEndNanos = deviceNanos;
        } else if (payload instanceof Payload.Heartbeat beat) {
            episodes = Math.max(episodes, beat.episodes());
        } else if (payload instanceof Payload.Boot boot) {
            trainsNanos.addAll(boot.assumedTrain() ? List.of(deviceNanos) : List.of());
            episodes = Math.max(episodes, boot.episodes());
        }
    }

    private void followArming(Payload payload) {
        if (payload instanceof Payload.Boot) {
            // A start that failed before its first turn never said what became of the arming.
            undecided = wasArmed();
            armed = false;
        } else if (payload instanceof Payload.Armed given) {
            arming = given.arming();
            decide(true, "");
        } else if (payload instanceof Payload.Disarmed ended) {
            decide(false, ended.cause());
        } else if (payload instanceof Payload.Heartbeat beat) {
            armed = beat.armed();
            arming = beat.arming();
            run(beat.program(), beat.sites());
        } else if (payload instanceof Payload.Program started) {
            run(started.program(), started.sites());
        } else if (payload instanceof Payload.RecordsLost) {
            run("", "");
        }
    }

    private void decide(boolean nowArmed, String cause) {
        armed = nowArmed;
        disarmCause = cause;
        undecided = false;
    }

    private void run(String fingerprint, String watched) {
        program = fingerprint;
        sites = watched;
    }
}
