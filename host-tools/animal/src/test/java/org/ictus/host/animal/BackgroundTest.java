package org.ictus.host.animal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.ictus.host.animal.SleepCycle.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundTest {
    private static final AnimalSettings HEALTHY = AnimalSettings.defaults(2).withSeizuresPerDay(0);
    private static final int SECONDS = 3600;
    private static final int EPOCH_SECONDS = 10;
    private static final Take HOUR = awayFromFocus(Take.of(HEALTHY, 200, SECONDS));

    @Test
    void hasNoSeizuresWhenAskedForNone() {
        assertThat(HOUR.seizures()).isEmpty();
    }

    @Test
    void noiseHasTheSameFallingSpectrumAtEveryRate() {
        Take slow = noise(200);
        Take fast = noise(12_000);
        assertThat(Math.log10(fast.density(0, 80, 80, 120) / fast.density(0, 80, 8, 12)))
                .isCloseTo(-1.3, within(0.15));
        assertThat(slow.density(0, 80, 5, 25) / fast.density(0, 80, 5, 25)).isCloseTo(1, within(0.15));
        assertThat(slow.density(0, 80, 97, 100)).isLessThan(fast.density(0, 80, 97, 100) / 10);
        assertThat(fast.rms(0, 80)).isCloseTo(1, within(0.15));
    }

    @Test
    void eachStateHasItsRhythm() {
        assertThat(density(State.NREM, 1, 4)).isGreaterThan(4 * density(State.WAKE, 1, 4));
        assertThat(density(State.NREM, 11, 14)).isGreaterThan(2 * density(State.REM, 11, 14));
        assertThat(density(State.REM, 6, 9)).isGreaterThan(2 * density(State.NREM, 6, 9));
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 60})
    void humIsAtTheMainsFrequency(int hertz) {
        Take take = Take.of(HEALTHY.withMainsHz(hertz), 500, 60);
        assertThat(take.density(0, 60, hertz - 0.05, hertz + 0.05))
                .isGreaterThan(5 * take.density(0, 60, hertz + 1, hertz + 3));
    }

    @Test
    void theFocusSpikesMoreInSleep() {
        Take focus = HOUR.on(new VirtualAnimal(HEALTHY, 200, 0).focusChannel());
        assertThat(shareWithSpikes(focus, State.NREM))
                .isGreaterThan(0.25)
                .isGreaterThan(shareWithSpikes(focus, State.WAKE));
    }

    @Test
    void aToneAboveHalfTheRateDoesNotFoldBack() {
        assertThat(resampledRms(20)).isCloseTo(Math.sqrt(0.5), within(0.01));
        assertThat(resampledRms(140)).isLessThan(0.01 * Math.sqrt(0.5));
    }

    private static double resampledRms(double hertz) {
        TickResampler resampler = new TickResampler(200);
        double[] frames = new double[400];
        int tick = 0;
        for (int frame = 0; frame < frames.length; frame++) {
            resampler.advanceTo(frame / 200.0);
            while (resampler.needsTick()) {
                resampler.add(Math.sin(2 * Math.PI * hertz * tick++ / TickResampler.TICKS_PER_SECOND));
            }
            frames[frame] = resampler.value(TickResampler.MAX_LAG_TICKS);
        }
        return new Take(200, new double[][] {frames}, 0, List.of()).rms(1, 2);
    }

    private static Take awayFromFocus(Take take) {
        return take.on((take.focusChannel() + 1) % 4);
    }

    private static Take noise(int rateHz) {
        PinkNoise noise = new PinkNoise(RandomStream.ofDay(HEALTHY, "test"), rateHz);
        double[] samples =
                IntStream.range(0, 80 * rateHz).mapToDouble(i -> noise.next()).toArray();
        return new Take(rateHz, new double[][] {samples}, 0, List.of());
    }

    private static double density(State state, double lowHz, double highHz) {
        return epochs(state)
                .mapToDouble(t -> HOUR.density(t, t + EPOCH_SECONDS, lowHz, highHz))
                .average()
                .orElseThrow();
    }

    private static double shareWithSpikes(Take take, State state) {
        return epochs(state)
                .map(t -> take.peak(t, t + EPOCH_SECONDS) > 450 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static IntStream epochs(State state) {
        SleepCycle sleep = new SleepCycle(HEALTHY);
        return IntStream.range(0, SECONDS / EPOCH_SECONDS)
                .map(i -> i * EPOCH_SECONDS)
                .filter(start -> {
                    sleep.advanceTo(start);
                    return sleep.share(state) == 1;
                });
    }
}
