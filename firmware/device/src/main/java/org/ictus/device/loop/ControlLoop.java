package org.ictus.device.loop;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.ictus.core.safety.Veto;
import org.ictus.hal.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The control thread's duty cycle, the same on a board, in a simulation and in a replay. It allocates nothing, takes no
 * lock, and waits only for the converter or for an edge. Methods named {@code request} are for any thread; they leave a
 * flag that the loop picks up within one read.
 */
public final class ControlLoop {
    /** Nearer to an edge than this, the loop waits for it instead of starting on a block. */
    private static final long EDGE_GUARD_NANOS = 1_000_000;

    /** The longest reads, which bound how long a stop can go unseen while the converter is silent. */
    private static final long IDLE_WAIT_NANOS = 250_000_000;

    private static final long TRAIN_WAIT_NANOS = 2_000_000;
    private static final long NO_SIGNAL_WAIT_NANOS = 20_000_000;
    private static final long HEARTBEAT_NANOS = 60_000_000_000L;

    private final Guard guard;
    private final Clock clock;
    private final AtomicReference<@Nullable Change> change = new AtomicReference<>();
    private final AtomicBoolean stopRequested = new AtomicBoolean();
    private final AtomicReference<@Nullable Change> armRequested = new AtomicReference<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicBoolean testRequested = new AtomicBoolean();
    private volatile @Nullable Session session;
    private volatile Change newest = new Change(null, null);
    private final AtomicBoolean reassigning = new AtomicBoolean();
    private @Nullable Reassignment recordedAssignment;
    private long nextHeartbeatNanos;

    /** {@code assignment} is the latest so far, so that a change which overtakes another does not lose it. */
    private record Change(@Nullable Session next, @Nullable Reassignment assignment) {}

    public ControlLoop(Guard guard) {
        this.guard = guard;
        this.clock = guard.clock();
        this.nextHeartbeatNanos = clock.nowNanos() + HEARTBEAT_NANOS;
        guard.pins().allOff();
    }

    /**
     * The loop changes to {@code next}, or to none, between two blocks, once no train is under way, and disarms as it
     * does.
     */
    public void requestSession(@Nullable Session next) {
        requestSession(next, null);
    }

    /** The same, for another subject unless {@code assignment} is null. */
    public void requestSession(@Nullable Session next, @Nullable Reassignment assignment) {
        Change wanted = new Change(next, assignment == null ? newest.assignment : assignment);
        change.set(wanted);
        newest = wanted;
    }

    /** Asks for one train outside any episode. */
    public void requestTest() {
        testRequested.set(true);
    }

    public boolean changePending() {
        return change.get() != null;
    }

    public boolean armPending() {
        return armRequested.get() != null;
    }

    /** Whether a stop or a failure has been asked for that the loop has not served. */
    public boolean stopPending() {
        return stopRequested.get() || reassigning.get() || failure.get() != null;
    }

    /** The session that is running, if it has a signal. For any thread. */
    public Optional<Session> session() {
        return Optional.ofNullable(session);
    }

    public Gauges gauges() {
        return guard.gauges();
    }

    /** The request is for the session that was last asked for, and is refused if another overtakes it. */
    public void requestArm() {
        armRequested.set(newest);
    }

    public void requestStop() {
        armRequested.set(null);
        testRequested.set(false);
        stopRequested.set(true);
    }

    /** Ends any train and disarms, as a stop does, because the subject is changing. */
    public void requestDisarmToAssign() {
        armRequested.set(null);
        testRequested.set(false);
        reassigning.set(true);
    }

    /** Another thread of the firmware cannot go on. The loop records why, and disarms. */
    public void requestFailure(Throwable cause) {
        armRequested.set(null);
        failure.compareAndSet(null, cause);
    }

    /**
     * One turn. Returns false while there is no signal to work on. Whatever it throws, the lines are low, the device is
     * disarmed and the cause is recorded; the loop must then not be turned again.
     */
    public boolean step() {
        try {
            boolean hasSignal = turn();
            gauges().turns.lazySet(gauges().turns() + 1);
            return hasSignal;
        } catch (RuntimeException | Error cause) {
            fail(cause);
            throw cause;
        }
    }

    /** Cuts off any train, closes any detection and serves any stop, ahead of a shutdown. */
    public void finish() {
        guard.pins().allOff();
        if (guard.arming().state() != Arming.State.ENDED) {
            endSession();
            serveStops();
            if (changePending()) {
                guard.arming().programChanged();
                recordAssignment(newest);
            }
            guard.arming().shutDown();
        }
    }

    private boolean turn() {
        changeSession();
        supervise();
        heartbeat();
        Session running = session;
        if (testRequested.get() && testRequested.getAndSet(false)) {
            gauges().testVeto =
                    running == null ? Veto.DISARMED : running.treatment().test();
        }
        if (running == null) {
            clock.sleepUntil(clock.nowNanos() + NO_SIGNAL_WAIT_NANOS);
            return false;
        }
        Stimulator stimulator = running.treatment().stimulator();
        while (stimulator.busy() && stimulator.nextEdgeNanos() - clock.nowNanos() <= EDGE_GUARD_NANOS) {
            clock.spinUntil(stimulator.nextEdgeNanos());
            supervise();
            if (stimulator.busy()) {
                running.treatment().edge();
            }
            // However fast the pulses come, the converter gets a read between two of them.
            if (!stimulator.midPulse()) {
                break;
            }
        }
        long waitNanos = stimulator.busy() ? TRAIN_WAIT_NANOS : IDLE_WAIT_NANOS;
        if (!running.read(Math.min(clock.nowNanos() + waitNanos, stimulator.nextEdgeNanos() - EDGE_GUARD_NANOS))) {
            endSession();
            guard.raise(Fault.SIGNAL_ENDED, 0);
            return false;
        }
        running.treatment().enforce();
        return true;
    }

    private void supervise() {
        serveStops();
        guard.arming().start(session);
        if (session != null) {
            session.treatment().enforce();
        }
        Change asked = armRequested.get();
        // A change that no train holds up is made in the next turn, and the request may be meant for it.
        if (asked != null && (!changePending() || treating())) {
            guard.arming().arm(asked.next, session, changePending(), guard.standingFault());
            // Cleared last, so that whoever sees no request pending also sees its answer.
            armRequested.compareAndSet(asked, null);
        }
    }

    private void serveStops() {
        guard.poll();
        if (stopRequested.get() && stopRequested.getAndSet(false)) {
            guard.raise(Fault.STOP_COMMAND, 0);
        }
        disarmToAssign();
        Throwable cause = failure.get();
        if (cause != null) {
            failure.set(null);
            recordAndDisarm(cause);
        }
    }

    private void disarmToAssign() {
        if (reassigning.get() && reassigning.getAndSet(false)) {
            guard.arming().disarm(Fault.ASSIGNED);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Two assignments may say the same.
    private void recordAssignment(Change wanted) {
        if (wanted.assignment != null && wanted.assignment != recordedAssignment) {
            recordedAssignment = wanted.assignment;
            guard.recorder().assigned(clock.nowNanos(), wanted.assignment);
        }
    }

    private boolean treating() {
        return session != null && session.treating();
    }

    private void changeSession() {
        Change wanted = change.get();
        if (wanted == null || treating()) {
            return;
        }
        endSession();
        disarmToAssign();
        guard.arming().programChanged();
        recordAssignment(wanted);
        if (wanted.next != null) {
            wanted.next.start(clock.nowNanos());
            guard.recorder().started(clock.nowNanos(), wanted.next);
        }
        session = wanted.next;
        // Cleared last, so that whoever sees no change pending also sees the new session.
        change.compareAndSet(wanted, null);
    }

    private void endSession() {
        if (session != null) {
            session.end();
            session = null;
        }
    }

    private void heartbeat() {
        long nowNanos = clock.nowNanos();
        if (nowNanos >= nextHeartbeatNanos) {
            nextHeartbeatNanos = nowNanos + HEARTBEAT_NANOS;
            guard.countDoses();
            guard.recorder().heartbeat(nowNanos, guard.interlock().armed(), guard.episodes());
        }
    }

    private void fail(Throwable cause) {
        try {
            guard.pins().allOff();
            endSession();
        } catch (RuntimeException second) {
            if (second != cause) {
                cause.addSuppressed(second);
            }
        } finally {
            recordAndDisarm(cause);
            guard.arming().shutDown();
        }
    }

    private void recordAndDisarm(Throwable cause) {
        guard.recorder().failed(clock.nowNanos(), cause);
        guard.arming().disarm(Fault.EXCEPTION);
    }
}
