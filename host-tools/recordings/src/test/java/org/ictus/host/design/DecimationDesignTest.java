package org.ictus.host.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Decimation;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.SignalChain;
import org.ictus.core.signal.SignalSpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimationDesignTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 6, 12, 24, 30, 48, 60})
    void isFlatInThePassBandAndSeventyDecibelsDownOnAllThatCouldAlias(int factor) {
        List<Decimation> stages = DecimationDesign.stages(factor);
        for (double outputShare = 0; outputShare <= 0.35; outputShare += 0.01) {
            assertThat(gain(stages, outputShare / factor)).isCloseTo(1, within(0.001));
        }
        for (double outputShare = 0.5; outputShare <= factor / 2.0; outputShare += 0.007) {
            assertThat(gain(stages, outputShare / factor))
                    .as("at %f", outputShare)
                    .isLessThan(Math.pow(10, -3.5));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 12, 60})
    void theCoreIsWithinATenthOfACountOfDoublePrecisionAtFullScale(int factor) {
        List<Decimation> stages = DecimationDesign.stages(factor);
        SignalChain chain = new SignalChain(new SignalSpec(
                new Converter(16, 12_000, 1), List.of("a"), List.of(Derivation.referential(0)), stages, List.of()));
        int[] counts = new Random(7).ints(12_000, -32_768, 32_768).toArray();
        Arrays.fill(counts, 0, 100, 0);
        Arrays.fill(counts, 3000, 6000, -32_768);
        Arrays.fill(counts, 6000, 9000, 32_767);
        double[] expected = Arrays.stream(counts).asDoubleStream().toArray();
        for (Decimation stage : stages) {
            expected = decimate(expected, stage);
        }
        DoubleStream.Builder actual = DoubleStream.builder();
        for (int frame = 0; frame < counts.length; frame += 50) {
            Arrays.stream(chain.samples(), 0, chain.process(counts, frame, 50)).forEach(q4 -> actual.add(q4 / 16.0));
        }
        assertThat(actual.build().toArray()).containsExactly(expected, within(0.1));
    }

    private static double[] decimate(double[] x, Decimation stage) {
        double[] y = new double[x.length / stage.factor()];
        for (int n = 0; n < y.length; n++) {
            int newest = (n + 1) * stage.factor() - 1;
            for (int k = 0; k < stage.taps().size() && k <= newest; k++) {
                y[n] += x[newest - k] * stage.taps().get(k) / (1 << 30);
            }
        }
        return y;
    }

    private static double gain(List<Decimation> stages, double inputShare) {
        double gain = 1;
        double radians = 2 * Math.PI * inputShare;
        for (Decimation stage : stages) {
            double real = 0;
            double imaginary = 0;
            for (int k = 0; k < stage.taps().size(); k++) {
                real += stage.taps().get(k) * Math.cos(radians * k);
                imaginary += stage.taps().get(k) * Math.sin(radians * k);
            }
            gain *= Math.hypot(real, imaginary) / (1 << 30);
            radians *= stage.factor();
        }
        return gain;
    }
}
