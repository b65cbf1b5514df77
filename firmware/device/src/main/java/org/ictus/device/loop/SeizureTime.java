package org.ictus.device.loop;

import org.ictus.device.profile.ProlongedSeizure;
import org.ictus.hal.FrameTime;

/** Counts which of the latest seconds were spent in seizure. For the control thread, and allocates nothing. */
final class SeizureTime {
    private static final long NEVER = Long.MIN_VALUE / 2;

    private final ProlongedSeizure rule;
    private final boolean[] inSeizure;
    private long second;
    private long lastSeizureSecond = NEVER;
    private int seconds;

    SeizureTime(ProlongedSeizure rule) {
        this.rule = rule;
        this.inSeizure = new boolean[rule.withinSeconds()];
    }

    void step(long nanos, boolean detecting) {
        long now = Math.max(second, nanos / FrameTime.NANOS_PER_SECOND);
        mark(second, now, false);
        second = now;
        if (detecting) {
            mark(now - lastSeizureSecond - 1 <= rule.joinSeconds() ? lastSeizureSecond : now - 1, now, true);
            lastSeizureSecond = now;
        }
    }

    int seconds() {
        return seconds;
    }

    boolean prolonged() {
        return seconds >= rule.afterSeconds();
    }

    boolean holdsStimulation() {
        return rule.holdStimulation() && prolonged();
    }

    private void mark(long afterSecond, long lastSecond, boolean seizure) {
        for (long at = Math.max(afterSecond, lastSecond - inSeizure.length) + 1; at <= lastSecond; at++) {
            int slot = Math.floorMod(at, inSeizure.length);
            seconds += (seizure ? 1 : 0) - (inSeizure[slot] ? 1 : 0);
            inSeizure[slot] = seizure;
        }
    }
}
