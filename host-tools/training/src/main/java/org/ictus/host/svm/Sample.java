package org.ictus.host.svm;

import org.ictus.core.fixed.Log2;

/** A point whose coordinates are Q10, and its class. */
public final class Sample {
    private final int[] coordinates;
    private final boolean positive;

    public Sample(int[] coordinates, boolean positive) {
        this.coordinates = coordinates.clone();
        this.positive = positive;
    }

    public int coordinate(int index) {
        return coordinates[index];
    }

    public boolean positive() {
        return positive;
    }

    /** The product with {@code other} over the coordinates that {@code inputs} names. */
    double dot(Sample other, int[] inputs) {
        long sum = 0;
        for (int input : inputs) {
            sum += (long) coordinates[input] * other.coordinates[input];
        }
        return Math.scalb((double) sum, -2 * Log2.FRACTION_BITS);
    }
}
