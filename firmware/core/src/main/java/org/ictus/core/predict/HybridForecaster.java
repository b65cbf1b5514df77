package org.ictus.core.predict;

import java.util.ArrayList;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.core.detect.ProbabilisticNetwork;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.Family;
import org.ictus.core.hybrid.NetworkInput;
import org.ictus.core.hybrid.WindowStatistic;
import org.ictus.core.signal.SignalSpec;

/**
 * The predictor of D'Alessandro et al. 2003: third-level features, a probabilistic neural network, and a block of
 * unbroken "preictal" calls. The score is the network's lowest over the last block, so it is above 0 exactly when all
 * the block's calls were preictal.
 *
 * <p>A bad window on a channel that it reads, or a detection, makes it start over: a seizure must not pass for the
 * warning of the next. A step costs two statistics an input, a pass over the examples and a pass over the block.
 */
public record HybridForecaster(List<NetworkInput> inputs, ProbabilisticNetwork network, int blockSteps)
        implements Forecaster {
    static final String ID = "hybrid-ga";

    private static final int MAX_BLOCK_STEPS = 2048;

    /** Three windows of values, and the objects that hold them. */
    private static final int INPUT_BYTES = 3 * Long.BYTES * WindowStatistic.STEPS + 128;

    public HybridForecaster {
        inputs = List.copyOf(inputs);
        Refusal.unlessWithin("the number of derived features", inputs.size(), 1, Family.values().length);
        Refusal.unlessWithin("the number of a network's inputs", network.inputs(), inputs.size(), inputs.size());
        Refusal.unlessWithin("the number of steps in a block", blockSteps, 1, MAX_BLOCK_STEPS);
    }

    static HybridForecaster of(List<Integer> numbers) {
        ParameterReader in = new ParameterReader(numbers);
        int blockSteps = in.one();
        int count = in.one();
        List<NetworkInput> inputs = new ArrayList<>();
        while (inputs.size() < count) {
            Derived feature = new Derived(
                    pick(Family.values(), in.one()),
                    in.one(),
                    in.one(),
                    pick(WindowStatistic.values(), in.one()),
                    pick(WindowStatistic.values(), in.one()));
            inputs.add(new NetworkInput(feature, in.one(), in.one(), in.one(), in.one()));
        }
        return new HybridForecaster(inputs, ProbabilisticNetwork.of(in.rest()), blockSteps);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // Both orders are part of the format.
    public List<Integer> numbers() {
        List<Integer> numbers = new ArrayList<>(List.of(blockSteps, inputs.size()));
        for (NetworkInput input : inputs) {
            Derived feature = input.feature();
            numbers.addAll(List.of(feature.family().ordinal(), feature.measure(), feature.channel()));
            numbers.addAll(List.of(feature.second().ordinal(), feature.third().ordinal()));
            numbers.addAll(List.of(input.gain(), input.gainExponent(), input.centre(), input.usualLevel()));
        }
        numbers.addAll(network.numbers());
        return List.copyOf(numbers);
    }

    @Override
    public String description() {
        return network.description() + ", lowest score in a block of " + blockSteps;
    }

    @Override
    public List<String> features(SignalSpec signal, WindowSpec windows) {
        return inputs.stream()
                .map(input -> input.feature().words(signal, windows))
                .toList();
    }

    @Override
    public void requireFits(int measures, int channels) {
        for (NetworkInput input : inputs) {
            Refusal.unlessWithin("a derived feature's measure", input.feature().measure(), 0, measures - 1);
            Refusal.unlessWithin("a derived feature's channel", input.feature().channel(), 0, channels - 1);
        }
    }

    @Override
    public long memoryBytes() {
        return (long) INPUT_BYTES * inputs.size() + network.memoryBytes() + (long) Integer.BYTES * blockSteps;
    }

    @Override
    public int spanSteps() {
        return Derived.SPAN_STEPS + blockSteps - 1;
    }

    @Override
    public int usualLevel(int measure, int channel) {
        return inputs.stream()
                .filter(input ->
                        input.feature().measure() == measure && input.feature().channel() == channel)
                .mapToInt(NetworkInput::usualLevel)
                .findFirst()
                .orElse(0);
    }

    @Override
    public Run start() {
        return new RunningHybrid(this);
    }

    private static <T> T pick(T[] choices, int index) {
        Refusal.unlessWithin("the code of a family or a statistic", index, 0, choices.length - 1);
        return choices[index];
    }
}
