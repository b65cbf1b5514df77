package org.ictus.host.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.detect.Rule;

/**
 * One linear rule over every statistic of the best channels, by ridge logistic regression of onsets against background.
 *
 * <p>Weights may be negative, so an electrode that fades could raise the score. Copies of the background with one
 * channel turned down are therefore added as counter-examples.
 */
record LinearFitter(int mostChannels) implements Recipe {
    /** The penalty on standardised weights, beside a mean loss. Chosen by validation on training folders only. */
    private static final double RIDGE = 0.01;

    private static final int ROWS_PER_FADED_COPY = 8;
    private static final double DEEPEST_FADE_OCTAVES = 4;

    @Override
    public Model fit(Examples examples, long seed) {
        List<Integer> channels = examples.bestChannels(mostChannels);
        int[] columns = examples.columnsOf(channels);
        List<float[]> negatives = new ArrayList<>(examples.background());
        Random random = new Random(seed);
        for (int row = 0; row < examples.background().size(); row += ROWS_PER_FADED_COPY) {
            int channel = channels.get(random.nextInt(channels.size()));
            negatives.add(faded(examples, negatives.get(row), channel, DEEPEST_FADE_OCTAVES * random.nextDouble()));
        }
        double[] weights = LogisticRegression.fit(
                standardised(examples, columns, examples.onsets()), standardised(examples, columns, negatives), RIDGE);
        double spread = scoreSpread(examples, columns, weights);
        List<Rule.Term> terms = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            int weight = Recipe.weight(weights[i] / examples.spreadOctaves(columns[i]) / spread);
            if (weight != 0) {
                terms.add(new Rule.Term(examples.statistic(columns[i]), weight));
            }
        }
        return terms.isEmpty() ? BaselineFitter.RISE.fit(examples, seed) : new Model(List.of(new Rule(terms)), 1);
    }

    private static float[] faded(Examples examples, float[] row, int channel, double octaves) {
        float[] copy = row.clone();
        for (int column : examples.columnsOf(List.of(channel))) {
            int measure = examples.statistic(column).measure();
            copy[column] -=
                    (float) (octaves * examples.units().quantity(measure).voltagePower());
        }
        return copy;
    }

    private static Stream<double[]> standardised(Examples examples, int[] columns, List<float[]> rows) {
        return rows.stream()
                .map(row -> Arrays.stream(columns)
                        .mapToDouble(column -> standardised(examples, row, column))
                        .toArray());
    }

    /** A channel that is not good counts as zero, as it does in the core. */
    private static double standardised(Examples examples, float[] row, int column) {
        return Float.isNaN(row[column]) ? 0 : row[column] / examples.spreadOctaves(column);
    }

    private static double scoreSpread(Examples examples, int[] columns, double[] weights) {
        double[] scores = examples.background().stream()
                .mapToDouble(row -> IntStream.range(0, columns.length)
                        .mapToDouble(i -> weights[i] * standardised(examples, row, columns[i]))
                        .sum())
                .sorted()
                .toArray();
        // No steadier than its steadiest input could make it.
        double largestWeight = IntStream.range(0, columns.length)
                .mapToDouble(i -> Math.abs(weights[i]))
                .max()
                .orElseThrow();
        return Math.max(Examples.spread(scores), largestWeight);
    }
}
