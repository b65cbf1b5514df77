package org.ictus.host.animal;

/** A rodent's broken sleep: bouts of minutes, with REM only ever after NREM. */
final class SleepCycle {
    enum State {
        WAKE(60, 240),
        NREM(90, 180),
        REM(40, 50);

        private final double shortestSeconds;
        private final double meanExtraSeconds;

        State(double shortestSeconds, double meanExtraSeconds) {
            this.shortestSeconds = shortestSeconds;
            this.meanExtraSeconds = meanExtraSeconds;
        }
    }

    private static final double TRANSITION_SECONDS = 8;
    private static final double REM_CHANCE = 0.6;

    private final RandomStream random;
    private State previous = State.WAKE;
    private State current = State.WAKE;
    private double startSeconds;
    private double endSeconds;
    private double transition;

    SleepCycle(AnimalSettings settings) {
        random = RandomStream.ofDay(settings, "sleep");
        endSeconds = drawBoutSeconds();
    }

    void advanceTo(double seconds) {
        while (seconds >= endSeconds) {
            previous = current;
            current = switch (previous) {
                case WAKE -> State.NREM;
                case NREM -> random.chance(REM_CHANCE) ? State.REM : State.WAKE;
                case REM -> State.WAKE;
            };
            startSeconds = endSeconds;
            endSeconds += drawBoutSeconds();
        }
        transition = Waveforms.ramp(seconds, startSeconds, TRANSITION_SECONDS);
    }

    /** How far the animal is in {@code state}. The shares of the three add up to 1. */
    double share(State state) {
        return (state == current ? transition : 0) + (state == previous ? 1 - transition : 0);
    }

    /** The value of something that depends on the state, moving smoothly when that changes. */
    double pick(double awake, double inNrem, double inRem) {
        return awake * share(State.WAKE) + inNrem * share(State.NREM) + inRem * share(State.REM);
    }

    private double drawBoutSeconds() {
        return current.shortestSeconds + random.exponential(current.meanExtraSeconds);
    }
}
