package org.ictus.host.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.BiquadCascade;
import org.ictus.core.signal.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The designed filters, run by the core, against textbook responses and against double precision. */
class FilterDesignTest {
    /** A full-scale 16-bit input, in Q4. */
    private static final int FULL_SCALE = 32_767 * 16;

    @ParameterizedTest
    @ValueSource(ints = {200, 12_000})
    void theHighPassIsButterworth(int rateHz) {
        Filter filter = FilterDesign.highPass(0.5, rateHz);
        for (double hertz : new double[] {0.25, 0.5, 1, 10, 70}) {
            double ratio = warped(0.5, rateHz) / warped(hertz, rateHz);
            assertThat(gain(filter, hertz, rateHz)).isCloseTo(1 / Math.sqrt(1 + Math.pow(ratio, 4)), within(0.005));
        }
    }

    @ParameterizedTest
    @CsvSource({"200,1,4", "200,35,70", "200,0.5,97", "200,80,95", "12000,4,8", "12000,1,5000", "12000,250,500"})
    void theBandPassIsButterworth(int rateHz, double lowHz, double highHz) {
        Filter filter = FilterDesign.bandPass(lowHz, highHz, rateHz);
        double low = warped(lowHz, rateHz);
        double high = warped(highHz, rateHz);
        for (double hertz : new double[] {lowHz / 2, lowHz, Math.floor((lowHz + highHz) / 2), highHz}) {
            double at = warped(hertz, rateHz);
            double distance = (at * at - low * high) / (at * (high - low));
            assertThat(gain(filter, hertz, rateHz)).isCloseTo(1 / Math.sqrt(1 + Math.pow(distance, 4)), within(0.005));
        }
    }

    @ParameterizedTest
    @CsvSource({"200,50", "200,60", "12000,50", "12000,60"})
    void theNotchTakesMainsDownSeventyDecibelsAndSparesTheRest(int rateHz, int mainsHz) {
        Filter filter = FilterDesign.notch(mainsHz, rateHz);
        assertThat(gain(filter, mainsHz, rateHz)).isLessThan(Math.pow(10, -70 / 20.0));
        assertThat(gain(filter, mainsHz - 1, rateHz)).isCloseTo(Math.sqrt(0.5), within(0.01));
        assertThat(gain(filter, 20, rateHz)).isCloseTo(1, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 12_000})
    void eachSectionIsWithinHalfAPlaceAndABitOfDoublePrecisionAtFullScale(int rateHz) {
        int[] input = new Random(6).ints(10L * rateHz, -FULL_SCALE, FULL_SCALE).toArray();
        Arrays.fill(input, rateHz, 3 * rateHz, FULL_SCALE);
        input[0] = 0;
        for (Filter filter : List.of(
                FilterDesign.highPass(0.5, rateHz),
                FilterDesign.notch(50, rateHz),
                FilterDesign.bandPass(1, 4, rateHz))) {
            for (Biquad section : filter.sections()) {
                int[] output = input.clone();
                new BiquadCascade(List.of(section), 1).process(output, 0, output.length);
                assertThat(worstError(section, input, output)).as(filter.name()).isLessThan(0.52);
            }
        }
    }

    @Test
    void anImpossibleEdgeIsRefusedWithTheRange() {
        assertThatThrownBy(() -> FilterDesign.bandPass(30, 120, 200))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("to 98 Hz");
        assertThatThrownBy(() -> FilterDesign.bandPass(30, 4, 200)).hasMessageContaining("low edge first");
    }

    private static double worstError(Biquad section, int[] x, int[] output) {
        double[] y = new double[x.length];
        double worst = 0;
        for (int n = 1; n < x.length; n++) {
            int before = Math.max(0, n - 2);
            double forward = (double) section.b0() * x[n] + (double) section.b1() * x[n - 1];
            forward += (double) section.b2() * x[before];
            y[n] = (forward - section.a1() * y[n - 1] - section.a2() * y[before]) / (1 << 30);
            worst = Math.max(worst, Math.abs(y[n] - output[n]));
        }
        return worst;
    }

    /** By the energy of whole cycles of a full-scale sine, once the filter has settled. */
    private static double gain(Filter filter, double hertz, int rateHz) {
        int[] samples = new int[16 * rateHz];
        Arrays.setAll(samples, n -> (int) Math.round(FULL_SCALE * Math.sin(2 * Math.PI * hertz * n / rateHz)));
        new BiquadCascade(filter.sections(), 1).process(samples, 0, samples.length);
        double meanSquare = Arrays.stream(samples, 12 * rateHz, samples.length)
                .mapToDouble(sample -> (double) sample * sample)
                .average()
                .orElseThrow();
        return Math.sqrt(2 * meanSquare) / FULL_SCALE;
    }

    private static double warped(double hertz, int rateHz) {
        return Math.tan(Math.PI * hertz / rateHz);
    }
}
