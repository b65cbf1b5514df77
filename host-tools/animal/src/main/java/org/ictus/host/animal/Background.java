package org.ictus.host.animal;

import java.util.Arrays;

/** The healthy EEG: each channel's own 1/f noise, and delta, theta and spindles that all channels share. */
final class Background {
    private final SleepCycle sleep;
    private final RandomStream random;
    private final Site[] sites;
    private final SecondOrderFilter deltaBand;
    private final SecondOrderFilter deltaRollOff;
    private final SecondOrderFilter thetaBand;
    private final RandomIntervals spindles;
    private final RandomIntervals exploring;
    private final double spindleHz;
    private double noiseMicrovolts;
    private double delta;
    private double theta;
    private double spindle;

    /** One channel's noise and how strongly it sees each rhythm. */
    private record Site(PinkNoise noise, double delta, double theta, double spindle) {}

    Background(AnimalSettings settings, SleepCycle sleep, int rateHz) {
        this.sleep = sleep;
        random = RandomStream.ofDay(settings, "background");
        spindles = new RandomIntervals(RandomStream.ofDay(settings, "spindles"), 12, 0.8, 2, 0.4);
        exploring = new RandomIntervals(RandomStream.ofDay(settings, "exploring"), 40, 5, 30, 2);
        RandomStream traits = RandomStream.ofSubject(settings, "background");
        deltaBand = SecondOrderFilter.rhythm(traits.between(1.6, 2.4), 1, rateHz);
        deltaRollOff = SecondOrderFilter.lowPass(8, 0.7, rateHz);
        thetaBand = SecondOrderFilter.rhythm(traits.between(6.5, 8), 14, rateHz);
        spindleHz = traits.between(11, 14);
        sites = new Site[settings.channels()];
        Arrays.setAll(
                sites,
                channel -> new Site(
                        new PinkNoise(random, rateHz),
                        traits.between(0.6, 1.1),
                        traits.between(0.5, 1.1),
                        traits.between(0.4, 1.1)));
    }

    void advanceTo(double seconds) {
        noiseMicrovolts = sleep.pick(40, 52, 34);
        delta = sleep.pick(8, 95, 6) * deltaRollOff.next(deltaBand.next(random.normal()));
        theta = sleep.pick(12 + 35 * exploring.level(seconds), 8, 60) * thetaBand.next(random.normal());
        spindle = sleep.pick(0, 150, 0) * spindles.level(seconds) * Waveforms.sine(spindleHz * seconds);
    }

    /** Call once a frame for each channel, in order. */
    double nextMicrovolts(int channel) {
        Site site = sites[channel];
        return noiseMicrovolts * site.noise.next() + site.delta * delta + site.theta * theta + site.spindle * spindle;
    }
}
