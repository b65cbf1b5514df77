package org.ictus.core.safety;

import java.util.List;

/**
 * The safety stage. It is asked before every train and every pulse, knows nothing of seizures, and can only say no. It
 * starts disarmed. Times are monotonic nanoseconds; the wall clock plays no part. Allocates nothing once made.
 */
public final class Interlock {
    /** Earlier than anything, yet far enough from overflow to subtract from. */
    public static final long LONG_AGO_NANOS = Long.MIN_VALUE / 4;

    private final Limits limits;
    private final long latenessNanos;
    private final DoseCounter doses;
    private boolean armed;
    private long inhibitedUntilNanos = LONG_AGO_NANOS;
    private long trainStartNanos = LONG_AGO_NANOS;
    private long trainEndNanos = LONG_AGO_NANOS;
    private long nextPulseNanos = LONG_AGO_NANOS;
    private boolean trainBegun;
    private boolean inSecondPhase;
    private long netNanos;

    /**
     * Starts disarmed.
     *
     * @param earlierStartsNanos the trains from before a restart, oldest first; each is taken to have been the longest
     */
    public Interlock(Limits limits, List<Long> earlierStartsNanos) {
        this.limits = limits;
        this.latenessNanos = 1000L * limits.latenessMicros();
        this.doses = new DoseCounter(Math.max(limits.trainsPerHour(), limits.trainsPerDay()));
        for (long startNanos : earlierStartsNanos) {
            doses.add(startNanos);
            trainEndNanos = Math.max(trainEndNanos, startNanos + limits.longestTrainNanos());
        }
    }

    /** The planned time between trains. The one before may have run late, so that is added. */
    static long restNanos(Limits limits) {
        return 1000 * (limits.restMicros() + limits.latenessMicros());
    }

    /** A train from before a restart is known to have lasted until {@code nanos}, as after a freeze. */
    public void trainLastedUntil(long nanos) {
        trainEndNanos = Math.max(trainEndNanos, nanos);
    }

    public void setArmed(boolean armed) {
        this.armed = armed;
    }

    public boolean armed() {
        return armed;
    }

    /** Forbids output until {@code nanos}, without disarming. */
    public void inhibitUntil(long nanos) {
        inhibitedUntilNanos = Math.max(inhibitedUntilNanos, nanos);
    }

    public int trainsLastHour(long nowNanos) {
        return doses.count(nowNanos - DoseCounter.HOUR_NANOS);
    }

    public int trainsLastDay(long nowNanos) {
        return doses.count(nowNanos - DoseCounter.DAY_NANOS);
    }

    /** When the last admitted train was to end. */
    public long trainEndNanos() {
        return trainEndNanos;
    }

    /** The earliest start of a train that keeps the rest. */
    public long nextTrainNanos() {
        return trainEndNanos + restNanos(limits);
    }

    /** The earliest start of a pulse that keeps the duty cycle, given what was really delivered. */
    public long nextPulseNanos() {
        return nextPulseNanos;
    }

    /** How much longer the first phases of this train have been than its second phases. */
    public long netNanos() {
        return netNanos;
    }

    /** The width that brings the net charge back to nothing, or as near as the limits allow. */
    public long secondPhaseNanos(Clearance clearance) {
        return clearance.secondPhaseNanos(netNanos);
    }

    /** Whether any output is allowed at this moment. */
    public Veto check(long nowNanos) {
        if (!armed) {
            return Veto.DISARMED;
        }
        return nowNanos < inhibitedUntilNanos ? Veto.SIGNAL : Veto.NONE;
    }

    /** Asks for a train that starts at {@code startNanos}. One that is admitted counts in full, whatever follows. */
    public Veto admitTrain(Clearance clearance, long nowNanos, long startNanos) {
        Veto veto = check(nowNanos);
        if (veto != Veto.NONE) {
            return veto;
        }
        if (startNanos < nextTrainNanos()) {
            return Veto.REST;
        }
        if (doses.reached(limits.trainsPerHour(), startNanos - DoseCounter.HOUR_NANOS - latenessNanos)) {
            return Veto.HOURLY_LIMIT;
        }
        if (doses.reached(limits.trainsPerDay(), startNanos - DoseCounter.DAY_NANOS - latenessNanos)) {
            return Veto.DAILY_LIMIT;
        }
        doses.add(startNanos);
        trainStartNanos = startNanos;
        trainBegun = false;
        netNanos = 0;
        trainEndNanos = startNanos + clearance.therapy().stimulus().trainNanos();
        return Veto.NONE;
    }

    /** Asks to raise a line now for the pulse that was planned for {@code plannedNanos}. */
    public Veto admitPulse(Clearance clearance, long nowNanos, long plannedNanos) {
        // A train is as long as it is from its first edge, so a late start alone does not make it too long.
        long lateStartNanos = trainBegun ? 0 : Math.max(0, Math.min(nowNanos - trainStartNanos, latenessNanos));
        Veto veto = admitRise(clearance, nowNanos, plannedNanos, clearance.spacingNanos() - lateStartNanos);
        if (veto != Veto.NONE) {
            return veto;
        }
        if (nowNanos < nextPulseNanos) {
            return Veto.DUTY_CYCLE;
        }
        if (Math.abs(netNanos) > clearance.longestHighNanos()) {
            return Veto.NET_CHARGE;
        }
        trainBegun = true;
        inSecondPhase = false;
        nextPulseNanos = nowNanos + clearance.spacingNanos();
        // A burst whose gap was lengthened plays on after its trigger has fallen.
        trainEndNanos = Math.max(trainEndNanos, nowNanos + clearance.lengthNanos() - latenessNanos);
        return Veto.NONE;
    }

    public Veto admitSecondPhase(Clearance clearance, long nowNanos, long plannedNanos) {
        inSecondPhase = true;
        return admitRise(
                clearance, nowNanos, plannedNanos, Math.max(clearance.highNanos(), secondPhaseNanos(clearance)));
    }

    /** Takes note of what was really delivered. Returns false if that was more than the limits allow. */
    public boolean lineFell(Clearance clearance, long nowNanos, long highNanos) {
        nextPulseNanos += clearance.extraSpacingNanos(highNanos);
        if (clearance.biphasic()) {
            netNanos += inSecondPhase ? -highNanos : highNanos;
        }
        trainEndNanos = Math.max(trainEndNanos, nowNanos - latenessNanos);
        return highNanos <= clearance.longestHighNanos();
    }

    private Veto admitRise(Clearance clearance, long nowNanos, long plannedNanos, long lengthNanos) {
        Veto veto = check(nowNanos);
        if (veto != Veto.NONE) {
            return veto;
        }
        if (nowNanos - plannedNanos > latenessNanos) {
            return Veto.LATE;
        }
        return nowNanos + lengthNanos > trainStartNanos + clearance.longestTrainNanos() ? Veto.TRAIN_LENGTH : Veto.NONE;
    }
}
