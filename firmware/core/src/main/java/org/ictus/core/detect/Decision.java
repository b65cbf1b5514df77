package org.ictus.core.detect;

import java.util.Arrays;

/** Persistence, voting and hysteresis: from the rules' scores to the start and end of a detection. */
public final class Decision {
    private final DecisionSpec spec;
    private final Voter[] voters;
    private boolean detecting;
    private int leadingRule;
    private int quietSteps;
    private int frozenStepsLeft;

    public Decision(DecisionSpec spec, int rules) {
        this.spec = spec;
        this.voters = new Voter[rules];
        Arrays.setAll(
                voters,
                rule -> spec.evidence()
                        .<Voter>map(evidence -> new RunningEvidence(evidence, spec.threshold(), spec.neededSteps()))
                        .orElseGet(() -> new KOfNVoter(spec)));
    }

    Decision(DetectorSpec detector) {
        this(detector.decision(), detector.rules().size());
        Arrays.setAll(
                voters,
                rule -> detector.rules()
                        .get(rule)
                        .own()
                        .<Voter>map(ConsecutiveVoter::new)
                        .orElse(voters[rule]));
    }

    /** Takes each rule's next score. */
    public void step(int[] scores) {
        for (int rule = 0; rule < voters.length; rule++) {
            voters[rule].step(scores[rule]);
        }
        if (detecting) {
            watchForEnd();
        } else {
            watchForOnset(scores);
        }
    }

    public boolean detecting() {
        return detecting;
    }

    /** Ends any detection and forgets what has gathered towards the next. */
    public void restart() {
        detecting = false;
        quietSteps = 0;
        frozenStepsLeft = 0;
        pause();
    }

    /** A step could not be seen: an onset must start over, and a detection stays as it is. */
    void pause() {
        for (int rule = 0; rule < voters.length && !detecting; rule++) {
            voters[rule].forget();
        }
    }

    /** Whether the last step still looked like a seizure, as opposed to waiting out the quiet time. */
    public boolean active() {
        return detecting && quietSteps == 0;
    }

    boolean trendFrozen() {
        return frozenStepsLeft > 0;
    }

    /** The voting rule that scored highest when the detection began. */
    int leadingRule() {
        return leadingRule;
    }

    /** What a rule had to pass in the last step. */
    int threshold(int rule) {
        return voters[rule].threshold();
    }

    private void watchForOnset(int[] scores) {
        int votes = 0;
        for (int rule = 0; rule < voters.length; rule++) {
            if (voters[rule].votes()) {
                leadingRule = votes == 0 || scores[rule] > scores[leadingRule] ? rule : leadingRule;
                votes++;
            }
        }
        if (votes >= spec.votes()) {
            detecting = true;
            frozenStepsLeft = spec.frozenSteps();
        }
    }

    private void watchForEnd() {
        int votes = 0;
        for (Voter voter : voters) {
            votes += voter.sustains() ? 1 : 0;
        }
        quietSteps = votes >= spec.votes() ? 0 : quietSteps + 1;
        frozenStepsLeft = Math.max(0, frozenStepsLeft - 1);
        if (quietSteps == spec.quietSteps()) {
            restart();
        }
    }
}
