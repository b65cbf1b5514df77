package org.ictus.host.svm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** LIBSVM over a kernel that is worked out here: once for all costs, and with the same bits on every processor. */
final class LibsvmSolver {
    private static final double TOLERANCE = 1e-3;
    private static final int CACHE_MEGABYTES = 16;

    static {
        svm.svm_set_print_string_function(progress -> {});
    }

    private final svm_problem problem = new svm_problem();

    /** {@code kernel} has a row and a column for each sample, and may have more after those. */
    LibsvmSolver(List<Sample> samples, double[][] kernel) {
        problem.l = samples.size();
        problem.y = samples.stream()
                .mapToDouble(sample -> sample.positive() ? 1 : -1)
                .toArray();
        problem.x = new svm_node[problem.l][problem.l + 1];
        for (int row = 0; row < problem.l; row++) {
            for (int column = 0; column <= problem.l; column++) {
                svm_node node = new svm_node();
                node.index = column;
                // A row starts with its own number.
                node.value = column == 0 ? row + 1 : kernel[row][column - 1];
                problem.x[row][column] = node;
            }
        }
    }

    Machine solve(double cost) {
        if (Arrays.stream(problem.y).distinct().count() < 2) {
            return new Machine(List.of(), problem.l == 0 ? -1 : problem.y[0]);
        }
        svm_parameter parameter = new svm_parameter();
        parameter.svm_type = svm_parameter.C_SVC;
        parameter.kernel_type = svm_parameter.PRECOMPUTED;
        parameter.C = cost;
        parameter.eps = TOLERANCE;
        parameter.cache_size = CACHE_MEGABYTES;
        svm_model model = svm.svm_train(problem, parameter);
        int sign = model.label[0];
        return new Machine(
                IntStream.range(0, model.l)
                        .mapToObj(i -> new Machine.Support(model.sv_indices[i] - 1, sign * model.sv_coef[0][i]))
                        .toList(),
                -sign * model.rho[0]);
    }
}
