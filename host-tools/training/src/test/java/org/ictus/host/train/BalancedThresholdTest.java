package org.ictus.host.train;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BalancedThresholdTest {
    @Test
    void itLiesMidwayBetweenClassesThatAreApart() {
        assertThat(BalancedThreshold.of(new int[] {0, 100, 300}, new int[] {700, 900}))
                .isEqualTo(new BalancedThreshold(500, 1, 400));
    }

    @Test
    void oneBinInFourIsGivenUpForOneSeizureInTwo() {
        assertThat(BalancedThreshold.of(new int[] {10, 20, 30, 800}, new int[] {100, 900}))
                .isEqualTo(new BalancedThreshold(65, (1 + 0.75) / 2, 70));
    }

    @Test
    void ofEquallyGoodGapsTheWiderWins() {
        assertThat(BalancedThreshold.of(new int[] {10, 50}, new int[] {20, 450}).score())
                .isEqualTo(250);
    }
}
