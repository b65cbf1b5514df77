package org.ictus.host.hybrid;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ictus.core.detect.Classifier;
import org.ictus.core.detect.ProbabilisticNetwork;
import org.ictus.core.fixed.Log2;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.NetworkInput;
import org.ictus.core.predict.HybridForecaster;

/**
 * A probabilistic neural network on some features, and how it did on the epochs that it was made of, by {@link
 * BlockRule#merit}.
 */
public record Network(HybridForecaster forecaster, double merit) {
    /** Of each class. Neighbouring points share 46 of their 47 windows, so more would add little but work. */
    private static final int MAX_EXAMPLES = 256;

    /** Turns a distance in a Gaussian's standard deviations into the network's unit. */
    private static final double UNITS_PER_WIDTH = Log2.OCTAVE * Math.sqrt(0.5 / StrictMath.log(2));

    /** Keeps the centre within an int, for a feature that hardly moves. */
    private static final double LEAST_RELATIVE_WIDTH = 1e-6;

    /**
     * Each epoch is judged by a network made of the others, since a network knows its own examples by heart. Empty
     * unless two epochs of each class have points.
     */
    static Optional<Network> fit(List<Derived> features, Epochs training) {
        if (usable(features, training.preictal()) < 2 || usable(features, training.baseline()) < 2) {
            return Optional.empty();
        }
        List<NetworkInput> inputs = features.stream()
                .map(feature -> scale(feature, features.size(), training))
                .toList();
        List<EpochPoints> preictal = points(training.preictal(), inputs);
        List<EpochPoints> baseline = points(training.baseline(), inputs);
        List<Integer> seizure = examples(preictal);
        List<Integer> background = examples(baseline);
        BlockRule rule = BlockRule.of(
                runs(preictal, others -> new ProbabilisticNetwork(inputs.size(), background, others)),
                runs(baseline, others -> new ProbabilisticNetwork(inputs.size(), others, seizure)));
        return Optional.of(new Network(
                new HybridForecaster(
                        inputs, new ProbabilisticNetwork(inputs.size(), background, seizure), rule.blockSteps()),
                rule.merit()));
    }

    /** Whether the device would warn within {@code epoch}. */
    public boolean warns(Epoch epoch) {
        return warns(EpochPoints.of(epoch, forecaster.inputs()));
    }

    boolean warns(EpochPoints epoch) {
        return epoch.longestRun(forecaster.network()) >= forecaster.blockSteps();
    }

    private static long usable(List<Derived> features, List<Epoch> epochs) {
        return epochs.stream()
                .filter(epoch -> IntStream.range(0, epoch.points())
                        .anyMatch(at -> features.stream().allMatch(feature -> epoch.known(at, feature.channel()))))
                .count();
    }

    /** The paper gives no width for the bells. This is Silverman's, of the spread within a class. */
    private static NetworkInput scale(Derived feature, int dimensions, Epochs training) {
        SampleMoments preictal = moments(feature, training.preictal());
        SampleMoments baseline = moments(feature, training.baseline());
        double spread = StrictMath.hypot(Math.sqrt(preictal.variance()), Math.sqrt(baseline.variance())) / Math.sqrt(2);
        double width = spread * StrictMath.pow(4.0 / ((dimensions + 2) * MAX_EXAMPLES), 1.0 / (dimensions + 4));
        double middle = (preictal.mean() + baseline.mean()) / 2;
        double least = Math.max(width, LEAST_RELATIVE_WIDTH * Math.abs(middle));
        double gain = least > 0 && Double.isFinite(least) ? UNITS_PER_WIDTH / least : 1;
        int exponent = Math.getExponent(gain) - (Integer.SIZE - 2);
        int[] levels = training.baseline().stream()
                .flatMapToInt(epoch -> epoch.levels(feature))
                .sorted()
                .toArray();
        return new NetworkInput(
                feature, (int) Math.scalb(gain, -exponent), exponent, (int) (middle * gain), levels[levels.length / 2]);
    }

    private static SampleMoments moments(Derived feature, List<Epoch> epochs) {
        return SampleMoments.of(epochs.stream()
                .flatMapToDouble(epoch -> epoch.knownValues(epoch.thirdLevel(feature), feature.channel()))
                .toArray());
    }

    private static List<EpochPoints> points(List<Epoch> epochs, List<NetworkInput> inputs) {
        return epochs.stream().map(epoch -> EpochPoints.of(epoch, inputs)).toList();
    }

    private static int[] runs(List<EpochPoints> epochs, Function<List<Integer>, Classifier> networkOf) {
        return epochs.stream()
                .mapToInt(left -> left.longestRun(networkOf.apply(examples(
                        epochs.stream().filter(Predicate.not(left::equals)).toList()))))
                .toArray();
    }

    /** The coordinates of points that are evenly spaced through the epochs. */
    private static List<Integer> examples(List<EpochPoints> epochs) {
        List<int[]> all = epochs.stream().flatMap(EpochPoints::known).toList();
        int kept = Math.min(MAX_EXAMPLES, all.size());
        return IntStream.range(0, kept)
                .flatMap(i -> IntStream.of(all.get((int) ((2L * i + 1) * all.size() / (2L * kept)))))
                .boxed()
                .toList();
    }
}
