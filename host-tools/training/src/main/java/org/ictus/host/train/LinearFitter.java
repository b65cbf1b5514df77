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
record LinearFitter(int mostChannels) implements RuleFitter {
    /** The penalty on standardised weights, beside a mean loss. Chosen by validation on training folders only. */
    private static final double RIDGE = 0.01;

    private static final int ROWS_PER_FADED_COPY = 8;
    private static final double DEEPEST_FADE_OCTAVES = 4;

    @Override
    public Model fit(FeatureMatrix matrix, long seed) {
        List<Integer> channels = matrix.bestChannels(mostChannels);
        int[] columns = matrix.columnsOf(channels);
        List<float[]> negatives = new ArrayList<>(matrix.background());
        Random random = new Random(seed);
        for (int row = 0; row < matrix.background().size(); row += ROWS_PER_FADED_COPY) {
            int channel = channels.get(random.nextInt(channels.size()));
            negatives.add(faded(matrix, negatives.get(row), channel, DEEPEST_FADE_OCTAVES * random.nextDouble()));
        }
        double[] weights = LogisticRegression.fit(
                standardised(matrix, columns, matrix.onsets()), standardised(matrix, columns, negatives), RIDGE);
        double spread = scoreSpread(matrix, columns, weights);
        List<Rule.Term> terms = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            int weight = RuleFitter.weight(weights[i] / matrix.spreadOctaves(columns[i]) / spread);
            if (weight != 0) {
                terms.add(new Rule.Term(matrix.statistic(columns[i]), weight));
            }
        }
        return terms.isEmpty() ? BaselineFitter.RISE.fit(matrix, seed) : new Model(List.of(new Rule(terms)), 1);
    }

    private static float[] faded(FeatureMatrix matrix, float[] row, int channel, double octaves) {
        float[] copy = row.clone();
        for (int column : matrix.columnsOf(List.of(channel))) {
            int measure = matrix.statistic(column).measure();
            copy[column] -= (float) (octaves * matrix.units().quantity(measure).voltagePower());
        }
        return copy;
    }

    private static Stream<double[]> standardised(FeatureMatrix matrix, int[] columns, List<float[]> rows) {
        return rows.stream()
                .map(row -> Arrays.stream(columns)
                        .mapToDouble(column -> standardised(matrix, row, column))
                        .toArray());
    }

    /** A channel that is not good counts as zero, as it does in the core. */
    private static double standardised(FeatureMatrix matrix, float[] row, int column) {
        return Float.isNaN(row[column]) ? 0 : row[column] / matrix.spreadOctaves(column);
    }

    private static double scoreSpread(FeatureMatrix matrix, int[] columns, double[] weights) {
        double[] scores = matrix.background().stream()
                .mapToDouble(row -> IntStream.range(0, columns.length)
                        .mapToDouble(i -> weights[i] * standardised(matrix, row, columns[i]))
                        .sum())
                .sorted()
                .toArray();
        // No steadier than its steadiest input could make it.
        double largestWeight = IntStream.range(0, columns.length)
                .mapToDouble(i -> Math.abs(weights[i]))
                .max()
                .orElseThrow();
        return Math.max(FeatureMatrix.spread(scores), largestWeight);
    }
}
