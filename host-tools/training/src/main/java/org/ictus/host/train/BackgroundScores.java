package org.ictus.host.train;

import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.ictus.core.detect.Decision;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.fixed.Fixed;

/**
 * What some rules scored in the training background, kept so that the core's decision can be tried at any threshold.
 */
final class BackgroundScores {
    /** Two bytes a score keep a week of many rules small, and reach beyond any threshold that is of use. */
    private static final int HIGHEST = Short.MAX_VALUE;

    private static final short NOT_BACKGROUND = Short.MIN_VALUE;
    private static final int PRECISION = 16;

    private final int rules;

    /** For each span, step after step. */
    private final List<short[]> scores = new ArrayList<>();

    BackgroundScores(List<Rule> ruleList, List<TraceSpan> spans) {
        this.rules = ruleList.size();
        for (TraceSpan span : spans) {
            RunningRule[] running = ruleList.stream().map(RunningRule::new).toArray(RunningRule[]::new);
            ShortBuffer kept = ShortBuffer.wrap(new short[Math.multiplyExact(span.steps(), rules)]);
            span.stream().forEach(step -> {
                for (RunningRule rule : running) {
                    int score = rule.step(step, span.ictal(step));
                    boolean counts = span.background(step) && score != RunningRule.NO_SCORE;
                    kept.put(counts ? (short) Fixed.saturate(score, HIGHEST) : NOT_BACKGROUND);
                }
            });
            scores.add(kept.array());
        }
    }

    /** By bisection from {@code least} up, a Q10 threshold that gives at most {@code alarms}. */
    int thresholdFor(long alarms, int least, IntFunction<DecisionSpec> decisionAt) {
        if (alarms(decisionAt.apply(least)) <= alarms) {
            return least;
        }
        int low = least;
        int high = Math.max(least, HIGHEST);
        while (high - low > PRECISION) {
            int middle = (low + high) >>> 1;
            if (alarms(decisionAt.apply(middle)) <= alarms) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private long alarms(DecisionSpec spec) {
        long alarms = 0;
        int[] step = new int[rules];
        for (short[] span : scores) {
            Decision decision = new Decision(spec, rules);
            for (int at = 0; at < span.length; at += rules) {
                for (int rule = 0; rule < rules; rule++) {
                    step[rule] = span[at + rule] == NOT_BACKGROUND ? RunningRule.NO_SCORE : span[at + rule];
                }
                boolean before = decision.detecting();
                decision.step(step);
                alarms += decision.detecting() && !before ? 1 : 0;
            }
        }
        return alarms;
    }
}
