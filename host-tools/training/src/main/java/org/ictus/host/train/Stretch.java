package org.ictus.host.train;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ictus.core.detect.Window;
import org.ictus.core.signal.Quality;
import org.ictus.host.label.Event;
import org.ictus.host.score.ClosedLoopScore;

/** Consecutive steps of a trace, with what its labels say about each. The unit that folds are made of. */
final class Stretch {
    private final Trace trace;
    private final int fromStep;
    private final int toStep;
    private final List<Event> seizures = new ArrayList<>();

    /** Bit 0 is {@link #fromStep}. */
    private final BitSet background = new BitSet();

    private final BitSet ictal = new BitSet();

    Stretch(Trace trace, int fromStep, int toStep) {
        this.trace = trace;
        this.fromStep = fromStep;
        this.toStep = toStep;
        for (int step = fromStep; step < toStep; step++) {
            background.set(step - fromStep, anyGood(trace.window(step)));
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

    /** Receives the steps of a stretch in order. */
    @FunctionalInterface
    interface Visitor {
        void visit(int step, Window window);
    }

    void forEach(Visitor visitor) {
        for (int step = fromStep; step < toStep; step++) {
            visitor.visit(step, trace.window(step));
        }
    }

    Trace trace() {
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
    boolean background(int step) {
        return background.get(step - fromStep);
    }

    /** Whether the step ends within a labelled seizure. The device would then have its trends frozen. */
    boolean ictal(int step) {
        return ictal.get(step - fromStep);
    }

    /** One stretch for each trace. */
    static List<Stretch> wholly(List<Trace> traces) {
        return traces.stream()
                .map(trace -> new Stretch(trace, 0, trace.steps()))
                .toList();
    }

    /** The same times in {@code traces}, which are of the same recordings but may have other steps. */
    static List<Stretch> on(List<Trace> traces, List<Stretch> stretches) {
        return stretches.stream()
                .map(stretch -> stretch.on(traces.get(stretch.trace.recording())))
                .toList();
    }

    /** Whether {@code seconds} lies within {@code seizure}, and within the given times after its onset. */
    static boolean inStart(Event seizure, double seconds, double earliestSeconds, double latestSeconds) {
        double delay = seconds - seizure.onsetSeconds();
        return delay >= earliestSeconds && delay <= Math.min(latestSeconds, seizure.durationSeconds());
    }

    static int backgroundSteps(List<Stretch> stretches) {
        return stretches.stream().mapToInt(s -> s.background.cardinality()).sum();
    }

    /** Of at least one stretch. */
    static double backgroundHours(List<Stretch> stretches) {
        return backgroundSteps(stretches) * stretches.get(0).trace.units().stepSeconds() / 3600;
    }

    static int seizureCount(List<Stretch> stretches) {
        return stretches.stream().mapToInt(s -> s.seizures.size()).sum();
    }

    private Stretch on(Trace other) {
        return other.equals(trace) ? this : new Stretch(other, boundaryIn(other, fromStep), boundaryIn(other, toStep));
    }

    private int boundaryIn(Trace other, int step) {
        return step == 0 ? 0 : other.stepAfter(trace.seconds(step - 1));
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
