package org.ictus.host.animal;

import java.util.Arrays;

/** What the electrodes pick up from outside the brain: jaw muscles, mains hum and the stimulator. */
final class Artefacts {
    private static final double MUSCLE_CORNER_HZ = 40;
    private static final double MUSCLE_TOP_HZ = 300;
    private static final double MUSCLE_MICROVOLTS_PER_ROOT_HZ = 22;
    private static final double JAW_MICROVOLTS = 70;
    private static final double HUM_MICROVOLTS = 4;
    private static final double LOOSE_CABLE_MICROVOLTS = 70;
    private static final double THIRD_HARMONIC = 0.25;
    private static final double PULSE_DECAY_SECONDS = 0.004;
    /** Below this the tail is dropped, since arithmetic on subnormal numbers is slow. */
    private static final double PULSE_FLOOR = 1e-9;
    /** The share of the frame rate above which nothing is generated. */
    private static final double TOP_OF_BAND = 0.4;

    private final SleepCycle sleep;
    private final RandomStream random;
    private final RandomIntervals chewing;
    private final RandomIntervals looseCable;
    private final SecondOrderFilter muscleHighPass;
    private final SecondOrderFilter muscleLowPass;
    private final Pickup[] pickups;
    private final double muscleMicrovolts;
    private final double chewHz;
    private final int mainsHz;
    private final double thirdHarmonic;
    private final double pulseDecay;
    private double jaw;
    private double hum;
    private double pulse;

    private record Pickup(double jaw, double hum, double pulseMicrovolts) {}

    Artefacts(AnimalSettings settings, SleepCycle sleep, int rateHz) {
        this.sleep = sleep;
        random = RandomStream.ofDay(settings, "muscle");
        chewing = new RandomIntervals(RandomStream.ofDay(settings, "chewing"), 120, 3, 15, 0.5);
        looseCable = new RandomIntervals(RandomStream.ofDay(settings, "loose cable"), 900, 2, 20, 0.3);
        muscleHighPass = SecondOrderFilter.highPass(MUSCLE_CORNER_HZ, 0.7, rateHz);
        muscleLowPass = SecondOrderFilter.lowPass(Math.min(MUSCLE_TOP_HZ, TOP_OF_BAND * rateHz), 0.7, rateHz);
        muscleMicrovolts = MUSCLE_MICROVOLTS_PER_ROOT_HZ * Math.sqrt(rateHz / 2.0);
        mainsHz = settings.mainsHz();
        thirdHarmonic = 3 * mainsHz < TOP_OF_BAND * rateHz ? THIRD_HARMONIC : 0;
        pulseDecay = StrictMath.exp(-1 / (PULSE_DECAY_SECONDS * rateHz));
        RandomStream traits = RandomStream.ofSubject(settings, "artefacts");
        chewHz = traits.between(4, 6);
        pickups = new Pickup[settings.channels()];
        Arrays.setAll(
                pickups,
                channel -> new Pickup(traits.between(0.7, 1.1), traits.between(0.4, 1.2), traits.between(1000, 1400)));
    }

    /** Moves on one frame. {@code stimulated} says whether the stimulator was on at any time since the last. */
    void advanceTo(double seconds, boolean stimulated) {
        double chew = chewing.level(seconds) * sleep.share(SleepCycle.State.WAKE);
        jaw = chew > 0 ? chew * jawMicrovolts(seconds) : 0;

        double mainsTurns = mainsHz * seconds;
        hum = (HUM_MICROVOLTS + LOOSE_CABLE_MICROVOLTS * looseCable.level(seconds))
                * (Waveforms.sine(mainsTurns) + thirdHarmonic * Waveforms.sine(3 * mainsTurns));

        if (stimulated) {
            pulse = 1;
        } else {
            pulse = pulse > PULSE_FLOOR ? pulse * pulseDecay : 0;
        }
    }

    double microvolts(int channel) {
        Pickup pickup = pickups[channel];
        return pickup.jaw * jaw + pickup.hum * hum + pickup.pulseMicrovolts * pulse;
    }

    /** Each bite is a burst of muscle noise on top of a slow wave from the movement itself. */
    private double jawMicrovolts(double seconds) {
        double swing = Waveforms.sine(chewHz * seconds + 0.5 * Waveforms.sine(0.23 * seconds) + 1);
        double bite = swing > 0 ? swing * swing : 0;
        double muscle = muscleMicrovolts * muscleLowPass.next(muscleHighPass.next(random.normal()));
        return bite * muscle + JAW_MICROVOLTS * swing;
    }
}
