package org.ictus.host.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.DetectionListener;
import org.ictus.core.detect.Detector;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Statistic;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.attention.TrainedBackground;
import org.ictus.device.units.Units;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Events;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.train.FeatureTrace;

/**
 * The median background of unlabelled recordings. It starts from their quiet part, which a seizure that fills most of
 * them does not reach. Then the image's own detector stands in for the labels that training had.
 */
final class MeasuredBackground {
    static final int LEAST_SECONDS = 10;

    /** Twice the amplitude of the lower quartile. */
    private static final double LOUD_OCTAVES = 1;

    private static final double LOUDNESS_SECONDS = 2;
    private static final double BEFORE_ALARM_SECONDS = 15;
    private static final double AFTER_DETECTION_SECONDS = 30;
    private static final int ROUNDS = 3;
    /** A median gains nothing from more. */
    private static final int MOST_WINDOWS = 20_000;

    private final PipelineSpec spec;
    private final TrainedBackground trained;
    private final Units units;
    private final List<List<FeatureTrace.Step>> recordings = new ArrayList<>();
    private List<FeatureTrace.Step> kept;
    private int[] levels;

    /** Measures the quiet part. */
    MeasuredBackground(PipelineSpec spec, List<Recording> files, Playback playback) {
        this.spec = spec;
        this.trained = new TrainedBackground(spec);
        this.units = new Units(spec.frontEnd());
        playback.requirePlayable(files);
        try (Feedback.Task task = playback.feedback().start("Reading", Playback.work(files))) {
            for (Recording file : files) {
                FeatureTrace trace = new FeatureTrace(
                        0, spec.frontEnd(), new Events(List.of(), file.durationSeconds(), Optional.empty()));
                playback.play(file, new FrontEnd(spec.frontEnd(), trace, playback.lanes(file)), task);
                recordings.add(trace.toList());
            }
        }
        this.kept = quiet();
        this.levels = medians(kept);
        for (int i = 0; i < levels.length; i++) {
            Refusal.unless(
                    levels[i] != TrainedBackground.UNKNOWN,
                    files.get(0).path() + (files.size() > 1 ? " and the rest hold" : " holds") + " under "
                            + LEAST_SECONDS + " s of quiet background on "
                            + spec.signal()
                                    .channelName(trained.baselines().get(i).channel())
                            + " that is not flat or clipped; record more, or check the electrode and the unit.");
        }
    }

    /**
     * Measures all but what the detector finds, unless that leaves too little, and says whether it did. Baselines that
     * a seizure has raised would hide that seizure, so it first tries from below.
     */
    boolean leaveOutDetections() {
        List<int[]> pieces = pieces().stream().map(this::pieceMedians).toList();
        int[] lowerQuartiles = IntStream.range(0, levels.length)
                .map(i -> {
                    int[] known = pieces.stream()
                            .mapToInt(piece -> piece[i])
                            .filter(level -> level != TrainedBackground.UNKNOWN)
                            .sorted()
                            .toArray();
                    return known[known.length / 4];
                })
                .toArray();
        return settleFrom(lowerQuartiles) || settleFrom(levels);
    }

    /** Changes nothing if it fails. */
    private boolean settleFrom(int[] start) {
        int[] found = start;
        List<FeatureTrace.Step> left = kept;
        for (int round = 0; round < ROUNDS; round++) {
            DetectorSpec detector = withLevels(spec.detector(), found);
            left = recordings.stream()
                    .flatMap(steps -> undetected(steps, detector).stream())
                    .toList();
            found = medians(left);
            if (left.size() < kept.size() / 10
                    || Arrays.stream(found).anyMatch(level -> level == TrainedBackground.UNKNOWN)) {
                return false;
            }
        }
        kept = left;
        levels = found;
        return true;
    }

    /** {@code detector} with each baseline that was measured in place of its own. */
    DetectorSpec detector(DetectorSpec detector) {
        return withLevels(detector, levels);
    }

    private DetectorSpec withLevels(DetectorSpec detector, int[] found) {
        Map<List<Integer>, Integer> measured = new HashMap<>();
        for (int i = 0; i < found.length; i++) {
            measured.put(key(trained.baselines().get(i)), found[i]);
        }
        return Rescaling.withBaselines(
                detector,
                (rule, statistic) -> TrainedBackground.hasBaseline(rule, statistic)
                        ? measured.getOrDefault(key(statistic), statistic.baselineLevel())
                        : statistic.baselineLevel());
    }

    /** By channel and then by measure, the octaves of amplitude above the image's baselines. */
    Map<Integer, Map<Integer, Double>> octaves() {
        return trained.octaves(levels);
    }

    Optional<String> swapped() {
        return trained.swapped(levels, keptSeconds());
    }

    double keptSeconds() {
        return kept.size() * units.stepSeconds();
    }

    double seconds() {
        return recordings.stream().mapToInt(List::size).sum() * units.stepSeconds();
    }

    private static List<Integer> key(Statistic statistic) {
        return List.of(statistic.measure(), statistic.channel());
    }

    private int[] medians(List<FeatureTrace.Step> steps) {
        int stride = steps.size() / MOST_WINDOWS + 1;
        List<int[]> windows = IntStream.iterate(0, i -> i < steps.size(), i -> i + stride)
                .mapToObj(i -> trained.levelsOf(steps.get(i)))
                .toList();
        return trained.medians(windows, units.steps(LEAST_SECONDS) / stride);
    }

    private List<List<FeatureTrace.Step>> pieces() {
        int length = Math.max(1, units.steps(LOUDNESS_SECONDS));
        List<List<FeatureTrace.Step>> pieces = new ArrayList<>();
        for (List<FeatureTrace.Step> steps : recordings) {
            for (int from = 0; from < steps.size(); from += length) {
                pieces.add(steps.subList(from, Math.min(steps.size(), from + length)));
            }
        }
        return pieces;
    }

    private int[] pieceMedians(List<FeatureTrace.Step> piece) {
        return trained.medians(piece.stream().map(trained::levelsOf).toList(), 1);
    }

    /** The pieces in which no channel is far above its own lower quartile. */
    private List<FeatureTrace.Step> quiet() {
        List<List<FeatureTrace.Step>> pieces = pieces();
        double[][] loudness = new double[spec.signal().channels()][pieces.size()];
        Arrays.stream(loudness).forEach(channel -> Arrays.fill(channel, Double.NaN));
        for (int piece = 0; piece < pieces.size(); piece++) {
            int[] medians = pieceMedians(pieces.get(piece));
            for (var channel : trained.octaves(medians).entrySet()) {
                loudness[channel.getKey()][piece] =
                        TrainedBackground.median(channel.getValue().values());
            }
        }
        BitSet loud = new BitSet();
        for (double[] channel : loudness) {
            double[] known =
                    Arrays.stream(channel).filter(Double::isFinite).sorted().toArray();
            IntStream.range(0, channel.length)
                    .filter(piece -> known.length > 0 && channel[piece] > known[known.length / 4] + LOUD_OCTAVES)
                    .forEach(loud::set);
        }
        return IntStream.range(0, pieces.size())
                .filter(piece -> !loud.get(piece))
                .mapToObj(pieces::get)
                .flatMap(List::stream)
                .toList();
    }

    private List<FeatureTrace.Step> undetected(List<FeatureTrace.Step> steps, DetectorSpec spec) {
        Detector detector = new Detector(spec, new DetectionListener() {
            @Override
            public void alarm(long frame, Alarm cause) {}

            @Override
            public void detectionEnded(long frame, long lastActiveFrame) {}
        });
        BitSet near = new BitSet();
        for (int i = 0; i < steps.size(); i++) {
            FeatureTrace.Step step = steps.get(i);
            if (step.followsGap()) {
                detector.interrupt(step.frame());
            }
            detector.step(step.frame(), step);
            if (detector.detecting()) {
                near.set(Math.max(0, i - units.steps(BEFORE_ALARM_SECONDS)), i + units.steps(AFTER_DETECTION_SECONDS));
            }
        }
        return IntStream.range(0, steps.size())
                .filter(i -> !near.get(i))
                .mapToObj(steps::get)
                .toList();
    }
}
