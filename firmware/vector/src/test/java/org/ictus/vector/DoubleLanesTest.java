package org.ictus.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.core.fixed.Fixed.SAMPLE_MAX;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.Lanes;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What an ordinary signal would hardly ever show: ties, the last bit of a remainder, and the largest sums. */
class DoubleLanesTest {
    private static final int CHANNELS = 8;
    private static final int ONE = 1 << 30;

    private final Random random = new Random(1);

    @BeforeAll
    static void theModuleLoads() {
        assertThat(Vectors.moduleLoads()).isTrue();
    }

    @Test
    void aBiquadsSamplesAndWholePastAreThoseOfLongs() {
        for (int trial = 0; trial < 3000; trial++) {
            int a2 = (int) (awkward(30) / 2);
            Biquad section = new Biquad(
                    (int) awkward(31), (int) awkward(31), (int) awkward(31), (int) (awkward(31) % (ONE + a2)), a2);
            long[][] pasts = Stream.of(21, 21, 21, 21, 29, 29)
                    .map(bits -> LongStream.generate(() -> awkward(bits))
                            .limit(CHANNELS)
                            .toArray())
                    .toArray(long[][]::new);
            int[] samples = samples(1 + trial % 3);

            assertThat(filtered(new DoubleLanes(), section, pasts, samples))
                    .isEqualTo(filtered(new LongLanes(), section, pasts, samples));
        }
    }

    @Test
    void aConvolutionIsRoundedHalfUpAndSaturated() {
        for (int trial = 0; trial < 3000; trial++) {
            int outer = (int) awkward(30);
            int[] taps = {outer, (int) awkward(31), outer};
            int[] history = samples(taps.length);
            int[] expected = new int[CHANNELS];
            Arrays.setAll(expected, channel -> {
                long sum = (long) outer * (history[channel] + history[2 * CHANNELS + channel])
                        + (long) taps[1] * history[CHANNELS + channel];
                return (int) Math.max(-SAMPLE_MAX, Math.min(SAMPLE_MAX, Math.floorDiv(sum + ONE / 2, ONE)));
            });
            int[] out = new int[CHANNELS];

            new DoubleLanes().convolve(taps, history, 0, CHANNELS, out, 0);

            assertThat(out).isEqualTo(expected);
        }
    }

    private static String filtered(Lanes lanes, Biquad section, long[][] pasts, int[] samples) {
        long[][] own = Stream.of(pasts).map(long[]::clone).toArray(long[][]::new);
        int[] out = samples.clone();
        lanes.filter(
                section, new Lanes.Past(own[0], own[1], own[2], own[3], own[4], own[5]), out, 0, out.length, CHANNELS);
        return Arrays.toString(out) + Arrays.deepToString(own);
    }

    private int[] samples(int frames) {
        return LongStream.generate(() -> awkward(21))
                .limit((long) frames * CHANNELS)
                .mapToInt(Math::toIntExact)
                .toArray();
    }

    /** Below 2^bits in size: the largest, a power of two or just under one, zero, or any. */
    private long awkward(int bits) {
        long size = switch (random.nextInt(6)) {
            case 0 -> (1L << bits) - 1;
            case 1, 2 -> 1L << random.nextInt(bits);
            case 3 -> (1L << random.nextInt(bits)) - 1;
            case 4 -> 0;
            default -> random.nextLong(1L << bits);
        };
        return random.nextBoolean() ? size : -size;
    }
}
