package org.ictus.host.svm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Recursive feature elimination: a linear machine is fitted again and again, and its lightest inputs go each time. */
public final class Elimination {
    /** With 300 inputs, ten go at a time, so every size that Wang and Lyu try is a round of its own. */
    private static final int ROUNDS = 30;

    private static final double COST = 1;

    private Elimination() {}

    /** The {@code inputs} in order, from the one that lasted longest. */
    public static List<Integer> rank(List<Sample> samples, List<Integer> inputs) {
        List<Integer> ranked = new ArrayList<>(inputs);
        double[][] kernel = new double[samples.size()][samples.size()];
        add(kernel, samples, ranked, 1);
        int stride = Math.max(1, inputs.size() / ROUNDS);
        for (int left = inputs.size(); left > stride; left -= stride) {
            Machine machine = new LibsvmSolver(samples, kernel).solve(COST);
            List<Integer> remaining = ranked.subList(0, left);
            Map<Integer, Double> sizes = remaining.stream()
                    .collect(Collectors.toMap(input -> input, input -> Math.abs(weight(machine, samples, input))));
            remaining.sort(Comparator.<Integer, Double>comparing(sizes::get).reversed());
            add(kernel, samples, ranked.subList(left - stride, left), -1);
        }
        return ranked;
    }

    private static double weight(Machine machine, List<Sample> samples, int input) {
        double sum = 0;
        for (Machine.Support support : machine.supports()) {
            sum += support.weight() * samples.get(support.sample()).coordinate(input);
        }
        return sum;
    }

    /** Exact, as the products are of integers, so taking inputs out leaves no residue. */
    private static void add(double[][] kernel, List<Sample> samples, List<Integer> inputs, int sign) {
        int[] which = inputs.stream().mapToInt(Integer::intValue).toArray();
        for (int row = 0; row < kernel.length; row++) {
            for (int column = 0; column <= row; column++) {
                kernel[row][column] += sign * samples.get(row).dot(samples.get(column), which);
                kernel[column][row] = kernel[row][column];
            }
        }
    }
}
