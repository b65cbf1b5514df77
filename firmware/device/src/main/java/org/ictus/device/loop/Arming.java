package org.ictus.device.loop;

import static org.ictus.device.loop.Arming.State.ARMED;
import static org.ictus.device.loop.Arming.State.DISARMED;
import static org.ictus.device.loop.Arming.State.ENDED;
import static org.ictus.device.loop.Arming.State.STARTING;

import org.ictus.core.safety.Interlock;
import org.ictus.hal.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The only code that arms or disarms a device. Whoever asks, through the link, the console or a program, the request
 * ends up here. For the control thread, and allocates nothing. docs/safety.md prints {@link #TABLE}.
 */
final class Arming {
    enum State {
        /** Until the first turn of the loop, by when everything that the device starts with is installed. */
        STARTING,
        DISARMED,
        ARMED,
        /** The output is off for good. An arming that stood is left on the disk, for the next start to judge. */
        ENDED
    }

    enum Event {
        RESUME,
        START,
        ARM,
        DISARM,
        CHANGE,
        SHUTDOWN
    }

    /** The next state: a row for each state, and a column for each event. */
    static final State[][] TABLE = {
        {ARMED, DISARMED, STARTING, DISARMED, STARTING, ENDED},
        {DISARMED, DISARMED, ARMED, DISARMED, DISARMED, ENDED},
        {ARMED, ARMED, ARMED, DISARMED, DISARMED, ENDED},
        {ENDED, ENDED, ENDED, ENDED, ENDED, ENDED}
    };

    private final boolean mayResume;
    private final EarlierRun earlier;
    private final Interlock interlock;
    private final Gauges gauges;
    private final Clock clock;
    private final Recorder recorder;
    private State state = STARTING;

    Arming(boolean mayResume, EarlierRun earlier, Interlock interlock, Gauges gauges, Clock clock, Recorder recorder) {
        this.mayResume = mayResume;
        this.earlier = earlier;
        this.interlock = interlock;
        this.gauges = gauges;
        this.clock = clock;
        this.recorder = recorder;
    }

    State state() {
        return state;
    }

    /** Decides, once, whether the arming from before the restart goes on. */
    void start(@Nullable Session session) {
        if (state != STARTING) {
            return;
        }
        String obstacle = whyNotResume(session);
        if (obstacle == null && session != null) {
            move(Event.RESUME);
            recorder.armed(clock.nowNanos(), session.terms(), true);
            return;
        }
        move(Event.START);
        if (earlier.wasArmed() && obstacle != null) {
            gauges.lastCause = Fault.RESTART;
            recorder.notResumed(clock.nowNanos(), obstacle);
        }
    }

    /**
     * Serves a request to arm.
     *
     * @param asked the session that was the newest when the request was made
     * @param standingFault one that is still there, such as the stop input
     */
    void arm(@Nullable Session asked, @Nullable Session running, boolean changePending, @Nullable Fault standingFault) {
        if (standingFault != null) {
            refuse(standingFault);
        } else if (running == null) {
            refuse(Fault.SIGNAL_ENDED);
        } else if (changePending || running != asked) {
            refuse(Fault.PROGRAM_CHANGED);
        } else if (running.onTrial()) {
            refuse(Fault.IMAGE_ON_TRIAL);
        } else {
            gauges.armRefusal = null;
            if (move(Event.ARM) && state == ARMED) {
                recorder.armed(clock.nowNanos(), running.terms(), false);
            }
        }
    }

    /** For a stop or a fault. */
    void disarm(Fault cause) {
        end(Event.DISARM, cause);
    }

    void programChanged() {
        end(Event.CHANGE, Fault.PROGRAM_CHANGED);
    }

    void shutDown() {
        move(Event.SHUTDOWN);
    }

    private void end(Event event, Fault cause) {
        boolean stood = state == ARMED || (state == STARTING && earlier.wasArmed());
        gauges.lastCause = cause;
        gauges.stops.incrementAndGet();
        if (move(event) && stood) {
            recorder.disarmed(clock.nowNanos(), cause);
        }
    }

    private void refuse(Fault cause) {
        gauges.lastCause = cause;
        gauges.armRefusal = cause;
        recorder.armRefused(clock.nowNanos(), cause);
    }

    /** The end of a sentence, or null. */
    private @Nullable String whyNotResume(@Nullable Session session) {
        if (!mayResume) {
            return "the profile does not set resume_armed";
        } else if (earlier.arming().isEmpty()) {
            return "the state folder cannot show that the arming still stands";
        } else if (session == null) {
            return "it has no image to run";
        }
        String change = session.terms().changeFrom(earlier.arming().get());
        return change == null && session.onTrial() ? "its image is on trial" : change;
    }

    /** Returns whether the state changed. */
    @SuppressWarnings("EnumOrdinal") // The table lies beside its enums, and a test holds it to the manual.
    private boolean move(Event event) {
        State before = state;
        state = TABLE[state.ordinal()][event.ordinal()];
        interlock.setArmed(state == ARMED);
        // The last status says whether a shutdown interrupted a therapy.
        gauges.armed = state == ENDED ? gauges.armed : state == ARMED;
        return state != before;
    }
}
