package org.ictus.host.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.host.hybrid.Epoch;
import org.ictus.host.hybrid.Epochs;
import org.ictus.host.label.Event;
import org.ictus.host.score.Phases;
import org.ictus.host.train.FeatureTrace.Step;

/**
 * Cuts the records of D'Alessandro et al. from the data: the last minutes in which a warning would predict each lead
 * seizure, and as many minutes at a time of baseline, far from every seizure. None holds a gap or leaves its span.
 *
 * @param distanceSeconds how far a baseline should be from any seizure; halved while too few are that far
 */
record EpochPicker(int epochSteps, int baselines, int distanceSeconds) {
    private record Clip(PredictorSpan span, int from, double distanceSeconds) {}

    Epochs pick(PredictorData data) {
        List<Clip> all = data.spans().stream().flatMap(this::interictal).toList();
        int distance = distanceSeconds;
        while (distance > 0 && beyond(all, distance).size() < baselines) {
            distance /= 2;
        }
        List<Clip> far = beyond(all, distance);
        int kept = Math.min(baselines, far.size());
        List<Epoch> baseline = IntStream.range(0, kept)
                .mapToObj(i -> far.get((int) ((2L * i + 1) * far.size() / (2L * kept))))
                .map(clip -> epoch(clip.span(), clip.from()))
                .toList();
        return new Epochs(preictal(data), baseline, data.frontEnd().signal().channels());
    }

    List<Epoch> preictal(PredictorData data) {
        List<Epoch> epochs = new ArrayList<>();
        for (PredictorSpan span : data.spans()) {
            for (Event seizure : span.leadSeizures()) {
                int end =
                        span.stepsBefore(seizure.onsetSeconds() - data.outlook().horizonSeconds());
                if (end >= epochSteps && unbroken(span, end - epochSteps, Phases.Phase.PREICTAL) == epochSteps) {
                    epochs.add(epoch(span, end - epochSteps));
                }
            }
        }
        return epochs;
    }

    private Stream<Clip> interictal(PredictorSpan span) {
        Stream.Builder<Clip> clips = Stream.builder();
        for (int from = 0; from + epochSteps <= span.steps().size(); ) {
            int steps = unbroken(span, from, Phases.Phase.INTERICTAL);
            if (steps == epochSteps) {
                clips.add(new Clip(span, from, distanceSeconds(span, from)));
            }
            from += Math.max(1, steps);
        }
        return clips.build();
    }

    /** How many of an epoch's steps from {@code from} on pass before a gap or another phase. */
    private int unbroken(PredictorSpan span, int from, Phases.Phase phase) {
        return (int) IntStream.range(from, from + epochSteps)
                .takeWhile(i -> span.phase(span.steps().get(i)) == phase && (i == from || !span.followsGap(i)))
                .count();
    }

    private double distanceSeconds(PredictorSpan span, int from) {
        double start = span.steps().get(from).seconds();
        double end = span.steps().get(from + epochSteps - 1).seconds();
        return span.labels().seizures().stream()
                .mapToDouble(seizure -> Math.max(seizure.onsetSeconds() - end, start - seizure.endSeconds()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Epoch epoch(PredictorSpan span, int from) {
        List<Step> steps = span.steps().subList(from, from + epochSteps);
        return new Epoch(
                steps, i -> steps.get(i).seizure(), span.frontEnd().signal().channels());
    }

    private static List<Clip> beyond(List<Clip> clips, int distanceSeconds) {
        return clips.stream()
                .filter(clip -> clip.distanceSeconds() >= distanceSeconds)
                .toList();
    }
}
