package org.ictus.host.animal;

/** When a volley of input hits the resting focus and makes it spike: at random, most in NREM, at times in a run. */
final class InterictalSpikes {
    static final double VOLLEY_SECONDS = 0.02;

    private static final double NREM_GAP_SECONDS = 12;
    private static final double RUN_CHANCE = 0.25;

    private final SleepCycle sleep;
    private final RandomStream random;
    private double startSeconds;
    private double luck = 1;
    private double size = 1;
    private double nextSize = 1;

    InterictalSpikes(AnimalSettings settings, SleepCycle sleep) {
        this.sleep = sleep;
        random = RandomStream.ofDay(settings, "spikes");
    }

    /** Whether a volley is arriving. Time must not run backwards. */
    boolean volley(double seconds) {
        while (seconds >= startSeconds + VOLLEY_SECONDS) {
            if (random.chance(RUN_CHANCE)) {
                startSeconds += random.between(0.3, 0.7);
            } else {
                startSeconds += 1 + random.exponential(NREM_GAP_SECONDS);
                // Candidates come at the NREM rate and are thinned, so the state never changes what is drawn.
                luck = random.between(0, 1);
            }
            nextSize = random.between(0.6, 1.4);
        }
        if (seconds < startSeconds || luck >= sleep.pick(0.3, 1, 0.15)) {
            return false;
        }
        size = nextSize;
        return true;
    }

    /** The size of the latest spike against the average. */
    double size() {
        return size;
    }
}
