package org.ictus.device.loop;

import java.util.List;
import java.util.Optional;
import org.ictus.core.safety.Clearance;
import org.ictus.core.safety.Interlock;
import org.ictus.core.safety.Limits;
import org.ictus.core.safety.Veto;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.ProlongedSeizure;
import org.ictus.hal.Clock;
import org.ictus.hal.Pins;
import org.jspecify.annotations.Nullable;

/**
 * What outlives every program on a device: the interlock with its dose counts, the number of episodes so far, the
 * {@link Arming}, and the rules for faults. For the control thread.
 */
public final class Guard {
    /** How long the signal must have been good before the output may come back. */
    private static final long RECOVERY_NANOS = 10_000_000_000L;

    private final Limits limits;
    private final Interlock interlock;
    private final Pins pins;
    private final Clock clock;
    private final Recorder recorder;
    private final Gauges gauges = new Gauges();
    private volatile ArmingTerms rig;
    private final Arming arming;
    private final SeizureTime seizureTime;
    private long episodes;
    private @Nullable Fault standingFault;

    /**
     * Starts disarmed.
     *
     * @param earlierTrainsNanos when the trains before this start began, on {@code clock}, oldest first */
    public Guard(
            Limits limits, List<Long> earlierTrainsNanos, long episodes, Pins pins, Clock clock, Recorder recorder) {
        this(
                limits,
                false,
                ProlongedSeizure.DEFAULT,
                ArmingTerms.NONE,
                new EarlierRun(earlierTrainsNanos, Interlock.LONG_AGO_NANOS, episodes, false, Optional.empty()),
                pins,
                clock,
                recorder);
    }

    /** For a device. {@code rig} gives the terms of an arming other than its image and therapy. */
    public Guard(Profile profile, ArmingTerms rig, EarlierRun earlier, Pins pins, Clock clock, Recorder recorder) {
        this(profile.limits(), profile.resumeArmed(), profile.prolongedSeizure(), rig, earlier, pins, clock, recorder);
    }

    private Guard(
            Limits limits,
            boolean mayResume,
            ProlongedSeizure prolonged,
            ArmingTerms rig,
            EarlierRun earlier,
            Pins pins,
            Clock clock,
            Recorder recorder) {
        this.limits = limits;
        this.interlock = new Interlock(limits, earlier.trainsNanos());
        interlock.trainLastedUntil(earlier.trainEndNanos());
        this.episodes = earlier.episodes();
        this.pins = pins;
        this.clock = clock;
        this.recorder = recorder;
        this.rig = rig;
        this.arming = new Arming(mayResume, earlier, interlock, gauges, clock, recorder);
        this.seizureTime = new SeizureTime(prolonged);
        countDoses();
    }

    /** For a loop that has no stimulator. */
    public static Guard unconnected(Clock clock, Recorder recorder) {
        return new Guard(Limits.NO_STIMULATOR, List.of(), 0, Pins.UNCONNECTED, clock, recorder);
    }

    /** Looks at the stop input and the journal. A fault that goes on is recorded once. */
    void poll() {
        Fault fault = pins.stop().active() ? Fault.STOP_INPUT : recorder.trouble();
        if (fault != null && fault != standingFault) {
            raise(fault, 0);
        }
        standingFault = fault;
    }

    @Nullable
    Fault standingFault() {
        return standingFault;
    }

    /** Records {@code fault} and forbids the output. The loop lowers the lines before it next waits. */
    void raise(Fault fault, long detail) {
        recorder.fault(clock.nowNanos(), fault, detail);
        if (fault.disarms()) {
            arming.disarm(fault);
        } else {
            holdOff();
        }
    }

    /** A fault of the signal is still there. */
    void holdOff() {
        gauges.heldUntilNanos = clock.nowNanos() + RECOVERY_NANOS;
        interlock.inhibitUntil(gauges.heldUntilNanos);
    }

    void stepEnded(long nanos, boolean detecting) {
        seizureTime.step(nanos, detecting);
        gauges.prolongedSeizureSeconds = seizureTime.prolonged() ? seizureTime.seconds() : 0;
    }

    Veto admitTrain(Clearance clearance, long startNanos) {
        long nowNanos = clock.nowNanos();
        Veto veto = interlock.check(nowNanos);
        if (veto == Veto.NONE && seizureTime.holdsStimulation()) {
            veto = Veto.PROLONGED_SEIZURE;
        } else if (veto == Veto.NONE) {
            veto = recorder.confirmed() ? interlock.admitTrain(clearance, nowNanos, startNanos) : Veto.UNRECORDED;
        }
        countDoses();
        return veto;
    }

    void countDoses() {
        gauges.trainsLastHour = interlock.trainsLastHour(clock.nowNanos());
        gauges.trainsLastDay = interlock.trainsLastDay(clock.nowNanos());
    }

    long newEpisode() {
        return episodes++;
    }

    long episodes() {
        return episodes;
    }

    Arming arming() {
        return arming;
    }

    /** For the thread that makes sessions: those from now on are for {@code subject}. */
    public void assign(String subject) {
        rig = rig.withSubject(subject);
    }

    ArmingTerms termsFor(Program program) {
        return rig.with(program);
    }

    Gauges gauges() {
        return gauges;
    }

    Limits limits() {
        return limits;
    }

    Interlock interlock() {
        return interlock;
    }

    Pins pins() {
        return pins;
    }

    Clock clock() {
        return clock;
    }

    Recorder recorder() {
        return recorder;
    }
}
