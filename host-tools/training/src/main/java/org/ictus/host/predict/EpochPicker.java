package org.ictus.host.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.host.hybrid.Epoch;
import org.ictus.host.hybrid.Epochs;
import org.ictus.host.label.Event;
import org.ictus.host.score.Phases;
import org.ictus.host.train.Trace.Step;

/**
 * Cuts the records of D'Alessandro et al. from a lesson: the last minutes in which a warning would predict each lead
 * seizure, and as many minutes at a time of baseline, far from every seizure. None holds a gap or leaves its piece.
 *
 * @param distanceSeconds how far a baseline should be from any seizure; halved while too few are that far
 */
record EpochPicker(int epochSteps, int baselines, int distanceSeconds) {
    private record Clip(Piece piece, int from, double distanceSeconds) {}

    Epochs pick(Lesson lesson) {
        List<Clip> all = lesson.pieces().stream().flatMap(this::interictal).toList();
        int distance = distanceSeconds;
        while (distance > 0 && beyond(all, distance).size() < baselines) {
            distance /= 2;
        }
        List<Clip> far = beyond(all, distance);
        int kept = Math.min(baselines, far.size());
        List<Epoch> baseline = IntStream.range(0, kept)
                .mapToObj(i -> far.get((int) ((2L * i + 1) * far.size() / (2L * kept))))
                .map(clip -> epoch(clip.piece(), clip.from()))
                .toList();
        return new Epochs(preictal(lesson), baseline, lesson.frontEnd().signal().channels());
    }

    List<Epoch> preictal(Lesson lesson) {
        List<Epoch> epochs = new ArrayList<>();
        for (Piece piece : lesson.pieces()) {
            for (Event seizure : piece.leadSeizures()) {
                int end = piece.stepsBefore(
                        seizure.onsetSeconds() - lesson.outlook().horizonSeconds());
                if (end >= epochSteps && unbroken(piece, end - epochSteps, Phases.Phase.PREICTAL) == epochSteps) {
                    epochs.add(epoch(piece, end - epochSteps));
                }
            }
        }
        return epochs;
    }

    private Stream<Clip> interictal(Piece piece) {
        Stream.Builder<Clip> clips = Stream.builder();
        for (int from = 0; from + epochSteps <= piece.steps().size(); ) {
            int steps = unbroken(piece, from, Phases.Phase.INTERICTAL);
            if (steps == epochSteps) {
                clips.add(new Clip(piece, from, distanceSeconds(piece, from)));
            }
            from += Math.max(1, steps);
        }
        return clips.build();
    }

    /** How many of an epoch's steps from {@code from} on pass before a gap or another phase. */
    private int unbroken(Piece piece, int from, Phases.Phase phase) {
        return (int) IntStream.range(from, from + epochSteps)
                .takeWhile(i -> piece.phase(piece.steps().get(i)) == phase && (i == from || !piece.followsGap(i)))
                .count();
    }

    private double distanceSeconds(Piece piece, int from) {
        double start = piece.steps().get(from).seconds();
        double end = piece.steps().get(from + epochSteps - 1).seconds();
        return piece.labels().seizures().stream()
                .mapToDouble(seizure -> Math.max(seizure.onsetSeconds() - end, start - seizure.endSeconds()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Epoch epoch(Piece piece, int from) {
        List<Step> steps = piece.steps().subList(from, from + epochSteps);
        return new Epoch(
                steps, i -> steps.get(i).seizure(), piece.frontEnd().signal().channels());
    }

    private static List<Clip> beyond(List<Clip> clips, int distanceSeconds) {
        return clips.stream()
                .filter(clip -> clip.distanceSeconds() >= distanceSeconds)
                .toList();
    }
}
