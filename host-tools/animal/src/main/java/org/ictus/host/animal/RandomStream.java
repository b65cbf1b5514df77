package org.ictus.host.animal;

import java.util.SplittableRandom;

/**
 * A named stream of random numbers. Each part of the animal has its own, so the rate, stimulation or a new part
 * cannot shift what another part draws.
 */
final class RandomStream {
    private static final int SUBJECT = -1;
    private static final double NORMAL_SCALE = Math.sqrt(3) / 65536;

    private final SplittableRandom random;

    private RandomStream(long seed, int day, String name) {
        random = new SplittableRandom(scramble(scramble(scramble(seed) + day) + name.hashCode()));
    }

    /** The same on every day of a subject. */
    static RandomStream ofSubject(AnimalSettings settings, String name) {
        return new RandomStream(settings.seed(), SUBJECT, name);
    }

    static RandomStream ofDay(AnimalSettings settings, String name) {
        return new RandomStream(settings.seed(), settings.day(), name);
    }

    double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    int below(int bound) {
        return (int) between(0, bound);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double exponential(double mean) {
        return -mean * StrictMath.log(1 - random.nextDouble());
    }

    /** Mean 0, variance 1 and bell-shaped: a sum of four uniforms, which is cheap and close enough once filtered. */
    double normal() {
        long bits = random.nextLong();
        return ((short) bits + (short) (bits >> 16) + (short) (bits >> 32) + (short) (bits >> 48) + 2) * NORMAL_SCALE;
    }

    private static long scramble(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
