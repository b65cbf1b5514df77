package org.ictus.host.evolve;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.detect.Rule;
import org.ictus.core.feature.Quantity;
import org.ictus.core.formula.Formula;
import org.ictus.core.formula.Interpreter;

/**
 * The objective of Firpi et al. 2005: 0.75 times the share of seizure windows missed, plus 0.25 times the share of
 * background windows called a seizure. The first half of each class is classified by the second, and the other way
 * round. Formulas, levels and votes are all the core's own. Any thread may call it.
 */
public final class ErrorRisk {
    /** Of each class, so that either half could fill a vote. */
    public static final int LEAST_WINDOWS = 2 * NeighbourRule.NEIGHBOURS;

    private static final double MISS_RISK = 0.75;
    private static final double FALSE_RISK = 0.25;
    private static final int MAX_REMEMBERED = 20_000;

    private final List<int[]> excerpts;
    private final int backgroundWindows;
    private final int windowSamples;

    /** Selection copies good formulas, so many come up again. */
    private final Map<Formula, int[]> remembered = new ConcurrentHashMap<>();

    /** Each excerpt is a window of samples, preceded by as many as a formula looks back. They come in time order. */
    public ErrorRisk(List<int[]> background, List<int[]> seizure, int windowSamples) {
        this.excerpts = Stream.concat(background.stream(), seizure.stream()).toList();
        this.backgroundWindows = background.size();
        this.windowSamples = windowSamples;
    }

    public double of(List<Formula> formulas) {
        List<int[]> columns = formulas.stream().map(this::levels).toList();
        List<int[]> examples = IntStream.range(0, excerpts.size())
                .mapToObj(
                        row -> columns.stream().mapToInt(column -> column[row]).toArray())
                .toList();
        List<int[]> background = examples.subList(0, backgroundWindows);
        List<int[]> seizure = examples.subList(backgroundWindows, examples.size());
        int caught = 0;
        int falsePositives = 0;
        for (int fitted = 0; fitted < 2; fitted++) {
            Rule rule = NeighbourRule.fit(0, half(background, fitted), half(seizure, fitted));
            caught += NeighbourRule.positives(rule, half(seizure, 1 - fitted));
            falsePositives += NeighbourRule.positives(rule, half(background, 1 - fitted));
        }
        return MISS_RISK * (seizure.size() - caught) / seizure.size() + FALSE_RISK * falsePositives / background.size();
    }

    private int[] levels(Formula formula) {
        int[] levels = remembered.get(formula);
        if (levels == null) {
            Interpreter interpreter = new Interpreter(formula);
            levels = excerpts.stream()
                    .mapToInt(x -> Quantity.SIGNED.level(interpreter.sum(x, x.length - windowSamples, x.length)))
                    .toArray();
            if (remembered.size() >= MAX_REMEMBERED) {
                remembered.clear();
            }
            remembered.put(formula, levels);
        }
        return levels;
    }

    private static List<int[]> half(List<int[]> examples, int which) {
        int middle = examples.size() / 2;
        return which == 0 ? examples.subList(0, middle) : examples.subList(middle, examples.size());
    }
}
