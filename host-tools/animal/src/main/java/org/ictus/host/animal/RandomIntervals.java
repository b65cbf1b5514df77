package org.ictus.host.animal;

/** Something that comes and goes at random, such as chewing. Its times do not depend on how often it is asked. */
final class RandomIntervals {
    private final RandomStream random;
    private final double meanGapSeconds;
    private final double shortestSeconds;
    private final double longestSeconds;
    private final double fadeSeconds;
    private double startSeconds;
    private double endSeconds;
    private double strength;

    RandomIntervals(
            RandomStream random,
            double meanGapSeconds,
            double shortestSeconds,
            double longestSeconds,
            double fadeSeconds) {
        this.random = random;
        this.meanGapSeconds = meanGapSeconds;
        this.shortestSeconds = shortestSeconds;
        this.longestSeconds = longestSeconds;
        this.fadeSeconds = fadeSeconds;
    }

    /** 0 between bouts and up to 1 inside one. Time must not run backwards. */
    double level(double seconds) {
        while (seconds >= endSeconds) {
            startSeconds = endSeconds + random.exponential(meanGapSeconds);
            endSeconds = startSeconds + random.between(shortestSeconds, longestSeconds);
            strength = random.between(0.5, 1);
        }
        if (seconds <= startSeconds) {
            return 0;
        }
        return strength * Waveforms.ramp(Math.min(seconds - startSeconds, endSeconds - seconds), 0, fadeSeconds);
    }
}
