package org.ictus.device.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedSitesTest {
    @Test
    void theMostAndHighestSitesFitBesideTwoOtherNumbersAndFewerLeaveNoTrace() {
        int[] sites =
                IntStream.range(0, 30).map(i -> i == 1 ? 0 : 127 - i / 2 % 4).toArray();
        PackedSites packed = new PackedSites();
        Entry entry = new Entry();

        packed.set(sites, sites.length);
        assertThat(PackedSites.of(packed.into(entry).with(0, -1).with(1, -1)))
                .isEqualTo(IntStream.of(sites).boxed().toList());
        packed.set(sites, 2);
        assertThat(PackedSites.of(packed.into(entry))).containsExactly(127, 0);
    }
}
