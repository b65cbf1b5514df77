package org.ictus.device.attention;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Payload;

/**
 * One occurrence of a condition. While it lasts its condition and {@code since} stay the same, and its detail may not.
 *
 * @param since by the clock of whoever noticed it
 * @param detail one sentence with the cause and the fix; it never names an arm of the trial
 */
public record Notice(Condition condition, Instant since, String detail) {
    /** Far above a network's delay, and far below what would misplace a seizure in a day. */
    static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(2);

    private static final int MAX_DETAIL_CHARS = 400;

    public ObjectNode toJson() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("condition", Words.of(condition))
                .put("sinceUtc", since.toString())
                .put("detail", detail);
    }

    /** Takes anything, since a status is not signed. */
    public static Notice of(JsonNode json) {
        return of(new Payload.Attention(
                true,
                json.path("condition").asText(),
                json.path("sinceUtc").asText(),
                json.path("detail").asText()));
    }

    public static Notice of(Payload.Attention record) {
        String detail = Words.printable(record.detail());
        return new Notice(
                Words.parse(Condition.class, record.condition()).orElse(Condition.OTHER),
                instant(record.sinceUtc()).orElse(Instant.EPOCH),
                detail.substring(0, Math.min(detail.length(), MAX_DETAIL_CHARS)));
    }

    /** The first for each condition in a list. */
    public static List<Notice> allIn(JsonNode list) {
        Map<Condition, Notice> notices = new EnumMap<>(Condition.class);
        list.valueStream().map(Notice::of).forEach(notice -> notices.putIfAbsent(notice.condition, notice));
        return List.copyOf(notices.values());
    }

    /** Compares a device's clock with the host's. */
    public static Optional<Notice> ofClock(Instant utc, Instant now) {
        return Optional.of(utc)
                .filter(unused -> Duration.between(utc, now).abs().compareTo(CLOCK_TOLERANCE) > 0)
                .map(unused -> new Notice(
                        Condition.WRONG_CLOCK,
                        now,
                        "The device's clock reads " + utc.truncatedTo(ChronoUnit.SECONDS) + " and this computer's "
                                + now.truncatedTo(ChronoUnit.SECONDS) + "; set whichever is wrong."));
    }

    public static Optional<Instant> instant(String text) {
        try {
            return Optional.of(Instant.parse(text));
        } catch (DateTimeException notATime) {
            return Optional.empty();
        }
    }
}
