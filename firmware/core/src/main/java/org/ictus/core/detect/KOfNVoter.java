package org.ictus.core.detect;

/**
 * Votes when the score was above the threshold in k of the last n steps, and sustains while it is above the release.
 */
final class KOfNVoter implements Voter {
    private final DecisionSpec spec;
    private final long mask;

    /** A bit for each recent step; bit 0 is the latest. */
    private long crossings;

    private int latest = RunningRule.NO_SCORE;

    KOfNVoter(DecisionSpec spec) {
        this.spec = spec;
        this.mask = -1L >>> (Long.SIZE - spec.ofSteps());
    }

    @Override
    public void step(int score) {
        // The edge of a fault can cross the threshold just before it is flagged, so a flag wipes the crossings.
        long earlier = score == RunningRule.NO_SCORE ? 0 : crossings << 1;
        crossings = (earlier | (score > spec.threshold() ? 1 : 0)) & mask;
        latest = score;
    }

    @Override
    public boolean votes() {
        return Long.bitCount(crossings) >= spec.neededSteps();
    }

    @Override
    public boolean sustains() {
        return latest > spec.release();
    }

    @Override
    public int threshold() {
        return spec.threshold();
    }

    @Override
    public void forget() {
        crossings = 0;
    }
}
