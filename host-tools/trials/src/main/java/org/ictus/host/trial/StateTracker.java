package org.ictus.host.trial;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Fault;
import org.ictus.host.event.ProgramRun;

/** Follows a journal's records, taken in order, to find when its device was watching. */
final class StateTracker {
    /** A wall clock that parts from device time by more than this was set. */
    private static final double STEP_SECONDS = 2;

    /** A clock that was set by less than this moves few events into another hour. */
    private static final double JUMP_SECONDS = 60;

    private static final Payload.Program NONE = ProgramRun.UNKNOWN.program();

    private final List<StateInterval> intervals = new ArrayList<>();
    private final Set<String> flaggedChannels = new HashSet<>();
    private final Set<String> lostChannels = new HashSet<>();
    private Payload.Program program = NONE;
    private boolean running;
    private boolean armed;
    private long lastSeq;
    private double nowSeconds;
    private int clockJumps;

    /** Nothing records the end of a stall, so it is taken to last unless frames are seen to come again. */
    private double stalledSeconds = Double.NaN;

    private long framesInStall = -1;

    void add(JournalRecord record) {
        long seq = record.seq();
        boolean recordsLost = seq != lastSeq + 1;
        lastSeq = seq;
        if (!(record.payload() instanceof Payload.Pulse) || recordsLost) {
            advance(record, recordsLost ? StateInterval.State.BLIND : state());
            follow(record.payload());
        }
    }

    /** Ends a stall that the journal ends in. Call it once the journal has been read. */
    void finish() {
        endRun();
    }

    /** Those since the last call, in order. */
    List<StateInterval> takeIntervals() {
        List<StateInterval> taken = List.copyOf(intervals);
        intervals.clear();
        return taken;
    }

    /** How often the wall clock was set by more than a minute, or was behind itself at a start. */
    int clockJumps() {
        return clockJumps;
    }

    private void advance(JournalRecord record, StateInterval.State state) {
        boolean boot = record.payload() instanceof Payload.Boot;
        double seconds = record.seconds();
        double passed = seconds - nowSeconds;
        nowSeconds = Math.max(nowSeconds, seconds);
        Instant start = record.utc().minusMillis(Math.round(1000 * passed));
        Instant expected = intervals.isEmpty()
                ? start
                : intervals.get(intervals.size() - 1).end();
        double stepSeconds = Duration.between(expected, start).toMillis() / 1e3;
        if (boot && stepSeconds > 0) {
            append(new StateInterval(StateInterval.State.OFF, expected, stepSeconds));
        } else if (Math.abs(stepSeconds) > JUMP_SECONDS) {
            clockJumps++;
        }
        append(new StateInterval(boot ? StateInterval.State.OFF : state, start, Math.max(0, passed)));
    }

    private void append(StateInterval interval) {
        int last = intervals.size() - 1;
        boolean follows = last >= 0
                && Math.abs(Duration.between(intervals.get(last).end(), interval.start())
                                .toMillis())
                        <= 1000 * STEP_SECONDS;
        if (follows && (intervals.get(last).state() == interval.state() || interval.seconds() == 0)) {
            intervals.set(last, intervals.get(last).lasting(intervals.get(last).seconds() + interval.seconds()));
        } else {
            intervals.add(interval);
        }
    }

    private void follow(Payload payload) {
        if (payload instanceof Payload.Boot
                || payload instanceof Payload.Shutdown
                || payload instanceof Payload.Program) {
            endRun();
            program = payload instanceof Payload.Program next ? next : NONE;
            running = payload instanceof Payload.Program;
            armed = false;
        } else if (payload instanceof Payload.Armed || payload instanceof Payload.Disarmed) {
            armed = payload instanceof Payload.Armed;
        } else if (payload instanceof Payload.Heartbeat beat) {
            armed = beat.armed();
            if (beat.badChannels() != null) {
                flaggedChannels.clear();
                flaggedChannels.addAll(beat.badChannels());
                lostChannels.retainAll(flaggedChannels);
            }
        } else if (payload instanceof Payload.Faulted fault) {
            fault(fault);
        } else if (payload instanceof Payload.Quality quality) {
            quality(quality.channel(), quality.good());
        } else if (payload instanceof Payload.Alarm) {
            // It shows that a program runs, even if that program's record is lost.
            running = true;
            stalledSeconds = Double.NaN;
        } else if (payload instanceof Payload.Converter converter) {
            stalledSeconds = framesInStall >= 0 && converter.frames() > framesInStall ? Double.NaN : stalledSeconds;
            framesInStall = converter.frames();
        }
    }

    private void fault(Payload.Faulted fault) {
        if (fault.is(Fault.SIGNAL_ENDED, Fault.EXCEPTION)) {
            endRun();
        } else if (fault.is(Fault.ELECTRODE_LOST)) {
            lostChannels.add(fault.channel());
        } else if (fault.is(Fault.ADC_STALL)) {
            stalledSeconds = nowSeconds;
            framesInStall = -1;
        } else if (fault.is(Fault.ADC_OVERRUN)) {
            stalledSeconds = Double.NaN;
            wasBlindFor((double) fault.lostFrames() / program.rateHz());
        }
    }

    private void quality(String channel, boolean good) {
        stalledSeconds = Double.NaN;
        if (good) {
            flaggedChannels.remove(channel);
            lostChannels.remove(channel);
        } else {
            flaggedChannels.add(channel);
        }
    }

    private void endRun() {
        if (!Double.isNaN(stalledSeconds)) {
            wasBlindFor(nowSeconds - stalledSeconds);
        }
        stalledSeconds = Double.NaN;
        running = false;
        flaggedChannels.clear();
        lostChannels.clear();
    }

    /** Takes back the last of the running time, since a loss of frames is known only afterwards. */
    private void wasBlindFor(double seconds) {
        Deque<StateInterval> taken = new ArrayDeque<>();
        for (double left = seconds; left > 0 && !intervals.isEmpty(); ) {
            StateInterval last = intervals.remove(intervals.size() - 1);
            if (last.state() == StateInterval.State.OFF) {
                taken.push(last);
                continue;
            }
            StateInterval kept = last.lasting(Math.max(0, last.seconds() - left));
            taken.push(new StateInterval(StateInterval.State.BLIND, kept.end(), last.seconds() - kept.seconds()));
            left -= last.seconds();
            if (kept.seconds() > 0) {
                intervals.add(kept);
            }
        }
        taken.forEach(this::append);
    }

    private StateInterval.State state() {
        if (!running || (!lostChannels.isEmpty() && allFlagged())) {
            return StateInterval.State.BLIND;
        }
        return !armed
                ? StateInterval.State.DISARMED
                : lostChannels.isEmpty() ? StateInterval.State.ARMED : StateInterval.State.HELD_OFF;
    }

    /** A bipolar channel is named by its two inputs with a hyphen between. */
    private boolean allFlagged() {
        return program.inputs().stream()
                .allMatch(input -> flaggedChannels.stream()
                        .anyMatch(name ->
                                name.equals(input) || name.startsWith(input + "-") || name.endsWith("-" + input)));
    }
}
