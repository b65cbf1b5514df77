package org.ictus.core.feature;

/**
 * A window seen as points in a state space: point n is x[n], x[n + τ] and so on. Coordinates are Q4 samples, below
 * 2^21 in size, so squared distances and scalar products are below 2^47. Nothing is rounded.
 */
final class Embedding {
    static final int MAX_DIMENSION = 7;

    final int[] samples;

    /** The squared length of each point, which turns a distance into one scalar product. */
    final long[] norms;

    private final int dimension;
    private final int delaySamples;

    Embedding(MeterContext context, int[] samples, int dimension, int delaySamples) {
        this.samples = samples;
        this.norms = context.longs(samples.length);
        this.dimension = dimension;
        this.delaySamples = delaySamples;
    }

    /** From a point's first sample to its last. */
    int spanSamples() {
        return (dimension - 1) * delaySamples;
    }

    /** Where an axis is read, from a point's first sample. An axis beyond the dimension is read anywhere safe. */
    int offset(int axis) {
        return axis < dimension ? axis * delaySamples : 0;
    }

    /** A point's coordinate, which is 0 on an axis beyond the dimension. */
    long coordinate(int point, int axis) {
        return axis < dimension ? samples[point + axis * delaySamples] : 0;
    }

    /** Fills the {@link #norms} of the points from {@code from} up to {@code to}. */
    void measure(int from, int to) {
        int end = Math.min(to, samples.length - spanSamples());
        for (int point = from; point < end; point++) {
            norms[point] = product(point, point);
        }
    }

    long product(int first, int second) {
        long sum = 0;
        for (int axis = 0; axis < MAX_DIMENSION; axis++) {
            sum += coordinate(first, axis) * coordinate(second, axis);
        }
        return sum;
    }

    long squaredDistance(int first, int second) {
        return norms[first] + norms[second] - 2 * product(first, second);
    }
}
