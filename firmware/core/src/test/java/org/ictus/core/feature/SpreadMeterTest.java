package org.ictus.core.feature;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.Specs;
import org.ictus.core.signal.Filter;
import org.junit.jupiter.api.Test;

class SpreadMeterTest {
    @Test
    void everyPassSeesTheWindowAsItClosedAndNoSampleDoesMoreThanItsShare() {
        WindowSpec windows = new WindowSpec(80, 3, 0, List.of(new Measure(Feature.AREA, Filter.NONE)));
        Summing meter = new Summing(
                new MeterContext(Specs.plain(200), windows, windows.measures().get(0)));

        for (int n = 0; n < 800; n++) {
            meter.items = 0;
            meter.add(new int[] {n}, 0, 1, 1);
            // The copy and seven passes over 240 samples, in the last ten samples of a step.
            assertThat(meter.items).isLessThanOrEqualTo(n % 80 < 70 ? 0 : 8 * 240 / 10);
            if (n % 80 == 79) {
                assertThat(meter.endStep())
                        .isEqualTo(7L
                                * IntStream.range(Math.max(0, n - 249), n - 9).sum());
            }
        }
    }

    private static final class Summing extends SpreadMeter {
        private int items;
        private long sum;

        Summing(MeterContext context) {
            super(context, 1, 7);
        }

        @Override
        void work(int pass, int[] window, int from, int to) {
            items += to - from;
            sum = (pass == 0 && from == 0 ? 0 : sum)
                    + Arrays.stream(window, from, to).sum();
        }

        @Override
        boolean endPass(int pass, int length) {
            return pass == 6;
        }

        @Override
        long value() {
            return sum;
        }
    }
}
