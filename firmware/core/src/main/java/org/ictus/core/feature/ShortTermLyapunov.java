package org.ictus.core.feature;

import java.util.List;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;

/**
 * STLmax, the short-term largest Lyapunov exponent of Iasemidis et al., in Q16 bits a second. A point of the embedded
 * window and a neighbour are followed for the evolution time, the growth of their distance is noted, and the neighbour
 * is replaced by a close one that lies in the same direction. Each replacement is one pass over the window.
 *
 * <p>Squared distances are exact, and 0 counts as 1. Their logarithms are Q20, rounded down, and below 47, so the sum
 * over 4096 evolutions times a rate below 2^20 stays below 2^58. The result is rounded to the nearest and cannot
 * saturate. It is 0 while the window is too short to hold a neighbour.
 */
final class ShortTermLyapunov extends SpreadMeter {
    private static final Parameter DIMENSION = new Parameter("dimension", 7, 2, Embedding.MAX_DIMENSION);
    private static final Parameter DELAY = new Parameter("delay-ms", 20, 1, 1000);
    private static final Parameter EVOLUTION = new Parameter("evolution-ms", 60, 1, 1000);
    private static final Parameter EXCLUSION = new Parameter("exclusion-ms", 120, 1, 2000);
    static final List<Parameter> PARAMETERS = List.of(
            DIMENSION,
            DELAY,
            EVOLUTION,
            EXCLUSION,
            NeighbourSearch.NEAREST,
            NeighbourSearch.SHELL,
            NeighbourSearch.SHELLS,
            NeighbourSearch.ANGLE);

    /** The work grows with the square of the window. */
    private static final int MAX_WINDOW_SAMPLES = 4096;

    /** This is the costliest measure, so it is given half of each step. */
    private static final int LEAD_DIVISOR = 2;

    private static final int LOG_BITS = 20;
    private static final int NORMS_PASS = 0;

    private final int rateHz;
    private final int delaySamples;
    private final int evolutionSamples;
    private final int exclusionSamples;
    private final Embedding points;
    private final NeighbourSearch search;
    private int lastStart;
    private int point;
    private int evolutions;
    private long growth;

    ShortTermLyapunov(MeterContext context) {
        super(context, 1, mostPasses(context), LEAD_DIVISOR);
        this.rateHz = context.rateHz();
        this.delaySamples = context.samples(DELAY);
        this.evolutionSamples = context.samples(EVOLUTION);
        this.exclusionSamples = context.samples(EXCLUSION);
        this.points = new Embedding(context, window(), context.value(DIMENSION), delaySamples);
        this.search = new NeighbourSearch(context, points, exclusionSamples);
        context.require(
                exclusionSamples > delaySamples,
                "finds its local scale between delay-ms and exclusion-ms; make exclusion-ms the longer.");
        context.require(
                holdsNeighbours(context.windowSamples()),
                "finds no neighbours in so short a window; use a longer one, or shorter times in its settings.");
    }

    @Override
    void work(int pass, int[] window, int from, int to) {
        if (pass == NORMS_PASS) {
            points.measure(from, to);
        } else {
            search.look(from, Math.min(to, lastStart + 1));
        }
    }

    @Override
    boolean endPass(int pass, int length) {
        if (pass == NORMS_PASS) {
            lastStart = lastStart(length);
            point = 0;
            evolutions = 0;
            growth = 0;
            search.startNearest(point);
            return !holdsNeighbours(length);
        }
        int neighbour = search.found();
        growth -= Log2.of(points.squaredDistance(point, neighbour), LOG_BITS);
        point += evolutionSamples;
        neighbour += evolutionSamples;
        growth += Log2.of(points.squaredDistance(point, neighbour), LOG_BITS);
        evolutions++;
        if (point > lastStart) {
            return true;
        }
        if (neighbour > lastStart) {
            // It could not be kept if no replacement were found, since it would run off the window.
            search.startNearest(point);
        } else {
            search.startReplacement(point, neighbour, squaredLocalScale());
        }
        return false;
    }

    @Override
    long value() {
        if (evolutions == 0) {
            return 0;
        }
        // The logarithms are of squares, hence the extra bit.
        long perSecond = Math.floorDiv(growth * rateHz, (long) evolutions * evolutionSamples);
        return Fixed.roundShift(perSecond, LOG_BITS + 1 - Quantity.BITS_PER_SECOND_FRACTION_BITS);
    }

    /** How far the trajectory strays from the point just before and after it, which follows a changing amplitude. */
    private long squaredLocalScale() {
        long scale = 0;
        int last = Math.min(lastStart, point + exclusionSamples);
        for (int other = Math.max(0, point - exclusionSamples); other <= last; other++) {
            if (Math.abs(other - point) > delaySamples) {
                scale = Math.max(scale, points.squaredDistance(point, other));
            }
        }
        return scale;
    }

    /** The last point that can still be followed for the evolution time. */
    private int lastStart(int length) {
        return length - 1 - points.spanSamples() - evolutionSamples;
    }

    private boolean holdsNeighbours(int length) {
        return lastStart(length) > 2 * exclusionSamples;
    }

    private static int mostPasses(MeterContext context) {
        context.require(
                context.windowSamples() <= MAX_WINDOW_SAMPLES,
                "takes at most 4096 samples a window; use a shorter window or a lower rate, such as 200 Hz.");
        return 2 + context.windowSamples() / context.samples(EVOLUTION);
    }
}
