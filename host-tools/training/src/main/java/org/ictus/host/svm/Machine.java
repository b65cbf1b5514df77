package org.ictus.host.svm;

import java.util.List;

/** A fitted support-vector machine. A positive score means the positive class. */
public record Machine(List<Support> supports, double bias) {
    /** A training sample, by its place among them. */
    public record Support(int sample, double weight) {}

    /** Of the point that has this kernel with each training sample. */
    double score(double[] kernel) {
        double sum = bias;
        for (Support support : supports) {
            sum += support.weight * kernel[support.sample];
        }
        return sum;
    }
}
