package org.ictus.host.bench;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The least-squares fit of an offset and of sines at known frequencies, in cycles a frame. With one sine it is the
 * three-parameter fit of IEEE 1241. Lost frames are left out, and the others keep their true times.
 */
final class ToneFit {
    private final double[] values;
    private final double[] frequencies;
    /** The offset, and then the cosine and sine of each tone. */
    private final double[] weights;

    ToneFit(double[] values, double... frequencies) {
        this.values = values;
        this.frequencies = frequencies;
        int terms = 1 + 2 * frequencies.length;
        double[][] gram = new double[terms][terms];
        double[] moments = new double[terms];
        Basis basis = new Basis(frequencies);
        for (double value : values) {
            if (!Double.isNaN(value)) {
                accumulate(basis.terms, value, gram, moments);
            }
            basis.step();
        }
        // A tone at half the rate has no sine term, which this decomposition takes in its stride.
        weights = new SingularValueDecomposition(new Array2DRowRealMatrix(gram, false))
                .getSolver()
                .solve(new ArrayRealVector(moments, false))
                .toArray();
    }

    /** Of the first tone. */
    double frequency() {
        return frequencies[0];
    }

    /** Of the first tone. */
    double amplitude() {
        return StrictMath.hypot(weights[1], weights[2]);
    }

    /** The mean square of the first tone. */
    double power() {
        return amplitude() * amplitude() / 2;
    }

    /** What the fit leaves of each value. */
    double[] residual() {
        double[] residual = values.clone();
        Basis basis = new Basis(frequencies);
        for (int frame = 0; frame < residual.length; frame++) {
            for (int term = 0; term < weights.length; term++) {
                residual[frame] -= weights[term] * basis.terms[term];
            }
            basis.step();
        }
        return residual;
    }

    double residualPower() {
        return SampleStatistics.variance(residual());
    }

    private static void accumulate(double[] terms, double value, double[][] gram, double[] moments) {
        for (int row = 0; row < terms.length; row++) {
            moments[row] += terms[row] * value;
            for (int column = 0; column < terms.length; column++) {
                gram[row][column] += terms[row] * terms[column];
            }
        }
    }

    /** Turns a phasor for each tone, which is far quicker than a sine a frame and errs by 1e-10 in a million steps. */
    private static final class Basis {
        private final double[] terms;
        private final double[] turns;

        Basis(double[] frequencies) {
            terms = new double[1 + 2 * frequencies.length];
            turns = new double[terms.length];
            terms[0] = 1;
            for (int tone = 0; tone < frequencies.length; tone++) {
                terms[2 * tone + 1] = 1;
                turns[2 * tone + 1] = StrictMath.cos(2 * Math.PI * frequencies[tone]);
                turns[2 * tone + 2] = StrictMath.sin(2 * Math.PI * frequencies[tone]);
            }
        }

        void step() {
            for (int i = 1; i < terms.length; i += 2) {
                double cosine = terms[i] * turns[i] - terms[i + 1] * turns[i + 1];
                terms[i + 1] = terms[i] * turns[i + 1] + terms[i + 1] * turns[i];
                terms[i] = cosine;
            }
        }
    }
}
