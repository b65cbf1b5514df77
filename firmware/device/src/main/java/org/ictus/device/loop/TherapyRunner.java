package org.ictus.device.loop;

import org.ictus.core.safety.Clearance;
import org.ictus.core.safety.Veto;
import org.ictus.core.therapy.Blanker;
import org.ictus.core.therapy.Planner;
import org.ictus.core.therapy.Therapy;

/** Carries one therapy out: from the planner's wish, through the guard, to the stimulator and the blanking. */
final class TherapyRunner {
    /** Within this, a train that the therapy has planned waits for the rest to end instead of being refused. */
    private static final long LONGEST_WAIT_NANOS = 1_000_000_000;

    private final Guard guard;
    private final Clearance clearance;
    private final Planner planner;
    private final Blanker blanker;
    private final Stimulator stimulator;
    private long episode;
    private int repeat;
    private boolean episodeOpen;

    TherapyRunner(Guard guard, Clearance clearance) {
        this.guard = guard;
        this.clearance = clearance;
        this.planner = new Planner(clearance.therapy());
        this.blanker = new Blanker(clearance.therapy(), 1000L * guard.limits().latenessMicros());
        this.stimulator = new Stimulator(guard.pins(), guard.clock(), guard.interlock(), guard.recorder(), clearance);
    }

    void start(long nowNanos) {
        planner.start(nowNanos, guard.interlock().trainEndNanos());
    }

    Blanker blanker() {
        return blanker;
    }

    Stimulator stimulator() {
        return stimulator;
    }

    void step(long stepEndNanos, boolean alarm, boolean warning, boolean active) {
        Planner.Wish wish = planner.step(stepEndNanos, alarm, warning, active);
        if (wish != Planner.Wish.NONE) {
            ask(wish, promptOf(wish, alarm), stepEndNanos);
        }
    }

    void detectionEnded() {
        episodeOpen = false;
    }

    /** One real train, under the same limits as any other. */
    Veto test() {
        return ask(Planner.Wish.TEST, Prompt.TEST, guard.clock().nowNanos());
    }

    /** Only a detection keeps an episode going, and an alarm outranks a warning in the same step. */
    private Prompt promptOf(Planner.Wish wish, boolean alarm) {
        Therapy therapy = clearance.therapy();
        if (therapy.mode() == Therapy.Mode.OPEN_LOOP) {
            return Prompt.SCHEDULE;
        }
        boolean alarmTreated = alarm && therapy.timing().treat().alarms();
        return alarmTreated || wish == Planner.Wish.REPEAT ? Prompt.ALARM : Prompt.WARNING;
    }

    private Veto ask(Planner.Wish wish, Prompt prompt, long stepEndNanos) {
        long nowNanos = guard.clock().nowNanos();
        long startNanos = startOf(wish, prompt, Math.max(nowNanos, stepEndNanos + planner.delayNanos(wish)));
        Veto veto = admit(wish, startNanos);
        if (veto != Veto.NONE) {
            refused(wish, prompt, veto, nowNanos);
            return veto;
        }
        episodeOpen = prompt == Prompt.ALARM;
        // The arm is drawn only now, so that refusals cannot fall more on one arm than on the other.
        episode = wish == Planner.Wish.FIRST ? guard.newEpisode() : wish == Planner.Wish.TEST ? -1 : episode;
        repeat = wish == Planner.Wish.REPEAT ? repeat + 1 : 0;
        Therapy therapy = clearance.therapy();
        boolean sham = episode >= 0
                && therapy.mode() == Therapy.Mode.SHAM_CONTROLLED
                && therapy.sham().isSham(episode);
        planner.granted(wish, startNanos);
        blanker.plan(startNanos);
        stimulator.start(startNanos, sham);
        blanker.slip(stimulator.slipNanos());
        Arm arm = episode < 0 ? Arm.TEST : sham ? Arm.SHAM : Arm.STIMULATION;
        guard.recorder().trainPlanned(nowNanos, startNanos, episode, repeat, arm, prompt);
        return Veto.NONE;
    }

    /** A schedule exactly at the rest's limit has been cleared, and the train before may still have started late. */
    private long startOf(Planner.Wish wish, Prompt prompt, long wantedNanos) {
        long restedNanos = guard.interlock().nextTrainNanos();
        boolean planned = wish == Planner.Wish.REPEAT || prompt == Prompt.SCHEDULE;
        return planned && restedNanos - wantedNanos <= LONGEST_WAIT_NANOS
                ? Math.max(wantedNanos, restedNanos)
                : wantedNanos;
    }

    private Veto admit(Planner.Wish wish, long startNanos) {
        if (wish == Planner.Wish.REFRACTORY) {
            return Veto.REFRACTORY;
        } else if (clearance.therapy().mode() == Therapy.Mode.MONITOR) {
            return Veto.NO_THERAPY;
        } else if (stimulator.busy()) {
            return Veto.REST;
        } else if (wish == Planner.Wish.TEST && episodeOpen && guard.interlock().armed()) {
            return Veto.EPISODE;
        }
        return guard.admitTrain(clearance, startNanos);
    }

    private void refused(Planner.Wish wish, Prompt prompt, Veto veto, long nowNanos) {
        // A test is no part of the episode, which goes on as if nobody had asked.
        if (wish != Planner.Wish.TEST) {
            planner.abandonEpisode();
        }
        if (wish == Planner.Wish.REPEAT) {
            guard.recorder().repeatRefused(nowNanos, veto, prompt, episode);
        } else {
            guard.recorder().trainRefused(nowNanos, veto, prompt);
        }
    }

    void edge() {
        if (stimulator.edge() != Veto.NONE) {
            afterCut();
        }
        blanker.slip(stimulator.slipNanos());
    }

    /** Cuts off a train that the interlock no longer allows. */
    void enforce() {
        Veto veto = stimulator.busy() ? guard.interlock().check(guard.clock().nowNanos()) : Veto.NONE;
        if (veto != Veto.NONE) {
            cutOff(veto);
        }
    }

    void cutOff(Veto cause) {
        stimulator.cutOff(cause);
        afterCut();
    }

    private void afterCut() {
        planner.abandonEpisode();
        long overrunNanos = stimulator.takeOverrunNanos();
        if (overrunNanos > 0) {
            guard.raise(Fault.PULSE_OVERRUN, overrunNanos);
        }
    }
}
