package org.ictus.host.trial;

import java.util.List;
import java.util.Optional;

/**
 * Stimulation against sham. Changes are negative where stimulation shortened the events.
 *
 * @param animals with one, the test is a randomisation test, and speaks of that animal alone
 * @param p two-sided; NaN if no test could be made
 */
record Effect(
        int animals,
        int stimulationEvents,
        int shamEvents,
        double stimulationSeconds,
        double shamSeconds,
        Estimate changeSeconds,
        Estimate changePercent,
        double p) {
    /** The test that suits the animals that have events in both arms, if any has. */
    static Optional<Effect> of(List<Arms> animals) {
        List<Arms> comparable = animals.stream().filter(Arms::comparable).toList();
        return switch (comparable.size()) {
            case 0 -> Optional.empty();
            case 1 -> Optional.of(comparable.get(0).tested());
            default -> Optional.of(PairedTest.of(comparable));
        };
    }

    boolean significant() {
        return p <= Estimate.LEVEL;
    }
}
