package org.ictus.device.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.ictus.device.loop.Glance.Detection;
import org.junit.jupiter.api.Test;

class GlanceTest {
    @Test
    void theLatestDetectionsAreKeptHoweverManyCameBefore() {
        Glance glance = new Glance(1, 1, 0);
        assertThat(glance.detectionsFrom(0)).isEmpty();
        for (long frame = 0; frame < 100_000; frame += 100) {
            glance.alarm(frame);
            glance.detectionEnded(frame + 50);
        }
        glance.alarm(100_000);
        Detection open = new Detection(100_000, OptionalLong.empty());
        assertThat(glance.detectionsFrom(99_850))
                .containsExactly(
                        new Detection(99_800, OptionalLong.of(99_850)),
                        new Detection(99_900, OptionalLong.of(99_950)),
                        open);
        assertThat(glance.detectionsFrom(1_000_000))
                .as("however long it has lasted")
                .containsExactly(open);
        assertThat(glance.detectionsFrom(0))
                .extracting(Detection::alarmFrame)
                .isSorted()
                .hasSizeGreaterThanOrEqualTo(60);
    }
}
