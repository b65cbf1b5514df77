package org.ictus.host.train;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.detect.Window;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.signal.Quality;
import org.ictus.host.label.Event;
import org.ictus.host.score.ClosedLoopScore;
import org.ictus.host.train.FeatureTrace.Step;

/** Consecutive steps of a trace, with what its labels say about each. The unit that folds are made of. */
final class TraceSpan {
    private final FeatureTrace trace;
    private final int fromStep;
    private final int toStep;
    private final List<Event> seizures = new ArrayList<>();

    /** Bit 0 is {@link #fromStep}. */
    private final BitSet background = new BitSet();

    private final BitSet ictal = new BitSet();

    TraceSpan(FeatureTrace trace, int fromStep, int toStep) {
        this.trace = trace;
        this.fromStep = fromStep;
        this.toStep = toStep;
        for (int step = fromStep; step < toStep; step++) {
            background.set(step - fromStep, anyGood(trace.step(step)));
        }
        for (Event seizure : trace.labels().seizures()) {
            double end = seizure.endSeconds();
            int onsetStep = trace.stepAfter(seizure.onsetSeconds());
            background.clear(
                    offset(trace.stepAfter(seizure.onsetSeconds() - ClosedLoopScore.BEFORE_ONSET_SECONDS)),
                    offset(trace.stepAfter(end + ClosedLoopScore.AFTER_END_SECONDS)));
            ictal.set(offset(onsetStep), offset(trace.stepAfter(end)));
            if (onsetStep >= fromStep && onsetStep < toStep) {
                seizures.add(seizure);
            }
        }
    }

    Stream<Step> stream() {
        return IntStream.range(fromStep, toStep).mapToObj(trace::step);
    }

    FeatureTrace trace() {
        return trace;
    }

    int steps() {
        return toStep - fromStep;
    }

    /** The seizures that begin here. */
    List<Event> seizures() {
        return seizures;
    }

    /** Whether an alarm at this step would be false, and some channel could raise one. */
    boolean background(Step step) {
        return background.get(step.index() - fromStep);
    }

    /** Whether the step ends within a labelled seizure. The device would then have its trends frozen. */
    boolean ictal(Step step) {
        return ictal.get(step.index() - fromStep);
    }

    /** One span for each trace. */
    static List<TraceSpan> wholly(List<FeatureTrace> traces) {
        return traces.stream()
                .map(trace -> new TraceSpan(trace, 0, trace.steps()))
                .toList();
    }

    /** The same times in {@code traces}, which are of the same recordings but may have other steps. */
    static List<TraceSpan> on(List<FeatureTrace> traces, List<TraceSpan> spans) {
        return spans.stream()
                .map(span -> span.on(traces.get(span.trace.recording())))
                .toList();
    }

    /** Whether {@code seconds} lies within {@code seizure}, and within the given times after its onset. */
    static boolean inStart(Event seizure, double seconds, double earliestSeconds, double latestSeconds) {
        double delay = seconds - seizure.onsetSeconds();
        return delay >= earliestSeconds && delay <= Math.min(latestSeconds, seizure.durationSeconds());
    }

    /**
     * {@code most} of the steps that are {@code wanted} and in which {@code channel} is good, evenly spread, in the
     * order of the spans. They are counted first, since a week has millions.
     */
    static List<Step> evenly(List<TraceSpan> spans, int channel, BiPredicate<TraceSpan, Step> wanted, int most) {
        BiPredicate<TraceSpan, Step> usable =
                (span, step) -> step.quality(channel) == Quality.GOOD && wanted.test(span, step);
        long all = where(spans, usable).count();
        long count = Math.min(most, all);
        long[] seen = {0};
        List<Step> kept = new ArrayList<>();
        where(spans, usable).forEach(step -> {
            if (kept.size() < count && seen[0]++ == kept.size() * all / count) {
                kept.add(step);
            }
        });
        return kept;
    }

    static Stream<Step> where(List<TraceSpan> spans, BiPredicate<TraceSpan, Step> wanted) {
        return spans.stream().flatMap(s -> s.stream().filter(step -> wanted.test(s, step)));
    }

    /** Asked of every step in order, it passes at most {@code most} of the background's, evenly spread. */
    static BiPredicate<TraceSpan, Step> thinnedBackground(List<TraceSpan> spans, int most) {
        long stride = Math.max(1, Fixed.divideUp(backgroundSteps(spans), most));
        long[] seen = {0};
        return (span, step) -> span.background(step) && seen[0]++ % stride == 0;
    }

    static int backgroundSteps(List<TraceSpan> spans) {
        return spans.stream().mapToInt(s -> s.background.cardinality()).sum();
    }

    /** Of at least one span. */
    static double backgroundHours(List<TraceSpan> spans) {
        return backgroundSteps(spans) * spans.get(0).trace.units().stepSeconds() / 3600;
    }

    static int seizureCount(List<TraceSpan> spans) {
        return spans.stream().mapToInt(s -> s.seizures.size()).sum();
    }

    private TraceSpan on(FeatureTrace other) {
        return other.equals(trace)
                ? this
                : new TraceSpan(other, boundaryIn(other, fromStep), boundaryIn(other, toStep));
    }

    private int boundaryIn(FeatureTrace other, int step) {
        return step == 0 ? 0 : other.stepAfter(trace.step(step - 1).seconds());
    }

    private int offset(int step) {
        return Math.max(fromStep, Math.min(toStep, step)) - fromStep;
    }

    private boolean anyGood(Window window) {
        for (int channel = 0; channel < trace.units().spec().signal().channels(); channel++) {
            if (window.quality(channel) == Quality.GOOD) {
                return true;
            }
        }
        return false;
    }
}
