package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Picks among candidates by their held-out outcomes, and says how well that way of picking does.
 *
 * @param outcomes by fold, then by candidate; candidate 0 is the default
 */
record ModelSelection(List<List<HeldOutScore>> outcomes, DetectionCost cost) {
    int best() {
        return best(outcomes);
    }

    /**
     * Each fold's outcome under the candidate that the other folds would have picked. The winner's own total would be
     * flattered by its having won.
     */
    HeldOutScore validated() {
        HeldOutScore total = HeldOutScore.NONE;
        for (int fold = 0; fold < outcomes.size(); fold++) {
            List<List<HeldOutScore>> others = new ArrayList<>(outcomes);
            List<HeldOutScore> heldOut = others.remove(fold);
            total = total.plus(heldOut.get(best(others)));
        }
        return total;
    }

    /** A few seizures rank candidates mostly by luck, so one must beat the default by over two standard errors. */
    private int best(List<List<HeldOutScore>> folds) {
        if (folds.size() < 2) {
            return 0;
        }
        HeldOutScore whole = folds.stream().map(fold -> fold.get(0)).reduce(HeldOutScore.NONE, HeldOutScore::plus);
        int best = 0;
        double bestGain = 0;
        for (int candidate = 1; candidate < folds.get(0).size(); candidate++) {
            SummaryStatistics gains = new SummaryStatistics();
            for (List<HeldOutScore> fold : folds) {
                gains.addValue(fold.get(0).costSeconds(cost, whole)
                        - fold.get(candidate).costSeconds(cost, whole));
            }
            double sureGain = gains.getMean() - 2 * gains.getStandardDeviation() / Math.sqrt(folds.size());
            if (sureGain > bestGain) {
                best = candidate;
                bestGain = sureGain;
            }
        }
        return best;
    }
}
