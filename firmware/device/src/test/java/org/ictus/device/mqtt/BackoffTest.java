package org.ictus.device.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BackoffTest {
    private long nowMillis;
    private final Backoff backoff = new Backoff(Backoff.CAP_MILLIS, () -> nowMillis, new SplittableRandom(1));

    @Test
    void pausesDoubleUpToTheCapAndAreSpreadOut() {
        for (long mostMillis : new long[] {500, 1000, 2000, 4000, 8000}) {
            assertThat(backoff.nextPauseMillis()).isBetween(mostMillis / 2, mostMillis);
        }
        assertThat(LongStream.generate(backoff::nextPauseMillis).limit(1000))
                .allMatch(millis -> millis >= 5000 && millis <= 10_000)
                .anyMatch(millis -> millis < 5500)
                .anyMatch(millis -> millis > 9500);
    }

    @Test
    void onlyAConnectionThatLastedStartsThemAgain() {
        for (int attempt = 0; attempt < 5; attempt++) {
            pauseAfterConnectedFor(9999);
        }
        assertThat(pauseAfterConnectedFor(9999)).isGreaterThanOrEqualTo(5000);
        assertThat(pauseAfterConnectedFor(10_000)).isLessThanOrEqualTo(500);
        nowMillis += 60_000;
        assertThat(backoff.nextPauseMillis()).isBetween(500L, 1000L);
    }

    private long pauseAfterConnectedFor(long millis) {
        backoff.connected();
        nowMillis += millis;
        return backoff.nextPauseMillis();
    }
}
