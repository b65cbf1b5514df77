package org.ictus.core.feature;

import org.ictus.core.fixed.Fixed;

/**
 * Finds the neighbour that {@link ShortTermLyapunov} follows next, among points that are not close in time.
 *
 * <p>The published search is a ladder: take the smallest angle to the old neighbour within a shell of distance, widen
 * the shell until that angle is below a limit, and failing that double the limit, twice. Ranking each point by the
 * first limit that it meets, then by its shell, then by its angle gives the same choice in one pass. A tie goes to
 * the earlier point.
 *
 * <p>Distances and shells are exact: a squared scale below 2^47 times a squared percentage stays below 2^61. Squared
 * cosines are Q30, from the leading 31 bits of each factor, and are within 2^-27. Nothing saturates.
 */
final class NeighbourSearch {
    static final Parameter NEAREST = new Parameter("nearest-percent", 3, 0, 50);
    static final Parameter SHELL = new Parameter("shell-percent", 20, 1, 100);
    static final Parameter SHELLS = new Parameter("shells", 5, 1, 10);

    /** Doubled twice, it must stay below a right angle. */
    static final Parameter ANGLE = new Parameter("angle-mrad", 200, 10, 390);

    private static final int ANGLE_LIMITS = 3;
    private static final int COSINE_BITS = 30;
    private static final int MANTISSA_BITS = 31;
    private static final int COSINE_TERMS = 8;
    private static final long SQUARED_PERCENT = 100 * 100;

    /** The screen squares a scalar product, so it keeps no more than this many of its bits. */
    private static final int SCREEN_BITS = 30;

    private final Embedding points;
    private final int exclusionSamples;
    private final long nearestPercent;
    private final long shellPercent;
    private final long[] limitCosines;
    private final long[] shellEdges;
    private boolean replacing;
    private int point;
    private int oldNeighbour;
    private long oldDistance;
    private long innerEdge;
    private int screenShift;
    private int found;
    private long foundRank;
    private int foundLimit;
    private int foundShell;

    NeighbourSearch(MeterContext context, Embedding points, int exclusionSamples) {
        this.points = points;
        this.exclusionSamples = exclusionSamples;
        this.nearestPercent = context.value(NEAREST);
        this.shellPercent = context.value(SHELL);
        this.shellEdges = context.longs(context.value(SHELLS));
        this.limitCosines = context.longs(ANGLE_LIMITS);
        context.require(
                nearestPercent < shellPercent && shellPercent * shellEdges.length <= 100,
                "needs shell-percent above nearest-percent, and at most 100 in all its shells; change one of them.");
        for (int limit = 0; limit < ANGLE_LIMITS; limit++) {
            limitCosines[limit] = squaredCosineOfAngle(context.value(ANGLE) << limit);
        }
    }

    /** Begins a search for the point closest to {@code point}. */
    void startNearest(int point) {
        this.replacing = false;
        this.point = point;
        this.foundRank = Long.MAX_VALUE;
    }

    /** Begins a search for a point to take the place of {@code neighbour}, which stays if there is none. */
    void startReplacement(int point, int neighbour, long squaredScale) {
        startNearest(point);
        replacing = true;
        oldNeighbour = neighbour;
        oldDistance = points.squaredDistance(point, neighbour);
        innerEdge = (squaredScale * nearestPercent * nearestPercent + SQUARED_PERCENT - 1) / SQUARED_PERCENT;
        for (int shell = 0; shell < shellEdges.length; shell++) {
            long percent = (shell + 1) * shellPercent;
            shellEdges[shell] = squaredScale * percent * percent / SQUARED_PERCENT;
        }
        screenShift = Math.max(0, (Fixed.bitLength(oldDistance) + Fixed.bitLength(squaredScale) + 1) / 2 - SCREEN_BITS);
        found = neighbour;
        foundLimit = ANGLE_LIMITS - 1;
        foundShell = shellEdges.length - 1;
    }

    /** Tries the points from {@code from} up to {@code to}. Calls must go in rising order. */
    void look(int from, int to) {
        lookAtAll(from, Math.min(to, point - exclusionSamples));
        lookAtAll(Math.max(from, point + exclusionSamples + 1), to);
    }

    int found() {
        return found;
    }

    private void lookAtAll(int from, int to) {
        if (replacing && from < to) {
            screen(from, to);
            return;
        }
        for (int other = from; other < to; other++) {
            long distance = points.squaredDistance(point, other);
            if (distance < foundRank) {
                foundRank = distance;
                found = other;
            }
        }
    }

    /**
     * Nearly all of STLmax's time goes here, so the axes are written out and one rarely taken branch drops the points
     * that cannot win. It errs only towards letting a point through, and so never changes the choice.
     */
    private void screen(int from, int to) {
        int[] x = points.samples;
        long[] norms = points.norms;
        int at1 = points.offset(1);
        int at2 = points.offset(2);
        int at3 = points.offset(3);
        int at4 = points.offset(4);
        int at5 = points.offset(5);
        int at6 = points.offset(6);
        long p0 = points.coordinate(point, 0);
        long p1 = points.coordinate(point, 1);
        long p2 = points.coordinate(point, 2);
        long p3 = points.coordinate(point, 3);
        long p4 = points.coordinate(point, 4);
        long p5 = points.coordinate(point, 5);
        long p6 = points.coordinate(point, 6);
        long n0 = points.coordinate(oldNeighbour, 0);
        long n1 = points.coordinate(oldNeighbour, 1);
        long n2 = points.coordinate(oldNeighbour, 2);
        long n3 = points.coordinate(oldNeighbour, 3);
        long n4 = points.coordinate(oldNeighbour, 4);
        long n5 = points.coordinate(oldNeighbour, 5);
        long n6 = points.coordinate(oldNeighbour, 6);
        long norm = norms[point];
        long base = norm - points.product(point, oldNeighbour);
        int shift = screenShift;
        long edge = outerEdge();
        long cone = cone();
        for (int k = from; k < to; k++) {
            long x0 = x[k];
            long x1 = x[k + at1];
            long x2 = x[k + at2];
            long x3 = x[k + at3];
            long x4 = x[k + at4];
            long x5 = x[k + at5];
            long x6 = x[k + at6];
            long withPoint = x0 * p0 + x1 * p1 + x2 * p2 + x3 * p3 + x4 * p4 + x5 * p5 + x6 * p6;
            long withOld = x0 * n0 + x1 * n1 + x2 * n2 + x3 * n3 + x4 * n4 + x5 * n5 + x6 * n6;
            long distance = norm + norms[k] - 2 * withPoint;
            long along = base - withPoint + withOld;
            long coarse = (along >> shift) + 1;
            // The last term can overflow only beyond the edge, where the first has already said no.
            if (((edge - distance) | (along - 1) | (coarse * coarse - cone * distance)) >= 0) {
                rank(k, distance, along);
                edge = outerEdge();
                cone = cone();
            }
        }
    }

    /** Once the tightest limit is met, a farther shell cannot win. */
    private long outerEdge() {
        return shellEdges[foundLimit == 0 ? foundShell : shellEdges.length - 1];
    }

    /** A little under the squared cosine that could still win, times the old distance, in the screen's scale. */
    private long cone() {
        int keptBits = 15;
        long cosine = Math.max(0, (limitCosines[foundLimit] >> (COSINE_BITS - keptBits)) - 1);
        return (cosine * oldDistance) >> (keptBits + 2 * screenShift);
    }

    private void rank(int other, long distance, long along) {
        long cosine = squaredCosine(along, distance, oldDistance);
        if (distance < innerEdge || cosine <= limitCosines[foundLimit]) {
            return;
        }
        int limit = 0;
        while (cosine <= limitCosines[limit]) {
            limit++;
        }
        int shell = 0;
        while (distance > shellEdges[shell]) {
            shell++;
        }
        long rank = ((long) (limit * shellEdges.length + shell) << Integer.SIZE) - cosine;
        if (rank < foundRank) {
            foundRank = rank;
            found = other;
            foundLimit = limit;
            foundShell = shell;
        }
    }

    /** Of the angle between two vectors, from their scalar product and squared lengths, all above 0. */
    private static long squaredCosine(long product, long first, long second) {
        long quotient = mantissa(product) * mantissa(product) / ((mantissa(first) * mantissa(second)) >> COSINE_BITS);
        int octaves = 2 * Fixed.bitLength(product) - Fixed.bitLength(first) - Fixed.bitLength(second);
        return octaves >= 0 ? quotient << octaves : quotient >> Math.min(-octaves, Long.SIZE - 1);
    }

    private static long mantissa(long value) {
        return value << Long.numberOfLeadingZeros(value) >>> (Long.SIZE - MANTISSA_BITS);
    }

    /** By Taylor's series in Horner's form, in Q30. */
    private static long squaredCosineOfAngle(long milliradians) {
        long cosine = 1L << COSINE_BITS;
        for (long term = COSINE_TERMS; term > 0; term--) {
            cosine = (1L << COSINE_BITS)
                    - cosine * milliradians * milliradians / (1_000_000 * 2 * term * (2 * term - 1));
        }
        return (cosine * cosine) >> COSINE_BITS;
    }
}
