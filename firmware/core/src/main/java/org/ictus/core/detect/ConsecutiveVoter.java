package org.ictus.core.detect;

/** The state of one rule's own {@link Rule.Threshold}. */
final class ConsecutiveVoter implements Voter {
    private final Rule.Threshold spec;
    private int stepsAbove;

    ConsecutiveVoter(Rule.Threshold spec) {
        this.spec = spec;
    }

    @Override
    public void step(int score) {
        stepsAbove = score > spec.score() ? Math.min(stepsAbove + 1, spec.steps()) : 0;
    }

    @Override
    public boolean votes() {
        return stepsAbove == spec.steps();
    }

    @Override
    public boolean sustains() {
        return stepsAbove > 0;
    }

    @Override
    public int threshold() {
        return spec.score();
    }

    @Override
    public void forget() {
        stepsAbove = 0;
    }
}
