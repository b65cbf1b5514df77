package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.ictus.core.Refusal;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Message;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.remote.Mirror;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.RemoteJournal;

/**
 * Keeps the copy of one cage's journal up to date. Records are fetched by number, so none is lost with a message, or
 * while the dashboard was not running. What the broker passes on says when to look, and is itself copied only once the
 * device has gone.
 */
final class JournalPuller {
    /** A device writes a heartbeat each minute, which is not worth hurrying for. */
    private static final long QUIET_PAUSE_MILLIS = 120_000;

    private static final long BUSY_PAUSE_MILLIS = 2000;
    private static final long FAILED_PAUSE_MILLIS = 15_000;

    /** A clip goes on after its event, and reaches the device's disk some seconds later still. */
    private static final long BUSY_MILLIS = 45_000;

    /** So that a cage with weeks of continuous EEG to catch up on takes turns with the others. */
    private static final long TURN_BYTES = 4 << 20;

    /** For an {@code ictus pull} into the same folder. Other cages wait for the thread. */
    private static final Duration PULL_PATIENCE = Duration.ofSeconds(10);

    private static final int MAX_WARNINGS = 100;
    /** Not pulses: they would time the copy by the arm. */
    private static final List<Kind> URGENT = List.of(Kind.ALARM, Kind.DETECTION_ENDED, Kind.DISARMED, Kind.BOOT);

    private final Mirror mirror;
    private final AnnouncedRecords announced = new AnnouncedRecords();
    private final Path state;
    private final Feedback feedback;
    private volatile Activity activity;
    private final Presence presence;
    private final Supplier<Operator> operators;
    private final LongSupplier nowMillis;
    private boolean counted;
    private boolean taken;
    private boolean behind = true;
    private String copiedMark = "";
    /** The run of the device that a pull has shown the copy to belong to. */
    private String copiedEpoch = "none";

    private long turnEndMillis = Long.MIN_VALUE / 2;
    private long busyUntilMillis = Long.MIN_VALUE;
    private String problem = "";

    JournalPuller(Path state, Presence presence, Supplier<Operator> operators, DashboardContext context) {
        this.state = state;
        Set<String> said = new HashSet<>();
        // What cannot be repaired is found again by every check.
        this.feedback = Feedback.withoutProgress(sentence -> {
            if (said.size() < MAX_WARNINGS && said.add(sentence)) {
                context.warnings().accept(sentence);
            }
        });
        this.mirror = new Mirror(state, PULL_PATIENCE);
        this.activity = new Activity(state);
        this.presence = presence;
        this.operators = operators;
        this.nowMillis = context.nowMillis();
    }

    Activity.Summary summary() {
        return activity.summary();
    }

    int repairs() {
        return mirror.repairs();
    }

    /** Why the last turn failed, or nothing. */
    synchronized String problem() {
        return problem;
    }

    void hearRecord(Message message) {
        ObjectNode record = message.json();
        if (!announced.add(presence.epoch(), JournalRecord.seqOf(record), message)) {
            mayHaveMissed();
        }
        if (URGENT.stream().anyMatch(kind -> kind.is(record))) {
            hurry();
        }
    }

    /** An alarm may have gone unheard, so the next pull is not put off. */
    synchronized void mayHaveMissed() {
        behind = true;
    }

    /** Whether a turn is due. If so, the caller must run {@link #takeTurn}. */
    synchronized boolean claimTurn() {
        long now = nowMillis.getAsLong();
        long pauseMillis = !problem.isEmpty()
                ? FAILED_PAUSE_MILLIS
                : behind || now < busyUntilMillis ? BUSY_PAUSE_MILLIS : QUIET_PAUSE_MILLIS;
        boolean due = presence.link() == Presence.Link.LIVE
                ? (behind || !presence.journalMark().equals(copiedMark)) && now - turnEndMillis >= pauseMillis
                : announced.hasAnyOf(copiedEpoch);
        if (taken || (counted && !due)) {
            return false;
        }
        taken = true;
        counted = true;
        return true;
    }

    void takeTurn() {
        String trouble = "";
        try {
            // First what is on the disk, which is all there is of a cage that is offline.
            if (summary().lastSeq() == 0) {
                activity.update();
            }
            if (presence.link() == Presence.Link.LIVE) {
                pull();
            } else {
                keepLastWords();
            }
        } catch (RuntimeException e) {
            trouble = HttpError.sentence(e);
        }
        synchronized (this) {
            problem = trouble;
            behind |= !trouble.isEmpty();
            taken = false;
        }
    }

    /** Something has happened that people will want to see. */
    private synchronized void hurry() {
        busyUntilMillis = nowMillis.getAsLong() + BUSY_MILLIS;
        behind = true;
    }

    private synchronized List<ObjectNode> lastWords() {
        return announced.take(copiedEpoch);
    }

    private void keepLastWords() {
        List<ObjectNode> records = lastWords();
        if (!records.isEmpty()) {
            mirror.extend(records);
            activity.update();
        }
    }

    private void pull() {
        String epoch = presence.epoch();
        synchronized (this) {
            behind = false;
            copiedMark = presence.journalMark();
        }
        Operator operator = operators.get();
        // Cages that leave together would otherwise hold every thread for as long as an outage may last.
        operator.remote().giveUpWhen(() -> presence.link() != Presence.Link.LIVE);
        long seqBefore = summary().lastSeq();
        int repairsBefore = repairs();
        boolean whole = false;
        try {
            whole = mirror.update(new RemoteJournal(operator, feedback), TURN_BYTES);
        } catch (Refusal refusal) {
            // The card says already that it has gone.
            if (presence.link() == Presence.Link.LIVE) {
                throw refusal;
            }
        } finally {
            operator.remote().close();
            synchronized (this) {
                behind |= !whole;
                turnEndMillis = nowMillis.getAsLong();
            }
            Activity counts = repairs() == repairsBefore ? activity : new Activity(state);
            counts.update();
            activity = counts;
            announced.dropThrough(summary().lastSeq());
            synchronized (this) {
                copiedEpoch = whole || summary().lastSeq() > seqBefore ? epoch : copiedEpoch;
            }
        }
    }
}
