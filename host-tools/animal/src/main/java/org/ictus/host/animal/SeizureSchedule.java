package org.ictus.host.animal;

/**
 * When the seizures come and how each would run if left alone. Onsets are a Poisson process with a dead time, so no
 * clock predicts them. It holds one seizure, drawn as soon as the one before has faded.
 */
final class SeizureSchedule {
    private static final double SECONDS_PER_DAY = 86_400;
    private static final double FIRST_ONSET_SECONDS = 65;
    /** Longer than any seizure with its lead-in and aftermath. */
    private static final double DEAD_SECONDS = 120;

    private final RandomStream random;
    private final double meanWaitSeconds;
    private final OnsetPattern[] patterns = OnsetPattern.values();
    private int turn = patterns.length - 1;
    private double onsetSeconds = FIRST_ONSET_SECONDS - DEAD_SECONDS;
    private double durationSeconds;
    private double leadInSeconds;
    private double riseSeconds;

    SeizureSchedule(AnimalSettings settings) {
        random = RandomStream.ofDay(settings, "seizures");
        meanWaitSeconds = settings.seizuresPerDay() > 0
                ? SECONDS_PER_DAY / settings.seizuresPerDay() - DEAD_SECONDS
                : Double.POSITIVE_INFINITY;
        drawNext();
    }

    void drawNext() {
        onsetSeconds += DEAD_SECONDS + random.exponential(meanWaitSeconds);
        durationSeconds = random.between(20, 60);
        // Dealt like cards, so that even a short recording shows every pattern.
        turn = (turn + 1) % patterns.length;
        int other = turn + random.below(patterns.length - turn);
        OnsetPattern dealt = patterns[other];
        patterns[other] = patterns[turn];
        patterns[turn] = dealt;
        boolean sudden = dealt == OnsetPattern.SUDDEN;
        leadInSeconds = sudden ? 0 : random.between(2.5, 4);
        riseSeconds = sudden ? 0.2 : random.between(4, 8);
    }

    /** Infinite for an animal with no seizures. */
    double onsetSeconds() {
        return onsetSeconds;
    }

    double durationSeconds() {
        return durationSeconds;
    }

    OnsetPattern pattern() {
        return patterns[turn];
    }

    /** When the pop or the suppression starts; the onset itself if there is neither. */
    double firstSignSeconds() {
        return onsetSeconds - leadInSeconds;
    }

    /** How long the focus takes from the onset to be wholly recruited. */
    double riseSeconds() {
        return riseSeconds;
    }
}
