package org.ictus.core.predict;

import java.util.List;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Window;
import org.ictus.core.fixed.Exp2;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;

/**
 * A support-vector machine with a Gaussian kernel, over some coordinates of each vector of epochs. It works through its
 * vectors during the step after one is full, and that step has the score.
 *
 * <p>A squared distance is exact, Q20 and below 2^34. The kernel is 2^(−sharpness × that) in Q24, from an exponent that
 * is rounded to Q16. At most 2^11 weights of 2^26 then sum to 2^61, which is rounded to Q10.
 *
 * @param sharpness the usual γ times log₂ e, in Q20
 * @param bias Q10
 * @param inputs which coordinates are looked at
 * @param weights one for each support vector, in Q16
 * @param vectors their coordinates, one vector after another
 */
public record SupportVectors(
        Epochs epochs, int sharpness, int bias, List<Integer> inputs, List<Integer> weights, List<Integer> vectors)
        implements Forecaster {
    public static final int SHARPNESS_BITS = 20;
    public static final int WEIGHT_BITS = 16;
    public static final int MAX_VECTORS = 1500;
    static final String ID = "support-vectors";

    private static final int MAX_INPUTS = 600;
    private static final int MAX_WEIGHT = 1 << 26;
    private static final int KERNEL_BITS = 24;
    private static final int EXPONENT_BITS = SHARPNESS_BITS + 2 * Log2.FRACTION_BITS;

    /** The kernel is 0 long before this exponent, and holding to it keeps the product in range. */
    private static final long MAX_EXPONENT = 64L << EXPONENT_BITS;

    public SupportVectors {
        inputs = List.copyOf(inputs);
        weights = List.copyOf(weights);
        vectors = List.copyOf(vectors);
        Refusal.unlessWithin("a kernel's sharpness", sharpness, 1, Integer.MAX_VALUE);
        Refusal.unlessWithin("the number of a machine's inputs", inputs.size(), 1, MAX_INPUTS);
        Refusal.unlessWithin("the number of support vectors", weights.size(), 0, MAX_VECTORS);
        Refusal.unless(vectors.size() == inputs.size() * weights.size(), "a support vector is cut short.");
        inputs.forEach(input -> Refusal.unlessWithin("a machine's input", input, 0, epochs.coordinates() - 1));
        weights.forEach(weight -> Refusal.unlessWithin("a vector's weight", weight, -MAX_WEIGHT, MAX_WEIGHT));
        vectors.forEach(value ->
                Refusal.unlessWithin("a vector's coordinate", value, -Epochs.MAX_COORDINATE, Epochs.MAX_COORDINATE));
    }

    static SupportVectors of(List<Integer> numbers) {
        ParameterReader in = new ParameterReader(numbers);
        int count = in.one();
        int sharpness = in.one();
        int bias = in.one();
        SupportVectors machine = new SupportVectors(
                new Epochs(count, in.list(), in.list(), in.list()), sharpness, bias, in.list(), in.list(), in.list());
        in.end();
        return machine;
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public List<Integer> numbers() {
        List<List<Integer>> lists =
                List.of(epochs.channels(), epochs.centres(), epochs.scales(), inputs, weights, vectors);
        return Stream.concat(Stream.of(epochs.count(), sharpness, bias), ParameterReader.join(lists).stream())
                .toList();
    }

    @Override
    public String description() {
        return weights.size() + " support vectors over " + inputs.size() + " of the " + epochs.coordinates()
                + " values in " + epochs.count() + " epochs";
    }

    @Override
    public void requireFits(int measures, int channels) {
        Refusal.unlessWithin(
                "the number of a vector's measures", epochs.centres().size(), measures, measures);
        epochs.channels().forEach(channel -> Refusal.unlessWithin("a vector's channel", channel, 0, channels - 1));
    }

    @Override
    public long memoryBytes() {
        return Integer.BYTES * ((long) numbers().size() + epochs.coordinates() + inputs.size());
    }

    @Override
    public int spanSteps() {
        return epochs.count() + 1;
    }

    @Override
    public int usualLevel(int measure, int channel) {
        return epochs.centres().get(measure);
    }

    @Override
    public Run start() {
        return new Machine(this);
    }

    private static final class Machine implements Run {
        private final Epochs.Builder builder;
        private final int[] inputs;
        private final int[] weights;
        private final int[] vectors;
        private final int[] point;
        private final int sharpness;
        private final int bias;
        private boolean scoring;
        private int done;
        private long sum;

        Machine(SupportVectors spec) {
            this.builder = spec.epochs.newBuilder();
            this.inputs = ParameterReader.toArray(spec.inputs);
            this.weights = ParameterReader.toArray(spec.weights);
            this.vectors = ParameterReader.toArray(spec.vectors);
            this.point = new int[inputs.length];
            this.sharpness = spec.sharpness;
            this.bias = spec.bias;
        }

        @Override
        public int step(Window window, boolean seizure) {
            int score = scoring
                    ? Fixed.saturate(
                            bias + Fixed.roundShift(sum, WEIGHT_BITS + KERNEL_BITS - Log2.FRACTION_BITS),
                            DecisionSpec.MAX_SCORE)
                    : PENDING;
            Epochs.Progress progress = builder.add(window, seizure);
            scoring = progress == Epochs.Progress.FULL;
            for (int input = 0; scoring && input < point.length; input++) {
                point[input] = builder.coordinate(inputs[input]);
            }
            done = 0;
            sum = 0;
            return progress == Epochs.Progress.SPOILED ? RunningRule.NO_SCORE : score;
        }

        @Override
        public void work() {
            long end = scoring ? Math.min(weights.length, done + Fixed.divideUp(weights.length, SLICES_PER_STEP)) : 0;
            for (; done < end; done++) {
                long distance = 0;
                for (int input = 0; input < point.length; input++) {
                    long difference = (long) vectors[done * point.length + input] - point[input];
                    distance += difference * difference;
                }
                long exponent = Math.min(distance, MAX_EXPONENT / sharpness) * sharpness;
                sum += weights[done]
                        * Exp2.of(((long) KERNEL_BITS << Exp2.FRACTION_BITS)
                                - Fixed.roundShift(exponent, EXPONENT_BITS - Exp2.FRACTION_BITS));
            }
        }

        @Override
        public void restart() {
            builder.restart();
            scoring = false;
        }
    }
}
