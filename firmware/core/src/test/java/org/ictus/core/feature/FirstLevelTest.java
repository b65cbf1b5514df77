package org.ictus.core.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Wide;
import org.ictus.core.signal.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Known answers for the first-level features of D'Alessandro et al., in their windows of 10 s that move by 2.5 s. */
class FirstLevelTest {
    @ParameterizedTest
    @ValueSource(ints = {7, 360, 4000, 1 << 20})
    void cosinesAndSinesAreWithinThreeOfTheLastPlace(int whole) {
        for (int part = -whole; part <= whole; part += 1 + whole / 5000) {
            double radians = 2 * Math.PI * part / whole;
            assertThat((double) PhaseTables.cosine(part, whole)).isCloseTo(0x1p30 * Math.cos(radians), within(3.0));
            assertThat((double) PhaseTables.sine(part, whole)).isCloseTo(0x1p30 * Math.sin(radians), within(3.0));
        }
    }

    @Test
    void hannTeagerOfASineIsHalfItsTeagerEnergy() {
        double teager = Math.pow(16 * 500 * Math.sin(2 * Math.PI * 13 / 200), 2);
        assertThat((double) last(Feature.HANN_TEAGER, Meters.sine(500, 13, 200)))
                .isCloseTo(2000 * teager / 2, withinPercentage(0.01));
    }

    @Test
    void hannTeagerWeighsAnImpulseByItsPlaceInEachWindow() {
        long[] sums = values(new Measure(Feature.HANN_TEAGER, Filter.NONE), 6, n -> n == 1099 ? 4000 : 0);
        for (int step = 2; step < 6; step++) {
            int place = 1100 - (step - 3) * 500;
            double weight = Math.pow(Math.sin(Math.PI * (place + 0.5) / 2000), 2);
            assertThat(sums[step] / 16e6).isCloseTo(weight, within(1e-5));
        }
    }

    /** The last two are padded, to 24 and to 2250. */
    @ParameterizedTest
    @CsvSource({"500, 4, 1001", "640, 4, 1281", "81, 2, 82", "11, 2, 13", "555, 4, 1126"})
    void anImpulseHasTheEntropyOfEqualBins(int step, int steps, int bins) {
        for (int size : new int[] {1, Fixed.SAMPLE_MAX}) {
            long[] bits = Meters.values(
                    new Measure(Feature.SPECTRAL_ENTROPY, Filter.NONE),
                    200,
                    step,
                    steps,
                    steps,
                    n -> n == 3 ? size : 0);
            assertThat(bits[steps - 1] / 65536.0).isCloseTo(Math.log(bins) / Math.log(2), within(1e-4));
        }
    }

    @Test
    void oneRhythmHasNoEntropyAndTwoEqualOnesHaveABit() {
        IntUnaryOperator slow = Meters.sine(60_000, 7.3, 200);
        IntUnaryOperator fast = Meters.sine(60_000, 71.9, 200);
        assertThat(last(Feature.SPECTRAL_ENTROPY, slow)).isZero();
        assertThat(last(Feature.SPECTRAL_ENTROPY, n -> 0)).isZero();
        assertThat(last(Feature.SPECTRAL_ENTROPY, n -> Fixed.SAMPLE_MAX * (n % 2 * 2 - 1)))
                .isZero();
        assertThat(last(Feature.SPECTRAL_ENTROPY, n -> slow.applyAsInt(n) + fast.applyAsInt(n)))
                .isCloseTo(65536, within(2L));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 130, 16_000, Fixed.SAMPLE_MAX})
    void theSixthPowerKeepsTheLeadingBitsOfTheExactSum(int size) {
        int[] x = new Random(size).ints(3000, -size, size + 1).toArray();
        BigInteger exact = Arrays.stream(x, 1000, 3000)
                .mapToObj(sample -> BigInteger.valueOf(sample).pow(6))
                .reduce(BigInteger.ZERO, BigInteger::add);
        long sum = last(Feature.SIXTH_POWER, n -> x[n]);
        assertThat(Wide.exponent(sum)).isEqualTo(exact.bitLength() - 31);
        assertThat(Wide.mantissa(sum))
                .isEqualTo(exact.shiftRight(Wide.exponent(sum)).longValueExact());
        assertThat((double) Quantity.SIXTH_POWER.level(sum))
                .isCloseTo(1024 * Math.log(exact.doubleValue()) / Math.log(8), within(0.51));
    }

    @ParameterizedTest
    @ValueSource(ints = {200, Fixed.SAMPLE_MAX})
    void theThirtyTwoPacketsConserveEnergy(int size) {
        Random random = new Random(size);
        long[] x = IntStream.range(0, 3000)
                .mapToLong(n -> n > 1100 && n < 2800 ? (random.nextBoolean() ? size : -size) : 0)
                .toArray();
        assertThat((double) LongStream.of(packets(n -> (int) x[n])).sum())
                .isCloseTo((double) LongStream.of(x).map(v -> v * v).sum(), withinPercentage(0.003));
    }

    @Test
    void aSineIsLargestInThePacketOfItsFrequency() {
        for (int packet = 0; packet < 32; packet++) {
            long[] energies = packets(Meters.sine(100, (packet + 0.5) * 200 / 64 + 0.05, 200));
            assertThat(energies[packet])
                    .as("packet %d", packet)
                    .isEqualTo(LongStream.of(energies).max().orElseThrow());
        }
    }

    @Test
    void aConstantLiesInTheFirstPacketAndEveryWindowHoldsTheSameShareOfIt() {
        long[] energies = values(packet(0), 8, n -> Fixed.SAMPLE_MAX);
        for (int step = 3; step < 8; step++) {
            assertThat((double) energies[step]).isCloseTo(2000 * Math.pow(Fixed.SAMPLE_MAX, 2), withinPercentage(1e-5));
        }
    }

    private static long[] packets(IntUnaryOperator x) {
        int[] samples = IntStream.range(0, 3000).map(x).toArray();
        return IntStream.range(0, 32)
                .mapToLong(k -> values(packet(k), 6, n -> samples[n])[5])
                .toArray();
    }

    private static Measure packet(int packet) {
        return new Measure(Feature.WAVELET_PACKET, Filter.NONE).with("packet", packet);
    }

    private static long last(Feature feature, IntUnaryOperator x) {
        return values(new Measure(feature, Filter.NONE), 6, x)[5];
    }

    private static long[] values(Measure measure, int steps, IntUnaryOperator x) {
        return Meters.values(measure, 200, 500, 4, steps, x);
    }
}
