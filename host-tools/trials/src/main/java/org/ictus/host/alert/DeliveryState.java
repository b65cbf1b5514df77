package org.ictus.host.alert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.Words;

/**
 * What one channel has and has not been told. It has one entry for each cage and condition, so an outage of any length
 * takes bounded room, and ends in one message. Its owner guards it.
 */
final class DeliveryState {
    /** Twice the devices' beat, so that cages which fail together are named together. */
    private static final Duration GATHER = Duration.ofSeconds(10);

    /** Good news can wait for more of its kind. */
    private static final Duration GATHER_CLEARED = Duration.ofMinutes(1);

    /** A condition that returns within this is flapping. */
    private static final Duration REMEMBER_CLEARED = Duration.ofHours(1);

    private final Map<String, Entry> entries = new TreeMap<>();
    private long changes;

    enum Phase {
        NEW,
        TOLD,
        CLEARED,
        TOLD_CLEARED
    }

    /**
     * The latest occurrence of one condition.
     *
     * @param at when its wait began
     * @param untold occurrences that no message has named
     */
    record Entry(Alert alert, Phase phase, Instant at, int untold, boolean flapping) {
        boolean isOpen() {
            return phase == Phase.NEW || phase == Phase.TOLD;
        }

        Entry told(Instant now) {
            return new Entry(alert, isOpen() ? Phase.TOLD : Phase.TOLD_CLEARED, now, 0, flapping);
        }
    }

    void observe(List<Alert> open, Instant now) {
        Set<String> gone = new HashSet<>(entries.keySet());
        for (Alert alert : open) {
            gone.remove(key(alert));
            Entry known = entries.get(key(alert));
            if (known == null) {
                put(new Entry(alert, Phase.NEW, now, 1, false));
            } else if (!known.isOpen() || !sameOccurrence(known.alert, alert)) {
                boolean waiting = known.untold > 0;
                put(new Entry(
                        alert, Phase.NEW, waiting ? known.at : now, known.untold + 1, known.flapping || !waiting));
            } else if (known.alert.acknowledged() && !alert.acknowledged()) {
                // The same occurrence has a new cause.
                put(new Entry(alert, Phase.NEW, now, 1, known.flapping));
            } else if (known.phase == Phase.NEW && alert.acknowledged()) {
                put(new Entry(alert, Phase.TOLD, now, 0, known.flapping));
            } else {
                entries.put(key(alert), new Entry(alert, known.phase, known.at, known.untold, known.flapping));
            }
        }
        for (Entry entry : gone.stream().map(entries::get).toList()) {
            if (entry.isOpen()) {
                put(new Entry(
                        entry.alert, Phase.CLEARED, entry.untold > 0 ? entry.at : now, entry.untold, entry.flapping));
            } else if (entry.phase == Phase.TOLD_CLEARED && RetryingSender.passed(REMEMBER_CLEARED, entry.at, now)) {
                entries.remove(key(entry.alert));
            }
        }
    }

    /** Whether a condition that is not flapping waits for its first message. */
    boolean hasNews(Instant now) {
        return entries.values().stream()
                .anyMatch(entry -> entry.untold > 0 && !entry.flapping && RetryingSender.passed(GATHER, entry.at, now));
    }

    boolean hasAnythingDue(Instant now, Duration repeatEvery) {
        return toTell().stream().anyMatch(entry -> {
            Duration wait = entry.isOpen() ? repeatEvery : GATHER_CLEARED;
            return RetryingSender.passed(entry.untold > 0 ? GATHER : wait, entry.at, now);
        });
    }

    /** A message takes all of these along, due or not, so that reminders fall together. */
    List<Entry> toTell() {
        return entries.values().stream()
                .filter(entry -> entry.isOpen() ? !entry.alert.acknowledged() : entry.phase == Phase.CLEARED)
                .toList();
    }

    /** What happened while the message was on its way is still to be told. */
    void markTold(List<Entry> sent, Instant now) {
        for (Entry was : sent) {
            Entry is = entries.getOrDefault(key(was.alert), was);
            boolean same = is.phase == was.phase && is.untold == was.untold && sameOccurrence(is.alert, was.alert);
            int untold = Math.max(is.phase == Phase.NEW ? 1 : 0, is.untold - was.untold);
            put(same ? is.told(now) : new Entry(is.alert, is.phase, is.at, untold, is.flapping));
        }
    }

    /** Grows whenever there is something to save. */
    long changes() {
        return changes;
    }

    void writeTo(ArrayNode json) {
        entries.values()
                .forEach(entry -> json.add(entry.alert
                        .notice()
                        .toJson()
                        .put("cage", entry.alert.cage())
                        .put("phase", Words.of(entry.phase))
                        .put("atUtc", entry.at.toString())
                        .put("untold", entry.untold)
                        .put("flapping", entry.flapping)));
    }

    void readFrom(JsonNode json) {
        for (JsonNode entry : json) {
            put(new Entry(
                    new Alert(entry.path("cage").asText(), Notice.of(entry), false),
                    Phase.valueOf(entry.path("phase")
                            .asText()
                            .toUpperCase(Locale.ROOT)
                            .replace('-', '_')),
                    Instant.parse(entry.path("atUtc").asText()),
                    entry.path("untold").asInt(),
                    entry.path("flapping").asBoolean()));
        }
    }

    private void put(Entry entry) {
        entries.put(key(entry.alert), entry);
        changes++;
    }

    private static boolean sameOccurrence(Alert one, Alert other) {
        return one.notice().since().equals(other.notice().since());
    }

    private static String key(Alert alert) {
        return alert.cage() + " " + alert.notice().condition();
    }
}
