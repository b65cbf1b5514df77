package org.ictus.host.animal;

import java.util.stream.IntStream;

/** Plants the {@link Preictal} changes in the background of their channels. Other channels keep every bit. */
final class PreictalSigns {
    /** The changes grow over this share of the preictal time. */
    private static final double RISE_SHARE = 0.2;

    private static final double FADE_SECONDS = 5;
    private static final double BURST_GAIN = 1.5;
    private static final double RHYTHM_MICROVOLTS = 30;
    private static final double RHYTHM_FROM_HZ = 16;
    private static final double RHYTHM_TO_HZ = 24;

    /** The strongest of the tones that make the channels' dynamics unlike between seizures. */
    private static final double TONE_MICROVOLTS = 240;

    private static final double SHARED_MICROVOLTS = 45;

    /** Without a tone, entrained channels would be as like the other channels as they are like each other. */
    private static final double SHARED_TONE_MICROVOLTS = 160;

    private static final double SHARED_TONE_HZ = 5;
    private static final double ENTRAINED_SHARE = 0.9;

    private final Preictal preictal;
    private final SeizureCourse course;
    private final int rateHz;
    private final boolean bursting;
    private final boolean rhythmic;
    private final boolean entraining;

    /** Each channel's place among the chosen, or −1. */
    private final int[] ranks;

    private final RandomIntervals bursts;
    private final PinkNoise sharedNoise;
    private double seconds;
    private double progress;
    private double rhythmTurns;
    private double gain = 1;
    private double rhythm;
    private double shared;

    PreictalSigns(AnimalSettings settings, SeizureCourse course, int rateHz) {
        this.preictal = settings.preictal();
        this.course = course;
        this.rateHz = rateHz;
        bursting = preictal.changes().contains(Preictal.Change.BURSTS);
        rhythmic = preictal.changes().contains(Preictal.Change.RHYTHM);
        entraining = preictal.changes().contains(Preictal.Change.ENTRAINMENT);
        ranks = IntStream.range(0, settings.channels())
                .map(preictal.channels()::indexOf)
                .toArray();
        bursts = new RandomIntervals(RandomStream.ofDay(settings, "preictal bursts"), 6, 1, 3, 0.3);
        sharedNoise = new PinkNoise(RandomStream.ofDay(settings, "preictal noise"), rateHz);
    }

    void advanceTo(double nowSeconds) {
        if (preictal.changes().isEmpty()) {
            return;
        }
        seconds = nowSeconds;
        double spanSeconds = 60 * preictal.minutes();
        double change = course.onsetWithin(spanSeconds) ? 1 / (RISE_SHARE * spanSeconds) : -1 / FADE_SECONDS;
        progress = Math.max(0, Math.min(1, progress + change / rateHz));
        double level = progress * preictal.strength();
        if (bursting) {
            gain = 1 + BURST_GAIN * level * bursts.level(seconds);
        }
        if (rhythmic) {
            rhythmTurns += Waveforms.blend(RHYTHM_FROM_HZ, RHYTHM_TO_HZ, progress) / rateHz;
            rhythm = RHYTHM_MICROVOLTS * level * Waveforms.sine(rhythmTurns);
        }
        if (entraining) {
            shared = SHARED_MICROVOLTS * sharedNoise.next()
                    + SHARED_TONE_MICROVOLTS * Waveforms.sine(SHARED_TONE_HZ * seconds);
        }
    }

    double microvolts(int channel, double background) {
        if (ranks[channel] < 0) {
            return background;
        }
        return gain * (entraining ? entrained(ranks[channel], background) : background) + rhythm;
    }

    /** The own tones go wholly: a tenth of them still holds the channels' STLmax a T-index of 2 to 3 apart. */
    private double entrained(int rank, double background) {
        double share = rank / (preictal.channels().size() - 1.0);
        double tone = TONE_MICROVOLTS * share * Waveforms.sine(Waveforms.blend(7, 4, share) * seconds);
        double level = progress * preictal.strength();
        return (1 - level) * tone + Waveforms.blend(background, shared, ENTRAINED_SHARE * level);
    }
}
