package org.ictus.host.svm;

/**
 * How a machine classed samples that it was not fitted to.
 *
 * @param hingeLoss how far they fell short of the margin, in all
 */
public record Confusion(int hits, int misses, int falseHits, int rejections, double hingeLoss) {
    public static final Confusion NONE = new Confusion(0, 0, 0, 0, 0);

    static Confusion of(boolean positive, double score) {
        int said = score > 0 ? 1 : 0;
        return positive
                ? new Confusion(said, 1 - said, 0, 0, Math.max(0, 1 - score))
                : new Confusion(0, 0, said, 1 - said, Math.max(0, 1 + score));
    }

    public Confusion plus(Confusion other) {
        return new Confusion(
                hits + other.hits,
                misses + other.misses,
                falseHits + other.falseHits,
                rejections + other.rejections,
                hingeLoss + other.hingeLoss);
    }

    public double accuracy() {
        return (double) (hits + rejections) / Math.max(1, hits + misses + falseHits + rejections);
    }

    /** A miss weighs four times as much as a false hit. */
    public double f2() {
        return 5.0 * hits / Math.max(1, 5 * hits + 4 * misses + falseHits);
    }
}
