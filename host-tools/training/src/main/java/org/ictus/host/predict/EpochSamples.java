package org.ictus.host.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ictus.core.fixed.Log2;
import org.ictus.core.predict.Epochs;
import org.ictus.core.signal.Quality;
import org.ictus.host.score.Phases;
import org.ictus.host.svm.Sample;
import org.ictus.host.train.FeatureTrace.Step;

/** Makes the training windows into labelled vectors, through the core's own {@link Epochs}. */
final class EpochSamples {
    /** A channel that is good less often than this, against the best one, would spoil too many epochs. */
    private static final double LEAST_GOOD_SHARE = 0.9;

    /** So many standard deviations make a coordinate of 1, which is the range that the paper's grid of γ suits. */
    private static final double DEVIATIONS = 4;

    private EpochSamples() {}

    /** Chooses the channels, and centres and scales each measure. */
    static Epochs fit(PredictorData data, int count) {
        List<Step> steps = data.spans().stream()
                .flatMap(span -> span.steps().stream())
                .filter(step -> !step.seizure())
                .toList();
        long[] good = IntStream.range(0, data.frontEnd().signal().channels())
                .mapToLong(channel -> steps.stream()
                        .filter(step -> step.quality(channel) == Quality.GOOD)
                        .count())
                .toArray();
        double enough = LEAST_GOOD_SHARE * (double) Arrays.stream(good).max().orElseThrow();
        int[] channels = IntStream.range(0, good.length)
                .filter(channel -> (double) good[channel] >= enough)
                .toArray();
        List<Step> usable = steps.stream()
                .filter(step -> Arrays.stream(channels).allMatch(channel -> step.quality(channel) == Quality.GOOD))
                .toList();
        List<Integer> centres = new ArrayList<>();
        List<Integer> scales = new ArrayList<>();
        for (int measure = 0; measure < data.frontEnd().windows().measures().size(); measure++) {
            SummaryStatistics levels = new SummaryStatistics();
            for (Step step : usable) {
                levels.addValue(Epochs.meanLevel(step, measure, channels));
            }
            centres.add((int) Math.round(levels.getMean()));
            double scale = Log2.OCTAVE * Log2.OCTAVE / (DEVIATIONS * levels.getStandardDeviation());
            scales.add((int) Math.max(1, Math.min(Epochs.MAX_SCALE, Math.round(scale))));
        }
        return new Epochs(count, Arrays.stream(channels).boxed().toList(), centres, scales);
    }

    /** The vectors that begin and end in one phase; a preictal one is positive. None reaches beyond its span. */
    static List<Sample> of(PredictorData data, Epochs epochs) {
        List<Sample> samples = new ArrayList<>();
        for (PredictorSpan span : data.spans()) {
            Epochs.Builder builder = epochs.newBuilder();
            int first = 0;
            for (int index = 0; index < span.steps().size(); index++) {
                if (span.followsGap(index)) {
                    builder.restart();
                    first = index;
                }
                Step step = span.steps().get(index);
                Epochs.Progress progress = builder.add(step, step.seizure());
                Phases.Phase phase = span.phase(step);
                if (progress == Epochs.Progress.FULL
                        && phase != Phases.Phase.NEITHER
                        && phase == span.phase(span.steps().get(first))) {
                    samples.add(new Sample(
                            IntStream.range(0, epochs.coordinates())
                                    .map(builder::coordinate)
                                    .toArray(),
                            phase == Phases.Phase.PREICTAL));
                }
                first = progress == Epochs.Progress.FILLING ? first : index + 1;
            }
        }
        return samples;
    }

    /** At most {@code most}, evenly spread. The rarer class is thinned only once it would be over half. */
    static List<Sample> thinned(List<Sample> samples, int most) {
        List<Sample> preictal = samples.stream().filter(Sample::positive).toList();
        List<Sample> interictal =
                samples.stream().filter(sample -> !sample.positive()).toList();
        int keptPreictal = Math.min(preictal.size(), Math.max(most / 2, most - interictal.size()));
        return Stream.concat(
                        evenly(preictal, keptPreictal),
                        evenly(interictal, Math.min(interictal.size(), most - keptPreictal)))
                .toList();
    }

    private static Stream<Sample> evenly(List<Sample> samples, int count) {
        return IntStream.range(0, count).mapToObj(i -> samples.get((int) ((long) i * samples.size() / count)));
    }
}
