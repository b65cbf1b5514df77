package org.ictus.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Decimation;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalSpec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scalar path is held to the test vectors, and this holds the vector path to the scalar one. */
class VectorLanesTest {
    private static final int FRAMES = 1500;
    private static final int ONE = 1 << 30;
    /** Rings at a gain of hundreds, so that it saturates. */
    private static final Filter RINGING =
            new Filter("ringing", List.of(new Biquad(ONE, 0, 0, -2 * (ONE - (1 << 22)), ONE - (1 << 21))));

    private static final Filter EXTREME = new Filter(
            "extreme",
            List.of(new Biquad(
                    Integer.MIN_VALUE, Integer.MAX_VALUE, Integer.MIN_VALUE, Integer.MAX_VALUE - 1, ONE - 1)));
    private static final Filter GENTLE =
            new Filter("gentle", List.of(new Biquad(ONE / 5, -ONE / 3, ONE / 7, -ONE / 2, ONE / 9)));

    @BeforeAll
    static void theModuleLoads() {
        // Also where the vectors are too short to be used, so that every machine tests their arithmetic.
        assertThat(Vectors.moduleLoads()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 7", "3, 8", "4, 9", "5, 16", "6, 19", "7, 32", "8, 32", "9, 24", "10, 13", "11, 8", "12, 17"
    })
    void everyValueAndQualityIsTheSame(int seed, int channels) {
        FrontEndSpec spec = spec(seed, channels);
        int[] counts = counts(new Random(seed), channels);

        List<String> scalar = windows(spec, Lanes.NONE, counts, new Random(0));

        assertThat(scalar).hasSizeGreaterThan(10).anyMatch(row -> row.contains("GOOD"));
        assertThat(windows(spec, new LongLanes(), counts, new Random(seed))).isEqualTo(scalar);
        assertThat(windows(spec, new DoubleLanes(), counts, new Random(seed))).isEqualTo(scalar);
    }

    @Test
    void itLeavesFewerChannelsThanAVectorHolds() {
        assertThat(new LongLanes().covered(128)).isEqualTo(128);
        assertThat(new LongLanes().covered(129)).isEqualTo(128);
    }

    private static FrontEndSpec spec(int seed, int channels) {
        Random random = new Random(seed);
        List<Derivation> montage = IntStream.range(0, channels)
                .mapToObj(channel -> seed % 4 == 0
                        ? new Derivation(channel, (channel + 1) % channels)
                        : Derivation.referential(channel))
                .toList();
        List<Decimation> decimation = IntStream.range(0, seed % 3)
                .mapToObj(stage -> new Decimation(2 + stage, taps(random, seed != 10)))
                .toList();
        SignalSpec signal = new SignalSpec(
                new Converter(seed == 5 ? 12 : 16, 1200, 1000),
                IntStream.range(0, channels).mapToObj(Integer::toString).toList(),
                montage,
                decimation,
                List.of(seed % 2 == 0 ? GENTLE : Filter.NONE));
        List<Measure> measures = Stream.of(Filter.NONE, RINGING, EXTREME)
                .flatMap(band -> Stream.of(
                                Feature.LINE_LENGTH,
                                Feature.ENERGY,
                                Feature.TEAGER,
                                Feature.AREA,
                                Feature.VARIANCE_ENERGY)
                        .map(feature -> new Measure(feature, band)))
                .toList();
        return new FrontEndSpec(signal, new WindowSpec(decimation.isEmpty() ? 70 : 10, 2, 0, measures));
    }

    private static List<Integer> taps(Random random, boolean symmetric) {
        int half = 1 + random.nextInt(7);
        int[] values = random.ints(2L * half + 1, -ONE / 2, ONE / 2).toArray();
        return IntStream.rangeClosed(-half, half)
                .mapToObj(i -> values[symmetric ? Math.abs(i) : half + i])
                .toList();
    }

    /** Each channel goes from one kind of signal to another: quiet, loud, flat, around the rails, and past them. */
    private static int[] counts(Random random, int channels) {
        int[] counts = new int[FRAMES * channels];
        for (int channel = 0; channel < channels; channel++) {
            int kind = 0;
            for (int frame = 0; frame < FRAMES; frame++) {
                kind = frame > 300 && random.nextInt(60) == 0 ? random.nextInt(6) : kind;
                int sign = random.nextBoolean() ? 1 : -1;
                counts[frame * channels + channel] = switch (kind) {
                    case 0 -> random.nextInt(-40, 40);
                    case 1 -> random.nextInt(-32_768, 32_768);
                    case 2 -> 77;
                    case 3 -> sign * random.nextInt(32_630, 32_643);
                    case 4 -> sign > 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE;
                    default -> frame % 2 == 0 ? 32_767 : -32_768;
                };
            }
        }
        return counts;
    }

    /** In blocks of random size, with a gap after a third. */
    private static List<String> windows(FrontEndSpec spec, Lanes lanes, int[] counts, Random blocks) {
        int channels = spec.signal().channels();
        List<String> rows = new ArrayList<>();
        FrontEnd frontEnd = new FrontEnd(
                spec,
                (frame, window) -> {
                    for (int channel = 0; channel < channels; channel++) {
                        StringBuilder row = new StringBuilder(frame + " " + channel + " " + window.quality(channel));
                        for (int measure = 0;
                                measure < spec.windows().measures().size();
                                measure++) {
                            row.append(' ').append(window.value(measure, channel));
                        }
                        rows.add(row.toString());
                    }
                },
                lanes);
        for (int frame = 0; frame < FRAMES; ) {
            int end = Math.min(frame + 1 + blocks.nextInt(200), frame < FRAMES / 3 ? FRAMES / 3 : FRAMES);
            frontEnd.process(
                    frame < FRAMES / 3 ? frame : frame + 5,
                    Arrays.copyOfRange(counts, frame * channels, end * channels),
                    end - frame);
            frame = end;
        }
        return rows;
    }
}
