package org.ictus.host.animal;

import java.util.List;
import java.util.Set;
import org.ictus.core.Refusal;

/**
 * The changes that are planted before each seizure, for a predictor to find.
 *
 * @param channels counted from 0
 * @param minutes how long before an onset they begin
 * @param strength 1 is plain to see, and 0 is nothing
 */
public record Preictal(Set<Change> changes, List<Integer> channels, double minutes, double strength) {
    public static final Preictal NONE = new Preictal(Set.of(), List.of(), 30, 1);

    /** One for each published predictor. */
    public enum Change {
        /** Bursts of energy, as in D'Alessandro et al. */
        BURSTS,
        /** A rhythm that gains amplitude and frequency, as in Wang and Lyu. */
        RHYTHM,
        /** Channels of unlike dynamics become alike, as in Iasemidis et al. */
        ENTRAINMENT
    }

    public Preictal {
        changes = Set.copyOf(changes);
        channels = channels.stream().distinct().sorted().toList();
        AnimalSettings.refuseOutside("The preictal time in minutes", minutes, "1", "240");
        AnimalSettings.refuseOutside("The strength of the preictal change", strength, "0", "1");
        Refusal.unless(
                !changes.contains(Change.ENTRAINMENT) || channels.size() > 1,
                "Entrainment needs at least two preictal channels; name more.");
    }
}
