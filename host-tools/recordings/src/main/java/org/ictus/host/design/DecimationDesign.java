package org.ictus.host.design;

import java.util.ArrayList;
import java.util.List;
import org.ictus.core.signal.Decimation;

/**
 * Designs anti-aliased decimation that is flat to 0.35 of the output rate and at least 70 dB down from half of it. A
 * large factor is split in two, so that the long filter runs at a low rate: 12 kHz to 200 Hz costs five products an
 * input sample instead of thirty.
 */
final class DecimationDesign {
    private static final double PASS_SHARE = 0.35;
    private static final double STOP_SHARE = 0.5;

    /** Kaiser's length formula is a little optimistic for short filters, so this asks for more than is promised. */
    private static final double ATTENUATION_DB = 76;

    private DecimationDesign() {}

    /** The stages for {@code factor}; none for 1. */
    static List<Decimation> stages(int factor) {
        if (factor == 1) {
            return List.of();
        }
        List<Decimation> best = List.of(last(factor));
        for (int second = 2; second < factor; second++) {
            if (factor % second == 0) {
                // The first stage need only protect what the second lets through.
                Decimation first = lowPass(factor / second, PASS_SHARE / factor, (second - STOP_SHARE) / factor);
                List<Decimation> split = List.of(first, last(second));
                best = productsPerInput(split) < productsPerInput(best) ? split : best;
            }
        }
        return best;
    }

    private static Decimation last(int factor) {
        return lowPass(factor, PASS_SHARE / factor, STOP_SHARE / factor);
    }

    private static double productsPerInput(List<Decimation> stages) {
        double products = 0;
        double share = 1;
        for (Decimation stage : stages) {
            share /= stage.factor();
            products += share * stage.taps().size();
        }
        return products;
    }

    /** Edges are shares of the input rate. */
    private static Decimation lowPass(int factor, double passEdge, double stopEdge) {
        double[] ideal = KaiserSinc.forEdges(passEdge, stopEdge, ATTENUATION_DB);
        List<Integer> taps = new ArrayList<>();
        long sum = 0;
        for (double tap : ideal) {
            taps.add(FilterDesign.q30(tap));
            sum += FilterDesign.q30(tap);
        }
        // The rounding errors go into the middle tap, which makes the gain at 0 Hz exactly 1.
        int middle = taps.size() / 2;
        taps.set(middle, (int) (taps.get(middle) + FilterDesign.q30(1) - sum));
        return new Decimation(factor, taps);
    }
}
