package org.ictus.host.svm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Samples to fit to and samples to test on, with their distances, so that many Gaussian machines can be tried. */
public final class GaussianTrial {
    private final List<Sample> training;
    private final List<Sample> heldOut;

    /** Squared; a row for each training sample and then each held-out one, and a column for each training sample. */
    private final double[][] distances;

    public GaussianTrial(List<Sample> training, List<Sample> heldOut, List<Integer> inputs) {
        this.training = training;
        this.heldOut = heldOut;
        int[] which = inputs.stream().mapToInt(Integer::intValue).toArray();
        List<Sample> all = Stream.concat(training.stream(), heldOut.stream()).toList();
        double[] squares =
                all.stream().mapToDouble(sample -> sample.dot(sample, which)).toArray();
        this.distances = new double[all.size()][training.size()];
        for (int row = 0; row < all.size(); row++) {
            for (int column = 0; column < training.size(); column++) {
                distances[row][column] =
                        squares[row] + squares[column] - 2 * all.get(row).dot(all.get(column), which);
            }
        }
    }

    public Machine fit(double gamma, double cost) {
        return new LibsvmSolver(training, kernel(gamma)).solve(cost);
    }

    /** One for each cost. */
    public List<Confusion> test(double gamma, List<Double> costs) {
        double[][] kernel = kernel(gamma);
        LibsvmSolver solver = new LibsvmSolver(training, kernel);
        return costs.stream()
                .map(solver::solve)
                .map(machine -> IntStream.range(0, heldOut.size())
                        .mapToObj(i ->
                                Confusion.of(heldOut.get(i).positive(), machine.score(kernel[training.size() + i])))
                        .reduce(Confusion.NONE, Confusion::plus))
                .toList();
    }

    private double[][] kernel(double gamma) {
        return Stream.of(distances)
                .map(row -> Arrays.stream(row)
                        .map(distance -> StrictMath.exp(-gamma * distance))
                        .toArray())
                .toArray(double[][]::new);
    }
}
