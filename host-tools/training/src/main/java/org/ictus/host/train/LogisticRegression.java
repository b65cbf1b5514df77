package org.ictus.host.train;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ridge logistic regression, in which the two classes have equal say however many rows each has. */
final class LogisticRegression {
    private static final double TOLERANCE = 1e-3;
    private static final int SEIZURE = 1;
    private static final int BACKGROUND = -1;

    static {
        Linear.disableDebugOutput();
    }

    private LogisticRegression() {}

    /**
     * Returns the log-odds of a seizure for each unit of each column, and last the bias, which is not penalised.
     *
     * @param ridge the penalty on the weights, beside a mean loss
     */
    static double[] fit(Stream<double[]> seizureRows, Stream<double[]> backgroundRows, double ridge) {

        List<Feature[]> seizure = seizureRows.map(LogisticRegression::nodes).toList();
        List<Feature[]> background =
                backgroundRows.map(LogisticRegression::nodes).toList();
        Problem problem = new Problem();
        problem.l = seizure.size() + background.size();
        problem.n = seizure.get(0).length;
        problem.bias = 1;
        problem.x = Stream.concat(seizure.stream(), background.stream()).toArray(Feature[][]::new);
        problem.y = IntStream.range(0, problem.l)
                .mapToDouble(row -> row < seizure.size() ? SEIZURE : BACKGROUND)
                .toArray();
        Parameter parameter = new Parameter(SolverType.L2R_LR, 1 / ridge, TOLERANCE);
        parameter.setRegularizeBias(false);
        parameter.setWeights(
                new double[] {0.5 / seizure.size(), 0.5 / background.size()}, new int[] {SEIZURE, BACKGROUND});
        // The weights point towards the label that came first, which is the seizure.
        return Linear.train(problem, parameter).getFeatureWeights();
    }

    private static Feature[] nodes(double[] row) {
        Feature[] nodes = new Feature[row.length + 1];
        Arrays.setAll(nodes, column -> new FeatureNode(column + 1, column < row.length ? row[column] : 1));
        return nodes;
    }
}
