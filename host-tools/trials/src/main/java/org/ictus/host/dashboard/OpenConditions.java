package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.mqtt.Message;
import org.ictus.host.alert.Alert;
import org.ictus.host.dashboard.AttentionFile.Content;
import org.ictus.host.dashboard.AttentionFile.LastSeen;

/**
 * The open conditions of one cage: those that its device lists, and the two that only a host can see. For any thread.
 * Only {@link #save} touches the disk, and holds up no other method meanwhile.
 */
final class OpenConditions {
    /** Long enough to reconnect or restart, and short enough for an alert to arrive within a minute. */
    static final long GRACE_MILLIS = 30_000;

    /** The detail of these is a reading. That of the others is a cause, and a new cause is a new trouble. */
    private static final Set<Condition> MEASURED =
            Set.of(Condition.PROLONGED_SEIZURE, Condition.MAINS, Condition.WRONG_CLOCK);

    private static final String OLD_FIRMWARE =
            "Its firmware is too old to report faults, so it could stop treating unnoticed; update it.";

    private final String cage;
    private final DashboardContext context;
    private final AttentionFile file;
    private final Object saving = new Object();
    private final Map<Condition, Alert> open = new EnumMap<>(Condition.class);

    /** Of each condition's latest occurrence. It keeps them all, since one can alternate between two causes. */
    private final Map<Condition, Set<String>> acknowledgedDetails = new EnumMap<>(Condition.class);

    private LastSeen lastSeen;

    /** A retained status with a lower record number is no news. */
    private long leastFreshSeq;

    private String epoch = "";
    private long heardMillis;
    private long noBrokerMillis;
    private boolean unsaved;

    OpenConditions(String cage, AttentionFile file, DashboardContext context) {
        this.cage = cage;
        this.context = context;
        this.file = file;
        Content stored = file.read();
        lastSeen = stored.lastSeen();
        leastFreshSeq = stored.leastFreshSeq();
        stored.open().forEach(this::put);
        unsaved = !file.problem().isEmpty();
        heardMillis = context.nowMillis().getAsLong();
        noBrokerMillis = heardMillis;
    }

    synchronized void hearStatus(DeviceStatus status, boolean retained) {
        boolean online = status.online();
        long seq = status.lastSeq();
        if (!online && !status.shutDown()) {
            // A will after a shutdown is that of a run which nobody saw.
            see(wasArmed() ? LastSeen.ARMED : LastSeen.DISARMED);
            return;
        }
        if (retained && seq < leastFreshSeq) {
            // A broker that was killed comes back with what it last saved. Record numbers show that, whatever the
            // clocks.
            return;
        }
        if (!online) {
            hearShutdown(status);
        } else if (retained) {
            // Anything may have happened since, so it can raise a concern but settle none.
            see(wasArmed() || status.armed() ? LastSeen.ARMED : LastSeen.DISARMED);
            listedIn(status).values().stream()
                    .filter(notice -> !open.containsKey(notice.condition()))
                    .forEach(this::raise);
        } else {
            hearLive(status);
        }
        leastFreshSeq = online ? seq : seq + 1;
        // One number from each run is enough to tell the sign-offs of earlier runs.
        unsaved |= !status.epoch().equals(epoch);
        epoch = status.epoch();
        heardMillis = retained ? heardMillis : context.nowMillis().getAsLong();
    }

    /** Silence sends no message, so it is looked for here. */
    synchronized List<Alert> open() {
        long nowMillis = context.nowMillis().getAsLong();
        long silentMillis = nowMillis - heardMillis;
        noBrokerMillis = context.hasBroker().getAsBoolean() ? noBrokerMillis : nowMillis;
        Alert known = open.get(Condition.OUT_OF_CONTACT);
        // What was acknowledged keeps its cause until the device has had time to reach the broker again.
        boolean due = known == null
                ? silentMillis >= GRACE_MILLIS
                : !known.acknowledged() || nowMillis - noBrokerMillis >= GRACE_MILLIS;
        if (lastSeen != LastSeen.SHUT_DOWN && due) {
            Instant since = known != null
                    ? known.notice().since()
                    : context.clock().instant().minusMillis(silentMillis).truncatedTo(ChronoUnit.SECONDS);
            raise(new Notice(Condition.OUT_OF_CONTACT, since, whyOutOfContact()));
        }
        return List.copyOf(open.values());
    }

    /** Returns false if that occurrence is not the one that is open. */
    synchronized boolean acknowledge(Condition condition, Instant since) {
        Alert alert = open.get(condition);
        if (alert == null || !alert.notice().since().equals(since)) {
            return false;
        }
        put(new Alert(cage, alert.notice(), true));
        unsaved = true;
        return true;
    }

    synchronized boolean isShutDown() {
        return lastSeen == LastSeen.SHUT_DOWN || lastSeen == LastSeen.SHUT_DOWN_ARMED;
    }

    /** Whether nobody waits for it: it was shut down disarmed, or its absence is acknowledged. */
    synchronized boolean isRetired() {
        Alert absence = open.get(Condition.OUT_OF_CONTACT);
        return lastSeen == LastSeen.SHUT_DOWN || (absence != null && absence.acknowledged());
    }

    /** Writes the file if more than a detail has changed, or if the last try failed. */
    void save() {
        synchronized (saving) {
            if (!takeUnsaved().map(file::write).orElse(true)) {
                synchronized (this) {
                    unsaved = true;
                }
            }
        }
    }

    /** Why the file could not be read or written, or nothing. */
    String problem() {
        return file.problem();
    }

    synchronized ObjectNode toJson(boolean live) {
        ObjectNode json = Message.object()
                .put("mayBeStimulating", !live && lastSeen == LastSeen.ARMED)
                .put("shutDown", isShutDown());
        ArrayNode list = json.putArray("attention");
        open().forEach(alert -> list.add(alert.notice()
                .toJson()
                .put("title", alert.notice().condition().title())
                .put("acknowledged", alert.acknowledged())));
        return json;
    }

    private void hearLive(DeviceStatus status) {
        see(status.armed() ? LastSeen.ARMED : LastSeen.DISARMED);
        Map<Condition, Notice> notices = listedIn(status);
        Instant now = context.clock().instant();
        status.wrongClock(now).ifPresent(seen -> addOwn(notices, seen));
        if (status.attention().isEmpty()) {
            String problem = Presence.cut(status.problem().orElse(""));
            addOwn(notices, new Notice(Condition.OTHER, now, (OLD_FIRMWARE + " " + problem).strip()));
        }
        replaceWith(notices);
    }

    /** What the host finds anew in each status is one occurrence for as long as it lasts, whoever noticed it first. */
    private void addOwn(Map<Condition, Notice> notices, Notice seen) {
        Alert known = open.get(seen.condition());
        Notice first = known != null ? known.notice() : notices.getOrDefault(seen.condition(), seen);
        notices.put(seen.condition(), new Notice(seen.condition(), first.since(), seen.detail()));
    }

    private void hearShutdown(DeviceStatus status) {
        see(status.wasArmed() ? LastSeen.SHUT_DOWN_ARMED : LastSeen.SHUT_DOWN);
        Map<Condition, Notice> notices = listedIn(status);
        open.forEach((condition, alert) -> {
            if (condition == Condition.WRONG_CLOCK || (condition == Condition.OUT_OF_CONTACT && wasArmed())) {
                notices.put(condition, alert.notice());
            }
        });
        replaceWith(notices);
    }

    private static Map<Condition, Notice> listedIn(DeviceStatus status) {
        Map<Condition, Notice> notices = new EnumMap<>(Condition.class);
        status.notices().forEach(notice -> notices.put(notice.condition(), notice));
        notices.remove(Condition.OUT_OF_CONTACT);
        return notices;
    }

    private void replaceWith(Map<Condition, Notice> notices) {
        unsaved |= open.keySet().retainAll(notices.keySet());
        notices.values().forEach(this::raise);
    }

    private void raise(Notice notice) {
        Alert known = open.get(notice.condition());
        boolean same = known != null && known.notice().since().equals(notice.since());
        if (!same) {
            acknowledgedDetails.remove(notice.condition());
        }
        boolean covered = MEASURED.contains(notice.condition())
                || acknowledgedDetails
                        .getOrDefault(notice.condition(), Set.of())
                        .contains(notice.detail());
        boolean wasAcknowledged = known != null && same && known.acknowledged();
        open.put(notice.condition(), new Alert(cage, notice, wasAcknowledged && covered));
        unsaved |= !same || (wasAcknowledged && !covered);
    }

    private void put(Alert alert) {
        open.put(alert.notice().condition(), alert);
        if (alert.acknowledged()) {
            acknowledgedDetails
                    .computeIfAbsent(alert.notice().condition(), unused -> new HashSet<>())
                    .add(alert.notice().detail());
        }
    }

    private void see(LastSeen next) {
        unsaved |= next != lastSeen;
        lastSeen = next;
    }

    private boolean wasArmed() {
        return lastSeen == LastSeen.ARMED || lastSeen == LastSeen.SHUT_DOWN_ARMED;
    }

    /** The same words for every cage in the same plight, so that an alert can name them together. */
    private String whyOutOfContact() {
        if (lastSeen == LastSeen.SHUT_DOWN_ARMED) {
            return "The device was shut down while armed, so its therapy has ended; start it again.";
        }
        return (context.hasBroker().getAsBoolean()
                        ? "The device does not answer; check its power and its network."
                        : "The dashboard cannot reach the broker; check the broker and the network.")
                + (wasArmed() ? " Last seen armed; may be stimulating." : "");
    }

    private synchronized Optional<Content> takeUnsaved() {
        Content content = new Content(lastSeen, leastFreshSeq, open());
        boolean due = unsaved;
        unsaved = false;
        return due ? Optional.of(content) : Optional.empty();
    }
}
