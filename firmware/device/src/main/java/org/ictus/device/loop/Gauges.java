package org.ictus.device.loop;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.ictus.core.safety.Interlock;
import org.ictus.core.safety.Veto;
import org.jspecify.annotations.Nullable;

/** What the control thread shows of itself. It alone writes, and any thread may read. */
public final class Gauges {
    final AtomicLong turns = new AtomicLong();
    final AtomicLong stops = new AtomicLong();
    volatile boolean armed;
    volatile Fault lastCause = Fault.SIGNAL_ENDED;
    volatile @Nullable Fault armRefusal;
    volatile Veto testVeto = Veto.DISARMED;
    volatile int trainsLastHour;
    volatile int trainsLastDay;
    volatile int prolongedSeizureSeconds;
    volatile long heldUntilNanos = Interlock.LONG_AGO_NANOS;

    Gauges() {}

    /** Turns of the loop that are complete. */
    public long turns() {
        return turns.get();
    }

    /** How often something has disarmed the device, or would have, had it been armed. */
    public long stops() {
        return stops.get();
    }

    public boolean armed() {
        return armed;
    }

    /** Why it was last disarmed, or refused to arm. */
    public Fault lastCause() {
        return lastCause;
    }

    /** Why the last request to arm was refused, if it was. */
    public Optional<Fault> armRefusal() {
        return Optional.ofNullable(armRefusal);
    }

    /** The recent time in seizure once that is too much, and otherwise 0. */
    public int prolongedSeizureSeconds() {
        return prolongedSeizureSeconds;
    }

    /** Until when a fault of the signal holds the output off, on the board's clock. */
    public long heldUntilNanos() {
        return heldUntilNanos;
    }

    /** The answer to the last test stimulus. */
    public Veto testVeto() {
        return testVeto;
    }

    /** As of the last train or heartbeat. */
    public int trainsLastHour() {
        return trainsLastHour;
    }

    public int trainsLastDay() {
        return trainsLastDay;
    }
}
