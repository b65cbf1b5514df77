package org.ictus.core.detect;

import java.util.Arrays;

/** Statistics, classifier and decision: windows in, detections out. Allocates nothing after its constructor. */
public final class Detector {
    /** An object's header and fields, rounded up. */
    private static final int OBJECT_BYTES = 64;

    private final RunningRule[] rules;
    private final int[] scores;
    private final int[] thresholds;
    private final Decision decision;
    private final Alarm alarm = new Alarm();
    private final DetectionListener listener;
    private long lastActiveFrame;

    public Detector(DetectorSpec spec, DetectionListener listener) {

        this.rules = spec.rules().stream().map(RunningRule::new).toArray(RunningRule[]::new);
        this.scores = new int[rules.length];
        this.decision = new Decision(spec);
        this.thresholds = spec.rules().stream().mapToInt(spec::thresholdOf).toArray();
        this.listener = listener;
    }

    public static long memoryBytes(DetectorSpec spec) {
        long bytes = 4L * OBJECT_BYTES * spec.rules().size();
        for (Statistic statistic : spec.statistics()) {
            bytes += OBJECT_BYTES + (long) Integer.BYTES * (statistic.meanSteps() + 4);
            bytes += statistic
                    .learning()
                    .map(first -> Integer.BYTES * (first.steps() + 6L))
                    .orElse(0L);
        }
        for (Rule rule : spec.rules()) {
            bytes += rule.classifier()
                    .map(c -> 4L * OBJECT_BYTES + (long) Integer.BYTES * c.inputs() + c.memoryBytes())
                    .orElse(0L);
        }
        return bytes;
    }

    /** Takes the window that ended at {@code frame}. */
    public void step(long frame, Window window) {
        for (int rule = 0; rule < rules.length; rule++) {
            scores[rule] = rules[rule].step(window, decision.trendFrozen());
        }
        boolean wasDetecting = decision.detecting();
        decision.step(scores);
        if (decision.active()) {
            lastActiveFrame = frame;
        }
        if (decision.detecting() && !wasDetecting) {
            int lead = decision.leadingRule();
            rules[lead].explain(scores[lead], decision.threshold(lead), alarm);
            listener.alarm(frame, alarm);
        } else if (wasDetecting && !decision.detecting()) {
            listener.detectionEnded(frame, lastActiveFrame);
        }
    }

    /** Takes the place of a step that cannot be seen. A detection neither starts nor comes closer to its end. */
    public void pause() {
        decision.pause();
        restartRules();
    }

    /** The signal stopped at {@code frame}: ends any detection and forgets all but the trends. */
    public void interrupt(long frame) {
        boolean wasDetecting = decision.detecting();
        decision.restart();
        restartRules();
        if (wasDetecting) {
            listener.detectionEnded(frame, lastActiveFrame);
        }
    }

    /** Whether a detection is open. */
    public boolean detecting() {
        return decision.detecting();
    }

    /** Whether the last step taken belonged to a detection and still looked like a seizure. */
    public boolean active() {
        return decision.active();
    }

    /** The last score of the rule that stands highest against its threshold, or {@link RunningRule#NO_SCORE}. */
    public int topScore() {
        return scores[topRule()];
    }

    /** What that score had to pass, which {@link Evidence} may have raised above the image's setting. */
    public int topThreshold() {
        return decision.threshold(topRule());
    }

    private int topRule() {
        int top = 0;
        for (int rule = 1; rule < scores.length; rule++) {
            top = (long) scores[rule] - thresholds[rule] > (long) scores[top] - thresholds[top] ? rule : top;
        }
        return top;
    }

    private void restartRules() {
        for (RunningRule rule : rules) {
            rule.restart();
        }
        Arrays.fill(scores, RunningRule.NO_SCORE);
    }
}
