package org.ictus.host.animal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.hal.sim.SignalSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VirtualAnimalTest {
    private static final AnimalSettings BUSY = AnimalSettings.defaults(1).withSeizuresPerDay(480);

    @ParameterizedTest
    @ValueSource(ints = {7, 256, 100_000})
    void readSizeChangesNothing(int framesPerRead) {
        assertThat(readAll(BUSY, framesPerRead)).isEqualTo(readAll(BUSY, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {333, 12_000})
    void everyRateHasTheSameSeizures(int rateHz) {
        AnimalSettings settings = BUSY.withChannels(1);
        Take slow = Take.of(settings, 200, 400);
        Take fast = Take.of(settings, rateHz, 400);
        assertThat(fast.seizures()).isNotEmpty().isEqualTo(slow.seizures());
        Seizure first = slow.seizures().get(0);
        assertThat(fast.rms(first.onsetSeconds(), first.endSeconds())
                        / slow.rms(first.onsetSeconds(), first.endSeconds()))
                .isCloseTo(1, within(0.1));
    }

    @Test
    void givesTheSameBitsOnEveryMachine() {
        // Recorded on x86-64. Only a deliberate change to the animal may move it.
        assertThat(Arrays.hashCode(readAll(BUSY, 256))).isEqualTo(2124318441);
    }

    @Test
    void anotherDayIsFreshDataFromTheSameFocus() {
        AnimalSettings settings = BUSY.withChannels(16);
        Take first = Take.of(settings, 200, 400);
        Take second = Take.of(settings.withDay(1), 200, 400);
        assertThat(second.focusChannel()).isEqualTo(first.focusChannel());
        assertThat(second.seizures()).isNotEmpty().doesNotContainAnyElementsOf(first.seizures());
        assertThat(second.slice(0, 1)).isNotEqualTo(first.slice(0, 1));
    }

    @Test
    void endsAfterItsLength() {
        VirtualAnimal animal = new VirtualAnimal(BUSY.withChannels(2), 200, 5);
        double[] microvolts = new double[6];
        assertThat(animal.channelNames()).containsExactly("EEG1", "EEG2");
        assertThat(animal.read(microvolts, 3)).isEqualTo(3);
        assertThat(animal.nextFrame()).isEqualTo(3);
        assertThat(animal.read(microvolts, 3)).isEqualTo(2);
        assertThat(animal.nextFrame()).isEqualTo(SignalSource.END);
        assertThat(animal.read(microvolts, 3)).isZero();
    }

    @Test
    void reportsASeizureThatTheEndCutsOff() {
        Seizure whole = Take.of(BUSY, 200, 600).seizures().get(0);
        int endSeconds = (int) whole.onsetSeconds() + 10;
        List<Seizure> cut = Take.of(BUSY, 200, endSeconds).seizures();
        assertThat(cut).hasSize(1);
        assertThat(cut.get(0).endSeconds()).isCloseTo(endSeconds, within(1e-9));
        assertThat(cut.get(0).cutShort()).isFalse();
        assertThat(Take.of(BUSY, 200, (int) whole.onsetSeconds()).seizures()).isEmpty();
    }

    @Test
    void allocatesNothingButItsSeizures() {
        VirtualAnimal animal = new VirtualAnimal(BUSY, 200, Long.MAX_VALUE);
        int frames = 200 * 1200;
        double[] microvolts = new double[4 * frames];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        animal.read(microvolts, frames);
        long before = threads.getCurrentThreadAllocatedBytes();
        animal.read(microvolts, frames);
        // At most ten seizures fit in twenty minutes, and the record of one is under 64 bytes.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10 * 64);
    }

    @Test
    void gainDriftsOutAndBackAndNeverLeavesTwelveBits() {
        Electrodes electrodes = new Electrodes(BUSY.withGainDriftPerDay(2));
        double[] microvolts = new double[4];
        int[] hours = {0, 12, 24, 30 * 24};
        for (int i = 0; i < hours.length; i++) {
            electrodes.advanceTo(3600.0 * hours[i]);
            microvolts[i] = electrodes.microvolts(0, 100, 0);
        }
        assertThat(Arrays.stream(microvolts).map(x -> x / microvolts[0]).toArray())
                .containsExactly(new double[] {1, 1.5, 2, 1}, within(1e-9));
        assertThat(electrodes.microvolts(0, -1e6, -1400)).isBetween(-2000.0, -1990.0);
    }

    @Test
    void refusesBadSettingsInOneSentence() {
        assertThatThrownBy(() -> BUSY.withChannels(129))
                .isInstanceOf(Refusal.class)
                .hasMessage("The animal's number of channels is 129 but must be from 1 to 128.");
        assertThatThrownBy(() -> BUSY.withStimulationEffect(Double.NaN))
                .hasMessage("The effect of stimulation is NaN but must be from 0 to 1.");
        assertThatThrownBy(() -> BUSY.withSeizuresPerDay(481)).hasMessageContaining("from 0 to 480");
        assertThatThrownBy(() -> BUSY.withGainDriftPerDay(0)).hasMessageContaining("from 0.25 to 4");
        assertThatThrownBy(() -> BUSY.withMainsHz(55)).hasMessageContaining("50 or 60");
        assertThatThrownBy(() -> BUSY.withDay(-1)).hasMessageContaining("day is -1");
        assertThatThrownBy(() -> new VirtualAnimal(BUSY, 199, 1)).hasMessageContaining("from 200 to 12000");
        assertThatThrownBy(() -> new VirtualAnimal(BUSY, 200, -1)).hasMessageContaining("negative");
    }

    private static double[] readAll(AnimalSettings settings, int framesPerRead) {
        int length = 200 * 400;
        VirtualAnimal animal = new VirtualAnimal(settings, 200, length);
        double[] all = new double[4 * length];
        double[] block = new double[4 * framesPerRead];
        while (animal.nextFrame() != SignalSource.END) {
            int offset = 4 * (int) animal.nextFrame();
            System.arraycopy(block, 0, all, offset, 4 * animal.read(block, framesPerRead));
        }
        return all;
    }
}
