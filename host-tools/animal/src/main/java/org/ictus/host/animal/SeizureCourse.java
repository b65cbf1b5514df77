package org.ictus.host.animal;

import java.util.function.Consumer;

/**
 * The slow variables that steer the focus and the background through each seizure, and what stimulation does to them.
 *
 * <p>Slow inhibition collapses at the onset, which starts a fast rhythm, and recovers through the seizure, which slows
 * the rhythm to spikes and then stops it. A bout of stimulation that works brings that recovery forward.
 */
final class SeizureCourse {
    private static final double RESTING_INHIBITION_MILLIVOLTS = 50;
    private static final double GRADUAL_ONSET_MILLIVOLTS = 15;
    private static final double SUDDEN_ONSET_MILLIVOLTS = 17;
    private static final double LATE_MILLIVOLTS = 30;
    private static final double LAST_SPIKE_MILLIVOLTS = 36;
    private static final double RESTING_RECRUITMENT = 0.55;
    private static final double ONSET_RECRUITMENT = 0.35;
    private static final double POP_RECRUITMENT = 1.6;
    private static final double POP_SECONDS = 0.4;
    private static final double SUPPRESSED_GAIN = 0.35;
    private static final double POSTICTAL_GAIN = 0.5;
    private static final double ENDING_SECONDS = 1.5;
    private static final double AFTERMATH_SECONDS = 25;
    /** Pulses closer together than this are one bout. */
    private static final double BOUT_GAP_SECONDS = 1;

    private final SeizureSchedule schedule;
    private final RandomStream response;
    private final double effect;
    private Consumer<Seizure> listener = seizure -> {};
    private double nowSeconds;
    private double lengthSeconds;
    private double lastPulseSeconds = Double.NEGATIVE_INFINITY;
    private boolean reported;

    SeizureCourse(AnimalSettings settings) {
        schedule = new SeizureSchedule(settings);
        response = RandomStream.ofDay(settings, "response");
        effect = settings.stimulationEffect();
        lengthSeconds = schedule.durationSeconds();
    }

    void onSeizure(Consumer<Seizure> added) {
        listener = listener.andThen(added);
    }

    void advanceTo(double seconds, boolean stimulated) {
        nowSeconds = seconds;
        if (sinceOnsetSeconds() >= lengthSeconds + AFTERMATH_SECONDS) {
            schedule.drawNext();
            lengthSeconds = schedule.durationSeconds();
            reported = false;
        } else if (sinceOnsetSeconds() >= lengthSeconds) {
            reportUpTo(Double.POSITIVE_INFINITY);
        } else if (stimulated && underWay()) {
            respond();
        }
    }

    /** Tells the listener, once, of a seizure that began before the signal's end. */
    void reportUpTo(double signalEndSeconds) {
        double roomSeconds = signalEndSeconds - schedule.onsetSeconds();
        if (!reported && roomSeconds > 0) {
            reported = true;
            listener.accept(new Seizure(
                    schedule.onsetSeconds(),
                    Math.min(lengthSeconds, roomSeconds),
                    schedule.pattern(),
                    Math.min(schedule.durationSeconds(), roomSeconds)));
        }
    }

    /** True from a seizure's first sign to the end of its aftermath. */
    boolean underWay() {
        return nowSeconds >= schedule.firstSignSeconds();
    }

    /** True for as long as the volley of input that sets off a pop lasts. */
    boolean popping(double volleySeconds) {
        return schedule.pattern() == OnsetPattern.POP
                && underWay()
                && nowSeconds < schedule.firstSignSeconds() + volleySeconds;
    }

    boolean onsetWithin(double seconds) {
        return sinceOnsetSeconds() < 0 && sinceOnsetSeconds() >= -seconds;
    }

    boolean seizing() {
        return sinceOnsetSeconds() >= 0 && sinceOnsetSeconds() < lengthSeconds;
    }

    double slowInhibitionMillivolts() {
        if (!seizing()) {
            return RESTING_INHIBITION_MILLIVOLTS;
        }
        double progress = sinceOnsetSeconds() / schedule.durationSeconds();
        double first = schedule.pattern() == OnsetPattern.SUDDEN ? SUDDEN_ONSET_MILLIVOLTS : GRADUAL_ONSET_MILLIVOLTS;
        return Waveforms.blend(
                Waveforms.blend(first, LATE_MILLIVOLTS, progress * progress), LAST_SPIKE_MILLIVOLTS, ending());
    }

    /** How much tissue fires in step with the mass; 1 at the height of a seizure. */
    double recruitment() {
        if (popping(POP_SECONDS)) {
            return POP_RECRUITMENT;
        }
        if (!seizing()) {
            return RESTING_RECRUITMENT;
        }
        double risen = Waveforms.blend(ONSET_RECRUITMENT, 1, rise());
        return Waveforms.blend(risen, RESTING_RECRUITMENT, ending());
    }

    /** How far the seizure has taken over a site that it starts to reach {@code delaySeconds} after its onset. */
    double spread(double delaySeconds) {
        return seizing() ? Waveforms.ramp(sinceOnsetSeconds(), delaySeconds, 4) * (1 - ending()) : 0;
    }

    /** What is left of the healthy EEG: it is suppressed before a gradual onset and after every seizure. */
    double backgroundGain() {
        if (!underWay()) {
            return 1;
        }
        double gain = schedule.pattern() == OnsetPattern.SUDDEN
                ? 1
                : Waveforms.blend(1, SUPPRESSED_GAIN, Waveforms.ramp(nowSeconds, schedule.firstSignSeconds(), 0.3));
        gain = Waveforms.blend(Waveforms.blend(gain, 1, rise()), POSTICTAL_GAIN, ending());
        return Waveforms.blend(gain, 1, Waveforms.ramp(sinceOnsetSeconds(), lengthSeconds, AFTERMATH_SECONDS));
    }

    private void respond() {
        boolean newBout = nowSeconds - lastPulseSeconds >= BOUT_GAP_SECONDS;
        lastPulseSeconds = nowSeconds;
        if (newBout && response.chance(effect)) {
            double leftSeconds = response.between(ENDING_SECONDS, 2 * ENDING_SECONDS);
            lengthSeconds = Math.min(lengthSeconds, Math.max(0, sinceOnsetSeconds()) + leftSeconds);
        }
    }

    private double sinceOnsetSeconds() {
        return nowSeconds - schedule.onsetSeconds();
    }

    private double rise() {
        return Waveforms.ramp(sinceOnsetSeconds(), 0, schedule.riseSeconds());
    }

    private double ending() {
        return Waveforms.ramp(sinceOnsetSeconds(), lengthSeconds - ENDING_SECONDS, ENDING_SECONDS);
    }
}
