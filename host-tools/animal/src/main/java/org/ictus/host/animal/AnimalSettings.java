package org.ictus.host.animal;

import org.ictus.core.Refusal;

/**
 * Which virtual animal to make.
 *
 * @param seed picks the subject: its focus, electrodes and rhythms
 * @param day picks one of that subject's recordings; no two days share sleep, seizures or noise
 * @param seizuresPerDay the long-run mean
 * @param stimulationEffect the chance that one bout of stimulation ends a seizure early
 * @param gainDriftPerDay the factor that the electrodes' gain reaches after 24 hours; it is back at 1 after 48
 */
public record AnimalSettings(
        long seed,
        int day,
        int channels,
        double seizuresPerDay,
        int mainsHz,
        double stimulationEffect,
        double gainDriftPerDay,
        Preictal preictal) {

    public AnimalSettings {
        Refusal.unlessWithin("The animal's day", day, 0, Integer.MAX_VALUE);
        Refusal.unlessWithin("The animal's number of channels", channels, 1, 128);
        refuseOutside("The animal's number of seizures a day", seizuresPerDay, "0", "480");
        refuseOutside("The effect of stimulation", stimulationEffect, "0", "1");
        refuseOutside("The electrodes' gain drift", gainDriftPerDay, "0.25", "4");
        for (int channel : preictal.channels()) {
            Refusal.unlessWithin("A preictal channel", channel + 1L, 1, channels);
        }
        if (mainsHz != 50 && mainsHz != 60) {
            throw new Refusal("The mains frequency is " + mainsHz + " Hz but must be 50 or 60.");
        }
    }

    /** Day 0, four channels, four seizures an hour, 60 Hz mains, an effect of 0.7, no drift and nothing to predict. */
    public static AnimalSettings defaults(long seed) {
        return new AnimalSettings(seed, 0, 4, 96, 60, 0.7, 1, Preictal.NONE);
    }

    public AnimalSettings withDay(int number) {
        return new AnimalSettings(
                seed, number, channels, seizuresPerDay, mainsHz, stimulationEffect, gainDriftPerDay, preictal);
    }

    public AnimalSettings withChannels(int count) {
        return new AnimalSettings(
                seed, day, count, seizuresPerDay, mainsHz, stimulationEffect, gainDriftPerDay, preictal);
    }

    public AnimalSettings withSeizuresPerDay(double mean) {
        return new AnimalSettings(seed, day, channels, mean, mainsHz, stimulationEffect, gainDriftPerDay, preictal);
    }

    public AnimalSettings withMainsHz(int hertz) {
        return new AnimalSettings(
                seed, day, channels, seizuresPerDay, hertz, stimulationEffect, gainDriftPerDay, preictal);
    }

    public AnimalSettings withStimulationEffect(double chance) {
        return new AnimalSettings(seed, day, channels, seizuresPerDay, mainsHz, chance, gainDriftPerDay, preictal);
    }

    public AnimalSettings withGainDriftPerDay(double factor) {
        return new AnimalSettings(seed, day, channels, seizuresPerDay, mainsHz, stimulationEffect, factor, preictal);
    }

    public AnimalSettings withPreictal(Preictal planted) {
        return new AnimalSettings(
                seed, day, channels, seizuresPerDay, mainsHz, stimulationEffect, gainDriftPerDay, planted);
    }

    /** The limits come as they are to be shown. */
    static void refuseOutside(String what, double value, String min, String max) {
        boolean within = value >= Double.parseDouble(min) && value <= Double.parseDouble(max);
        if (!within) {
            throw new Refusal(what + " is " + value + " but must be from " + min + " to " + max + ".");
        }
    }
}
