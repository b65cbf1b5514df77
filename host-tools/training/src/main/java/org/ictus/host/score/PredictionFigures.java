package org.ictus.host.score;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Beta;
import org.ictus.core.image.WarningTally;

/** A predictor's score as rates and words, with its test against chance. */
public record PredictionFigures(WarningTally tally, OptionalDouble rocArea) {
    /** The p-value up to which a predictor is said to beat chance. */
    public static final double LEVEL = 0.05;

    public OptionalDouble sensitivity() {
        return ratio(tally.predicted(), tally.seizures());
    }

    public Optional<PoissonRate> falseWarningRate() {
        return tally.quietMillis() <= 0
                ? Optional.empty()
                : Optional.of(PoissonRate.of(tally.falseWarnings(), tally.quietMillis() / 1e3));
    }

    /** The share of time in warning, which is also the sensitivity of chance. */
    public OptionalDouble timeInWarning() {
        return ratio((double) tally.coveredMillis(), (double) tally.openMillis());
    }

    public OptionalDouble meanWarningSeconds() {
        return ratio(tally.warningMillis() / 1e3, tally.predicted());
    }

    /** The chance that warnings which cover as much time, but know nothing, predict at least as many seizures. */
    public double pValue() {
        // This is the binomial's upper tail. One less its lower tail would round a small value to 0.
        return tally.predicted() == 0
                ? 1
                : Beta.regularizedBeta(
                        timeInWarning().orElse(0), tally.predicted(), tally.seizures() - tally.predicted() + 1.0);
    }

    public boolean beatsChance() {
        return pValue() <= LEVEL;
    }

    public String summary() {
        String ahead = tally.predicted() == 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        ", on average %.1f min ahead",
                        meanWarningSeconds().orElseThrow() / 60);
        String rate = falseWarningRate()
                .map(r -> String.format(Locale.ROOT, " (%.2f an hour)", r.perHour()))
                .orElse("");
        String roc = rocArea.isEmpty() ? "" : String.format(Locale.ROOT, "; ROC area %.2f", rocArea.getAsDouble());
        return String.format(
                Locale.ROOT,
                "predicted %d of %d lead seizures%s; %d false in %.1f h%s; in warning %.1f %% of the time%s",
                tally.predicted(),
                tally.seizures(),
                ahead,
                tally.falseWarnings(),
                tally.quietMillis() / 3.6e6,
                rate,
                100 * timeInWarning().orElse(0),
                roc);
    }

    public String verdict() {
        String p = String.format(Locale.ROOT, "p = %.2g", pValue());
        return beatsChance()
                ? "beats chance (" + p + ")"
                : "does NOT beat chance (" + p + ", above " + LEVEL + "): random warnings could have done as well";
    }

    private static OptionalDouble ratio(double part, double whole) {
        return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(part / whole);
    }
}
