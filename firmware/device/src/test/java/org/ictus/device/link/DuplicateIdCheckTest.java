package org.ictus.device.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ictus.device.run.FaultyStorage;
import org.ictus.hal.sim.SimulatedClock;
import org.junit.jupiter.api.Test;

class DuplicateIdCheckTest {
    private static final long SECOND = 1_000_000_000;

    private final SimulatedClock clock = new SimulatedClock();
    private final DuplicateIdCheck identity = new DuplicateIdCheck(new CommandVerifier(
            "cage3", new TrustedKeys(List.of(), Map.of(), new FaultyStorage(new Random(1)), record -> {}), clock));

    @Test
    void aNewcomerGivesWayEvenToAYoungerDevice() {
        clock.sleepUntil(100 * SECOND);

        assertThat(reconnectsAndYieldsToOneAged(1000)).isTrue();
    }

    @Test
    void afterAnOutageTheHolderGivesWayOnlyToAnOlderDevice() {
        identity.reset();
        clock.sleepUntil(100 * SECOND);
        assertThat(identity.claimed()).isTrue();

        assertThat(reconnectsAndYieldsToOneAged(99_000)).isFalse();
        assertThat(reconnectsAndYieldsToOneAged(101_000)).isTrue();
    }

    private boolean reconnectsAndYieldsToOneAged(long millis) {
        identity.reset();
        return identity.mustYieldTo(
                identity.query().orElseThrow().put("epoch", "rival").put("uptimeMillis", millis));
    }
}
