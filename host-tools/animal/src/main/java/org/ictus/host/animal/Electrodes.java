package org.ictus.host.animal;

import java.util.Arrays;

/** From the tissue to the converter: each electrode's gain, their common drift, and an amplifier that saturates. */
final class Electrodes {
    private static final double SECONDS_PER_DAY = 86_400;
    private static final double LINEAR_MICROVOLTS = 1600;
    private static final double HEADROOM_MICROVOLTS = 400;

    private final double[] gains;
    private final double driftPerDay;
    private double drift;

    Electrodes(AnimalSettings settings) {
        RandomStream traits = RandomStream.ofSubject(settings, "electrodes");
        gains = new double[settings.channels()];
        Arrays.setAll(gains, channel -> traits.between(0.8, 1.15));
        driftPerDay = settings.gainDriftPerDay();
    }

    /** The drift turns round each day, so that an endless signal stays in range. */
    void advanceTo(double seconds) {
        double days = seconds * (1 / SECONDS_PER_DAY);
        drift = Waveforms.blend(1, driftPerDay, Math.abs(days - 2 * Math.rint(days / 2)));
    }

    /** What reaches the converter, always within ±2000 µV. */
    double microvolts(int channel, double brainMicrovolts, double artefactMicrovolts) {
        double sum = gains[channel] * drift * brainMicrovolts + artefactMicrovolts;
        double excess = Math.abs(sum) - LINEAR_MICROVOLTS;
        if (excess <= 0) {
            return sum;
        }
        return Math.copySign(LINEAR_MICROVOLTS + HEADROOM_MICROVOLTS * excess / (HEADROOM_MICROVOLTS + excess), sum);
    }
}
