package org.ictus.device.attention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainsCheckTest {
    /** Two sines on an offset. Their shares are as their amplitudes squared, and 0.2 Hz off costs (0.1π)² / 3. */
    @ParameterizedTest
    @CsvSource({
        "200, 50, 600, 8, 0, 1",
        "256, 60, 600, 8, 200, 0.9",
        "12000, 50, 300, 8, 400, 0.36",
        "12000, 60, 600, 180, 300, 1",
        "12000, 50.2, 600, 8, 0, 0.967",
        "200, 60, 0, 20, 600, 0"
    })
    void theShareIsThatOfMainsAndItsHarmonics(
            int rateHz, double hz, int counts, int otherHz, int otherCounts, double share) {
        short[] frames = new short[rateHz / 2 * 2];
        for (int frame = 0; frame < rateHz / 2; frame++) {
            double turn = 2 * Math.PI * frame / rateHz;
            frames[2 * frame + 1] =
                    (short) Math.round(900 + counts * Math.sin(hz * turn + 1) + otherCounts * Math.sin(otherHz * turn));
        }

        assertThat(MainsCheck.share(frames, 1, 2, rateHz)).isCloseTo(share, within(0.005));
        assertThat(MainsCheck.share(frames, 0, 2, rateHz)).isZero();
    }
}
