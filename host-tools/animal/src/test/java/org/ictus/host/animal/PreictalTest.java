package org.ictus.host.animal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreictalTest {
    private static final int RATE_HZ = 200;
    private static final int FRAMES = 900 * RATE_HZ;
    private static final AnimalSettings PLAIN =
            AnimalSettings.defaults(2).withChannels(3).withSeizuresPerDay(200);

    @ParameterizedTest
    @EnumSource(names = {"BURSTS", "RHYTHM"})
    void aChangeComesBeforeEachSeizureAndOnlyOnItsChannels(Preictal.Change change) {
        List<Seizure> seizures = new ArrayList<>();
        double[] plain = read(PLAIN, new ArrayList<>());
        double[] planted = read(PLAIN.withPreictal(new Preictal(Set.of(change), List.of(1), 1, 1)), seizures);

        int[] changed = IntStream.range(0, plain.length)
                .filter(i -> plain[i] != planted[i])
                .toArray();

        assertThat(changed.length).isGreaterThan(5 * RATE_HZ);
        assertThat(Arrays.stream(changed).map(i -> i % 3).distinct()).containsExactly(1);
        // The last minute may lead to a seizure that lies past the end.
        assertThat(Arrays.stream(changed)
                        .map(i -> i / 3 / RATE_HZ)
                        .filter(second -> second < 839)
                        .distinct())
                .allMatch(second -> seizures.stream()
                        .anyMatch(s -> second > s.onsetSeconds() - 61 && second < s.onsetSeconds() + 6));
    }

    @Test
    void aChannelThatIsNotThereIsRefused() {
        assertThatThrownBy(() -> PLAIN.withPreictal(new Preictal(Set.of(Preictal.Change.RHYTHM), List.of(3), 1, 1)))
                .hasMessageContaining("is 4 but must be from 1 to 3");
    }

    private static double[] read(AnimalSettings settings, List<Seizure> seizures) {
        VirtualAnimal animal = new VirtualAnimal(settings, RATE_HZ, FRAMES);
        animal.onSeizure(seizures::add);
        double[] microvolts = new double[3 * FRAMES];
        animal.read(microvolts, FRAMES);
        return microvolts;
    }
}
