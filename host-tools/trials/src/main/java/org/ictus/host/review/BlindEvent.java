package org.ictus.host.review;

import java.time.Instant;

/**
 * All that a reviewer may know of an event. Nothing here, or in its {@link Clip}, depends on the arm except through
 * the animal's own response. The fields are those of {@link Bout}.
 */
public record BlindEvent(
        long id, double alarmSeconds, Instant utc, double endSeconds, boolean ended, Bout.Cause cause) {
    static BlindEvent of(Bout bout) {
        return new BlindEvent(
                bout.id(), bout.alarmSeconds(), bout.utc(), bout.endSeconds(), bout.ended(), bout.cause());
    }
}
