package org.ictus.host.animal;

/**
 * The hippocampal neural mass of Wendling et al. (2002): pyramidal cells in loops with excitatory, slow inhibitory
 * and fast inhibitory interneurons. Symbols are the paper's. Its two slow inhibitory potentials differ only by the
 * factor C4, so four synapses do for its five.
 */
final class WendlingMass {
    private static final double EXCITATION_MILLIVOLTS = 5;
    private static final double FAST_INHIBITION_MILLIVOLTS = 15;
    private static final double C1 = 135;
    private static final double C2 = 0.8 * C1;
    private static final double C3 = 0.25 * C1;
    private static final double C4 = 0.25 * C1;
    private static final double C5 = 0.3 * C1;
    private static final double C6 = 0.1 * C1;
    private static final double C7 = 0.8 * C1;

    private static final int SIGMOID_REACH_MILLIVOLTS = 32;
    private static final int SIGMOID_STEPS_PER_MILLIVOLT = 16;
    private static final int SIGMOID_STEPS = 2 * SIGMOID_REACH_MILLIVOLTS * SIGMOID_STEPS_PER_MILLIVOLT;
    private static final double[] SIGMOID_HZ = new double[SIGMOID_STEPS + 1];

    static {
        for (int i = 0; i <= SIGMOID_STEPS; i++) {
            double millivolts = (double) i / SIGMOID_STEPS_PER_MILLIVOLT - SIGMOID_REACH_MILLIVOLTS;
            SIGMOID_HZ[i] = 5 / (1 + StrictMath.exp(0.56 * (6 - millivolts)));
        }
    }

    private final Synapse fromPyramidal;
    private final Synapse excitatory;
    private final Synapse slow;
    private final Synapse fast;

    /** A mass that moves on by {@code stepSeconds} of the model's time a step. */
    WendlingMass(double stepSeconds) {
        fromPyramidal = new Synapse(100, stepSeconds);
        excitatory = new Synapse(100, stepSeconds);
        slow = new Synapse(50, stepSeconds);
        fast = new Synapse(500, stepSeconds);
    }

    /**
     * Takes one step and returns the pyramidal cells' potential in millivolts, which stands for the EEG.
     *
     * @param slowInhibitionMillivolts the paper's B: at rest above 40, spiking below 38, a fast rhythm near 15
     * @param inputHz the paper's p(t), the firing that arrives from elsewhere
     */
    double step(double slowInhibitionMillivolts, double inputHz) {
        double pyramidal = excitatory.millivolts - C4 * slow.millivolts - fast.millivolts;
        double y0 = fromPyramidal.millivolts;
        fast.step(FAST_INHIBITION_MILLIVOLTS * C7 * firingHz(C5 * y0 - C6 * slow.millivolts));
        slow.step(slowInhibitionMillivolts * firingHz(C3 * y0));
        excitatory.step(EXCITATION_MILLIVOLTS * (inputHz + C2 * firingHz(C1 * y0)));
        fromPyramidal.step(EXCITATION_MILLIVOLTS * firingHz(pyramidal));
        return pyramidal;
    }

    private static double firingHz(double millivolts) {
        double position = (millivolts + SIGMOID_REACH_MILLIVOLTS) * SIGMOID_STEPS_PER_MILLIVOLT;
        if (position <= 0 || position >= SIGMOID_STEPS) {
            return SIGMOID_HZ[position <= 0 ? 0 : SIGMOID_STEPS];
        }
        int index = (int) position;
        return Waveforms.blend(SIGMOID_HZ[index], SIGMOID_HZ[index + 1], position - index);
    }

    /** y'' = k u - 2k y' - k² y, solved exactly for a drive u that is held through the step. */
    private static final class Synapse {
        private final double timeConstantSeconds;
        private final double keep;
        private final double slopeToLevel;
        private final double levelToSlope;
        private final double keepSlope;
        private double millivolts;
        private double slope;

        Synapse(double perSecond, double stepSeconds) {
            double decay = StrictMath.exp(-perSecond * stepSeconds);
            timeConstantSeconds = 1 / perSecond;
            keep = decay * (1 + perSecond * stepSeconds);
            slopeToLevel = decay * stepSeconds;
            levelToSlope = -decay * perSecond * perSecond * stepSeconds;
            keepSlope = decay * (1 - perSecond * stepSeconds);
        }

        void step(double drive) {
            double target = drive * timeConstantSeconds;
            double offset = millivolts - target;
            millivolts = target + slopeToLevel * slope + keep * offset;
            slope = keepSlope * slope + levelToSlope * offset;
        }
    }
}
