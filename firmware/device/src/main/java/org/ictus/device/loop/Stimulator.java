package org.ictus.device.loop;

import org.ictus.core.safety.Clearance;
import org.ictus.core.safety.Interlock;
import org.ictus.core.safety.Veto;
import org.ictus.core.therapy.LinePattern;
import org.ictus.hal.Clock;
import org.ictus.hal.Pins;

/** The only code that raises an output line. It plays one train at a time, and asks the interlock before each rise. */
final class Stimulator {
    static final long NO_EDGE = Long.MAX_VALUE;

    private final Pins pins;
    private final Clock clock;
    private final Interlock interlock;
    private final Recorder recorder;
    private final Clearance clearance;
    private final LinePattern pattern;
    private long startNanos;
    private boolean sham;
    private int pulses;

    /** Edges made in the current pulse: odd while a line is high. */
    private int edges;

    private long nextEdgeNanos = NO_EDGE;
    private long pulseStartNanos;
    private long roseNanos;
    private final long[] phaseNanos = new long[2];
    private long overrunNanos;
    private long slipNanos;

    Stimulator(Pins pins, Clock clock, Interlock interlock, Recorder recorder, Clearance clearance) {
        this.pins = pins;
        this.clock = clock;
        this.interlock = interlock;
        this.recorder = recorder;
        this.clearance = clearance;
        this.pattern = LinePattern.of(clearance.therapy());
    }

    /**
     * Plans a train that the interlock has admitted. A sham takes every step of a real one, and is judged by the same
     * rules, so that the two are cut equally often. Only its lines stay low.
     */
    void start(long trainStartNanos, boolean shamTrain) {
        startNanos = trainStartNanos;
        sham = shamTrain;
        pulses = 0;
        planPulse();
    }

    /** How far the next pulse has been put back to keep the duty cycle. */
    long slipNanos() {
        return slipNanos;
    }

    long nextEdgeNanos() {
        return nextEdgeNanos;
    }

    boolean busy() {
        return nextEdgeNanos != NO_EDGE;
    }

    boolean midPulse() {
        return edges > 0;
    }

    /** Makes the edge that is due. Returns why the train had to be cut off, if it had. */
    Veto edge() {
        Veto veto = edges % 2 == 0 ? rise() : fall();
        if (veto != Veto.NONE) {
            cutOff(veto);
        }
        return veto;
    }

    /** Ends any train now, with the lines low. */
    void cutOff(Veto cause) {
        if (edges % 2 == 1) {
            lower();
        }
        if (edges > 0) {
            endPulse();
        }
        if (busy()) {
            nextEdgeNanos = NO_EDGE;
            // A microampere for a microsecond is a picocoulomb.
            long netPicocoulombs =
                    sham ? 0 : interlock.netNanos() * pattern.stimulus().amplitudeMicro() / 1000;
            recorder.trainEnded(clock.nowNanos(), pulses, cause, netPicocoulombs);
        }
    }

    /** How long a line was high, if that was too long; once, and otherwise 0. */
    long takeOverrunNanos() {
        long nanos = overrunNanos;
        overrunNanos = 0;
        return nanos;
    }

    private Veto rise() {
        long nowNanos = clock.nowNanos();
        Veto veto = edges == 0
                ? interlock.admitPulse(clearance, nowNanos, nextEdgeNanos)
                : interlock.admitSecondPhase(clearance, nowNanos, nextEdgeNanos);
        if (veto == Veto.NONE) {
            pulseStartNanos = edges == 0 ? nowNanos : pulseStartNanos;
            roseNanos = nowNanos;
            // Timed from the real edge, so that a late start does not shorten the phase and unbalance the charge.
            nextEdgeNanos = nowNanos + (edges == 0 ? clearance.highNanos() : interlock.secondPhaseNanos(clearance));
            drive(edges++ / 2, true);
        }
        return veto;
    }

    private Veto fall() {
        long fellNanos = lower();
        if (overrunNanos > 0) {
            return Veto.LATE;
        }
        if (edges < 2 * pattern.phases()) {
            nextEdgeNanos = fellNanos + 1000L * pattern.stimulus().interphaseMicros();
            return Veto.NONE;
        }
        endPulse();
        if (pulses < pattern.linePulses()) {
            planPulse();
        } else {
            cutOff(Veto.NONE);
        }
        return Veto.NONE;
    }

    /** After a pulse that was late or long, the gap is lengthened instead of the train being dropped. */
    private void planPulse() {
        long plannedNanos = startNanos + pattern.offsetNanos(pulses);
        nextEdgeNanos = Math.max(plannedNanos, interlock.nextPulseNanos());
        slipNanos = nextEdgeNanos - plannedNanos;
    }

    private long lower() {
        int phase = edges / 2;
        drive(phase, false);
        edges++;
        long fellNanos = clock.nowNanos();
        phaseNanos[phase] = fellNanos - roseNanos;
        if (!interlock.lineFell(clearance, fellNanos, phaseNanos[phase])) {
            overrunNanos = phaseNanos[phase];
        }
        return fellNanos;
    }

    private void endPulse() {
        if (!sham) {
            recorder.pulse(pulseStartNanos, phaseNanos[0], edges > 2 ? phaseNanos[1] : 0);
        }
        pulses++;
        edges = 0;
    }

    private void drive(int phase, boolean active) {
        // A sham writes too, since the system call is part of what makes an edge late.
        (phase == 0 ? pins.first() : pins.second()).set(active && !sham);
    }
}
