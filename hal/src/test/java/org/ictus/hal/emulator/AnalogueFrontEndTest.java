package org.ictus.hal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ictus.hal.emulator.Talk.steady;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnalogueFrontEndTest {
    @Test
    void gainOffsetAndCrosstalkAreAsPlanted() {
        Flaws flaws = Flaws.NONE
                .with(Flaw.GAIN_ERROR_PERCENT, 2)
                .with(Flaw.OFFSET_COUNTS, -7)
                .with(Flaw.CROSSTALK, 0.01);
        AnalogueFrontEnd frontEnd = new AnalogueFrontEnd(steady(0, 10_000), flaws, 4, 16, 0);
        assertThat(IntStream.range(0, 4).map(channel -> frontEnd.convert(frontEnd.volts(channel, 0))))
                .containsExactly(95, 10_193, 95, -7);
    }

    @Test
    void harmonicsFallWithTheAmplitude() {
        AnalogueFrontEnd frontEnd =
                frontEnd(Flaws.NONE.with(Flaw.SECOND_HARMONIC, 0.02).with(Flaw.THIRD_HARMONIC, 0.01));
        double[] amplitudes = new double[4];
        for (int i = 0; i < 1000; i++) {
            double phase = 2 * Math.PI * i / 1000;
            for (int order = 2; order <= 3; order++) {
                amplitudes[order] += frontEnd.convert(16_384 * Math.cos(phase)) * Math.cos(order * phase) / 500;
            }
        }
        assertThat(amplitudes[2] / 16_384).isCloseTo(0.02 / 2, withinPercentage(0.5));
        assertThat(amplitudes[3] / 16_384).isCloseTo(0.01 / 4, withinPercentage(0.5));
    }

    @Test
    void noiseHasThePlantedRms() {
        AnalogueFrontEnd frontEnd =
                frontEnd(Flaws.NONE.with(Flaw.NOISE_COUNTS, 20).withSeed(5));
        double power = DoubleStream.generate(() -> Math.pow(frontEnd.convert(0), 2))
                        .limit(20_000)
                        .sum()
                / 20_000;
        assertThat(Math.sqrt(power)).isCloseTo(20, withinPercentage(2));
    }

    @Test
    void bitsStickInTheCodeThatIsSent() {
        AnalogueFrontEnd frontEnd =
                frontEnd(Flaws.NONE.with(Flaw.STUCK_HIGH_MASK, 0x0001).with(Flaw.STUCK_LOW_MASK, 0x8000));
        assertThat(frontEnd.twosComplement(-2)).isEqualTo(0x7FFF);
        assertThat(frontEnd.offsetBinary(2)).isEqualTo(0x0003);
    }

    private static AnalogueFrontEnd frontEnd(Flaws flaws) {
        return new AnalogueFrontEnd(steady(), flaws, 1, 16, 0);
    }
}
