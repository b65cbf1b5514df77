package org.ictus.host.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.hal.Clock;
import org.ictus.host.event.ProgramRun;

/**
 * The box between the output lines and a virtual animal, with its dials set as the therapy file says. It turns edges
 * into the times at which the tissue is stimulated. For the control thread, and allocates nothing.
 */
final class VirtualStimulator {
    private static final int CAPACITY = 2 * Stimulus.MAX_PULSES;

    private final Clock clock;

    /** A ring of pulses that the animal has yet to live through. */
    private final long[] onNanos = new long[CAPACITY];

    private final long[] offNanos = new long[CAPACITY];
    private long oldest;
    private long next;
    private volatile Therapy dials = Therapy.MONITOR;

    VirtualStimulator(Clock clock) {
        this.clock = clock;
    }

    /** As {@link Panel#follow}, for any thread. */
    void follow(JsonNode record) {
        JournalRecord.of(record)
                .ifPresent(typed -> dials = typed.payload() instanceof Payload.Program program
                        ? new ProgramRun(typed.seq(), program).therapy()
                        : dials);
    }

    /** An edge on either line. */
    void set(boolean active) {
        long nowNanos = clock.nowNanos();
        Therapy therapy = dials;
        Stimulus stimulus = therapy.stimulus();
        if (active && therapy.output() == Therapy.Output.PULSES) {
            add(nowNanos, Long.MAX_VALUE);
        } else if (active) {
            for (int pulse = 0; pulse < stimulus.pulsesPerBurst(); pulse++) {
                long startNanos = nowNanos + pulse * stimulus.periodNanos();
                add(startNanos, startNanos + stimulus.pulseNanos());
            }
        } else if (therapy.output() != Therapy.Output.TRIGGER) {
            stop(nowNanos);
        }
    }

    boolean idle() {
        return oldest == next;
    }

    /** Whether the tissue is stimulated at any time in this span. Spans must come in order. */
    boolean during(long fromNanos, long toNanos) {
        while (!idle() && offNanos[slot(oldest)] <= fromNanos) {
            oldest++;
        }
        return !idle() && onNanos[slot(oldest)] < toNanos;
    }

    private void add(long on, long off) {
        oldest = Math.max(oldest, next + 1 - CAPACITY);
        onNanos[slot(next)] = on;
        offNanos[slot(next++)] = off;
    }

    private void stop(long nowNanos) {
        while (!idle() && onNanos[slot(next - 1)] > nowNanos) {
            next--;
        }
        if (!idle()) {
            offNanos[slot(next - 1)] = Math.min(offNanos[slot(next - 1)], nowNanos);
        }
    }

    private static int slot(long index) {
        return (int) (index % CAPACITY);
    }
}
