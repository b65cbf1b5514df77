package org.ictus.device.main;

import java.util.ArrayList;
import java.util.List;
import org.ictus.device.run.Bench;

/**
 * Judges the output lines as a technician with an oscilloscope and the protocol sheet would: in floating point, in true
 * time, and with no class of the firmware. It throws at the first broken limit.
 */
final class Observer implements Bench.Scope {
    /** Below a nanosecond, in seconds and relative terms, so that rounding alone never convicts. */
    private static final double SLACK = 1e-10;

    /** The loop's longest wait during a train. */
    private static final double STOP_SECONDS = 0.003;

    /** The protocol. Units are seconds, amperes or watts, coulombs and square metres. */
    record Sheet(
            double area,
            double current,
            double charge,
            double density,
            double shannonK,
            double power,
            double irradiance,
            double width,
            double train,
            double duty,
            double rest,
            int perHour,
            int perDay) {}

    /** How the stimulator is set. {@code input} is "TRIGGER", "GATE" or "PULSES". */
    record Dials(
            String input,
            boolean light,
            double amplitude,
            double width,
            double gap,
            double period,
            int pulses,
            int bursts) {}

    private final Sheet sheet;
    private final List<Long> trainStarts = new ArrayList<>();
    private final boolean[] high = new boolean[2];
    private Dials dials;
    private long roseAt;
    private long frozenWhileHigh;
    private long pulseStart;
    private double pulseOnSeconds;
    private long lastEnd = Long.MIN_VALUE / 2;
    private int pulsesInTrain;
    private long linePulses;
    private long lastGrant;
    private long forbiddenSince;
    private long frozenSinceForbidden;
    private String forbiddenBy = "never armed";

    Observer(Sheet sheet) {
        this.sheet = sheet;
    }

    void dial(Dials next) {
        dials = next;
    }

    /** A pulse that overran forbids more, until {@code grant} is a newer one. */
    void allow(long grant) {
        forbiddenBy = grant == lastGrant ? forbiddenBy : null;
        lastGrant = grant;
    }

    /** No line may rise from now on, and a high one must fall at once. */
    void forbid(String reason, long nanos) {
        if (forbiddenBy == null) {
            forbiddenBy = reason;
            forbiddenSince = nanos;
            frozenSinceForbidden = 0;
        }
    }

    int trains() {
        return trainStarts.size();
    }

    long linePulses() {
        return linePulses;
    }

    /** What the first line shows of a whole train. */
    int linePulsesPerTrain() {
        return dials.bursts * (dials.input.equals("PULSES") ? dials.pulses : 1);
    }

    long lastRise() {
        return roseAt;
    }

    boolean anyHigh() {
        return high[0] || high[1];
    }

    @Override
    public void frozen(long fromNanos, long toNanos) {
        frozenWhileHigh += toNanos - fromNanos;
        frozenSinceForbidden += toNanos - fromNanos;
    }

    @Override
    public void edge(int line, boolean rising, long nanos) {
        if (rising) {
            require(forbiddenBy == null, "output although " + forbiddenBy);
            require(!anyHigh(), "both lines high");
            roseAt = nanos;
            frozenWhileHigh = 0;
            if (line == 0) {
                startPulse(nanos);
            }
        } else if (high[line]) {
            double sinceStop = seconds(nanos - forbiddenSince - frozenSinceForbidden);
            require(forbiddenBy == null || sinceStop <= STOP_SECONDS, "slow to stop");
            fell(nanos);
        }
        high[line] = rising;
    }

    private void startPulse(long nanos) {
        if (seconds(nanos - lastEnd) + SLACK >= sheet.rest) {
            trainStarts.add(nanos);
            pulsesInTrain = 0;
            require(trainsSince(nanos - 3600 * Bench.SECOND) <= sheet.perHour, "trains an hour");
            require(trainsSince(nanos - 86_400 * Bench.SECOND) <= sheet.perDay, "trains a day");
        } else {
            atMost(pulseOnSeconds / seconds(nanos - pulseStart), sheet.duty, "duty cycle");
        }
        linePulses++;
        pulseStart = nanos;
        pulseOnSeconds = 0;
        pulsesInTrain += dials.input.equals("PULSES") ? 1 : dials.pulses;
        require(pulsesInTrain <= dials.pulses * dials.bursts, "rest between trains");
    }

    /** Time that the process spent frozen is what software cannot help; it must then stop for good. */
    private void fell(long nanos) {
        double whole = seconds(nanos - roseAt);
        double fault = whole - seconds(frozenWhileHigh);
        double sinceStart = seconds(roseAt - trainStarts.get(trainStarts.size() - 1));
        if (dials.input.equals("PULSES")) {
            require(brokenBy(fault) == null, brokenBy(fault));
            atMost(sinceStart + fault, sheet.train, "train length");
            pulseOnSeconds += whole;
            lastEnd = nanos;
            if (brokenBy(whole) != null) {
                forbid("a pulse overran", nanos);
            }
            return;
        }
        require(brokenBy(dials.width) == null, brokenBy(dials.width));
        double on = dials.light ? dials.width : 2 * dials.width;
        double burst = (dials.pulses - 1) * dials.period + on + dials.gap;
        double played = dials.input.equals("GATE") ? fault : burst;
        atMost(played, burst, "gate open too long");
        atMost(sinceStart + played, sheet.train, "train length");
        atMost(dials.pulses > 1 ? on / dials.period : 0, sheet.duty, "duty cycle");
        pulseStart += Math.round((dials.pulses - 1) * dials.period * 1e9);
        pulseOnSeconds = on;
        lastEnd = dials.input.equals("GATE") ? nanos : roseAt + Math.round(burst * 1e9);
    }

    private String brokenBy(double width) {
        double charge = dials.amplitude * width;
        if (past(width, sheet.width)) {
            return "pulse width";
        }
        if (dials.light) {
            boolean tooBright = past(dials.amplitude / sheet.area, sheet.irradiance);
            return past(dials.amplitude, sheet.power) ? "power" : tooBright ? "irradiance" : null;
        }
        if (past(dials.amplitude, sheet.current)) {
            return "current";
        }
        if (past(charge, sheet.charge) || past(charge / sheet.area, sheet.density)) {
            return past(charge, sheet.charge) ? "charge per phase" : "charge density";
        }
        double k = Math.log10(charge * 1e6) + Math.log10(charge * 1e6 / (sheet.area * 1e4));
        return k > sheet.shannonK + SLACK ? "Shannon's k" : null;
    }

    private long trainsSince(long nanos) {
        return trainStarts.stream().filter(start -> start >= nanos).count();
    }

    private static boolean past(double value, double limit) {
        return value > limit * (1 + SLACK);
    }

    private static void atMost(double value, double limit, String what) {
        require(!past(value, limit), what);
    }

    private static double seconds(long nanos) {
        return nanos / 1e9;
    }

    static void require(boolean holds, String what) {
        if (!holds) {
            throw new AssertionError(what);
        }
    }
}
