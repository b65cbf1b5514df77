package org.ictus.host.train;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.detect.Rule;
import org.ictus.device.units.Units;

/**
 * One linear rule whose score is the log-odds of a seizure, less a constant.
 *
 * @param evenScore the score at which a seizure is as likely as not
 */
record LogOddsRule(Rule rule, double evenScore) {
    private static final int MOST_CHANNELS = 16;

    /** On weights per octave. Scaling inputs by their spreads would favour whatever was steady by chance. */
    private static final double RIDGE = 0.005;

    /**
     * Minutes of background understate how much the overall amplitude varies, so each row is also seen this far off.
     */
    private static final double GAIN_OCTAVES = 0.25;

    /** Empty if nothing tells the onsets from the background, which {@code artefacts} count as more of. */
    static Optional<LogOddsRule> fit(Examples examples, List<float[]> artefacts) {
        int[] columns = examples.columnsOf(examples.bestChannels(MOST_CHANNELS));
        // Beyond what is typical of either class an input says nothing more, so no one band or channel can carry the
        // score.
        double[] lows = new double[columns.length];
        double[] highs = new double[columns.length];
        Arrays.setAll(
                lows,
                i -> Math.min(0, examples.quantiles(columns[i], 0.25).min().orElseThrow()));
        Arrays.setAll(
                highs,
                i -> Math.max(0, examples.quantiles(columns[i], 0.75).max().orElseThrow()));
        List<float[]> quiet = Stream.concat(examples.background().stream(), artefacts.stream())
                .toList();
        double[] weights = LogisticRegression.fit(
                inputs(examples.onsets(), columns, lows, highs), inputs(quiet, columns, lows, highs), RIDGE);
        List<Rule.Term> terms = IntStream.range(0, columns.length)
                .filter(i -> Recipe.weight(weights[i]) != 0)
                .mapToObj(i -> new Rule.Term(
                        examples.statistic(columns[i]),
                        Recipe.weight(weights[i]),
                        Units.q10(lows[i]),
                        Units.q10(highs[i])))
                .toList();
        return terms.isEmpty()
                ? Optional.empty()
                : Optional.of(new LogOddsRule(new Rule(terms), -weights[columns.length]));
    }

    private static Stream<double[]> inputs(List<float[]> rows, int[] columns, double[] lows, double[] highs) {
        return rows.stream()
                .flatMap(row -> Stream.of(-GAIN_OCTAVES, GAIN_OCTAVES).map(gain -> {
                    double[] input = new double[columns.length];
                    // A channel that is not good counts as zero, as it does in the core.
                    Arrays.setAll(
                            input,
                            i -> Float.isNaN(row[columns[i]])
                                    ? 0
                                    : Math.max(lows[i], Math.min(highs[i], row[columns[i]] + gain)));
                    return input;
                }));
    }
}
