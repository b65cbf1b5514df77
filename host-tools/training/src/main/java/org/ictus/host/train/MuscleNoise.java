package org.ictus.host.train;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.ictus.core.feature.Feature;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.Filter;
import org.ictus.device.units.Units;

/**
 * Copies of the background with muscle noise added. Chewing and grooming are the commonest cause of a false alarm, and
 * a few minutes of background may hold none to learn from. For line length and areas only.
 */
final class MuscleNoise {
    private static final double[][] BAND_HZ = {{20, 80}};
    private static final int ROWS_PER_COPY = 8;

    /** Its size runs evenly between these, against each channel's broad band. */
    private static final double FAINTEST_OCTAVES = -2;

    private static final double LOUDEST_OCTAVES = 3;
    private static final int FREQUENCIES = 256;

    private MuscleNoise() {}

    /** {@code broadBand} is the number of a measure. */
    static List<float[]> copies(Examples examples, int broadBand) {
        Map<Integer, Integer> broadLevels = new HashMap<>();
        examples.statistics().stream()
                .filter(statistic -> statistic.measure() == broadBand)
                .forEach(statistic -> broadLevels.put(statistic.channel(), statistic.baselineLevel()));
        double[] shares = shares(examples.units());
        double[] sizes = examples.statistics().stream()
                .mapToDouble(statistic -> shares[statistic.measure()]
                        * StrictMath.pow(
                                2,
                                Units.score(
                                        broadLevels.getOrDefault(statistic.channel(), 0) - statistic.baselineLevel())))
                .toArray();
        List<float[]> copies = new ArrayList<>();
        List<float[]> rows = examples.background();
        for (int row = 0; row < rows.size(); row += ROWS_PER_COPY) {
            double loudness =
                    StrictMath.pow(2, FAINTEST_OCTAVES + (LOUDEST_OCTAVES - FAINTEST_OCTAVES) * row / rows.size());
            float[] copy = rows.get(row).clone();
            for (int column = 0; column < copy.length; column++) {
                // Independent signals add in power.
                double amplitude = StrictMath.hypot(StrictMath.pow(2, copy[column]), loudness * sizes[column]);
                copy[column] = (float) (StrictMath.log(amplitude) / StrictMath.log(2));
            }
            copies.add(copy);
        }
        return copies;
    }

    /** What each measure reads of muscle noise whose own amplitude is 1. */
    private static double[] shares(Units units) {
        Filter source = Method.inBands(
                        Feature.AREA, BAND_HZ, units.spec().signal().rateHz())
                .get(0)
                .band();
        return units.spec().windows().measures().stream()
                .mapToDouble(measure -> {
                    double whole = 0;
                    double read = 0;
                    for (int i = 0; i < FREQUENCIES; i++) {
                        double radians = Math.PI * (i + 0.5) / FREQUENCIES;
                        Complex delay = new Complex(StrictMath.cos(radians), -StrictMath.sin(radians));
                        double difference = measure.feature() == Feature.LINE_LENGTH
                                ? delay.subtract(1).abs()
                                : 1;
                        whole += power(source, delay);
                        read += power(source, delay) * power(measure.band(), delay) * difference * difference;
                    }
                    return Math.sqrt(read / whole);
                })
                .toArray();
    }

    private static double power(Filter filter, Complex delay) {
        double gain = 1;
        for (Biquad section : filter.sections()) {
            Complex forward = delay.multiply(section.b2())
                    .add(section.b1())
                    .multiply(delay)
                    .add(section.b0());
            Complex back = delay.multiply(section.a2())
                    .add(section.a1())
                    .multiply(delay)
                    .add(1 << Fixed.COEFFICIENT_BITS);
            gain *= forward.abs() / back.abs();
        }
        return gain * gain;
    }
}
