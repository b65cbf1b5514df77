package org.ictus.device.journal;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
    private final Map<String, ObjectNode> attention = new TreeMap<>();
    private String utc = "";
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
            Optional<ObjectNode> first = EventReader.first(storage, segments.get(--from));
            if (first.isPresent()) {
                long nanos = first.get().path("nanos").asLong();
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
        EventReader.read(storage, segments.subList(from, segments.size()), history::add);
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
    public List<ObjectNode> openConditions() {
        return List.copyOf(attention.values());
    }

    /** What the wall clock read at the last record. */
    public Optional<Instant> lastUtc() {
        return utc.isEmpty() ? Optional.empty() : Optional.of(Instant.parse(utc));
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

    private void add(ObjectNode record) {
        long seq = record.path("seq").asLong();
        deviceNanos = Math.max(deviceNanos, record.path("nanos").asLong());
        // Any record that damage took may have been a train.
        long missing = lastSeq < 0 ? 0 : Math.min(seq - lastSeq - 1, Limits.MAX_TRAINS_PER_DAY);
        trainsNanos.addAll(Collections.nCopies((int) missing, deviceNanos));
        // Or a disarming. Only a later record that names the program lets a restart resume.
        program = missing > 0 ? "" : program;
        lastSeq = seq;
        shutDown = Kind.SHUTDOWN.is(record);
        if (Kind.TRAIN.is(record)) {
            trainsNanos.add(record.path("startNanos").asLong());
            episodes = Math.max(episodes, record.path("episode").asLong() + 1);
        } else if (Kind.TRAIN_ENDED.is(record)) {
            trainEndNanos = deviceNanos;
        } else if (record.path("assumedTrain").asBoolean()) {
            trainsNanos.add(deviceNanos);
        }
        utc = record.path("utc").asText();
        if (Kind.ARMED.is(record) || Kind.DISARMED.is(record)) {
            disarmCause = record.path("cause").asText();
        }
        if (Kind.ARMED.is(record) || Kind.HEARTBEAT.is(record)) {
            arming = record.path("arming").asText();
        }
        if (Kind.ATTENTION.is(record)) {
            attention.compute(
                    record.path("condition").asText(),
                    (unused, before) -> record.path("open").asBoolean() ? record : null);
        }
        // A start that failed before its first turn never said what became of the arming.
        undecided =
                Kind.BOOT.is(record) ? wasArmed() : undecided && !Kind.ARMED.is(record) && !Kind.DISARMED.is(record);
        armed = Kind.ARMED.is(record)
                || (!Kind.DISARMED.is(record) && record.path("armed").asBoolean(armed));
        episodes = Math.max(episodes, record.path("episodes").asLong());
        program = record.path("program").asText(program);
        sites = record.path("sites").asText(record.has("program") ? "" : sites);
    }
}
