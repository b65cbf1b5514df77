package org.ictus.host.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The threshold with the highest mean of sensitivity and specificity. That mean is flat between two neighbouring peaks,
 * so the threshold lies midway between them, and of two equally good gaps the wider is taken.
 *
 * @param merit that mean
 * @param gap between the peaks on either side
 */
record BalancedThreshold(int score, double merit, int gap) {
    static final Comparator<BalancedThreshold> WORST_FIRST =
            Comparator.comparingDouble(BalancedThreshold::merit).thenComparingInt(BalancedThreshold::gap);

    /** Takes the highest score, at least 0, of each bin of background and of each seizure. */
    static BalancedThreshold of(int[] binPeaks, int[] seizurePeaks) {
        int[] edges = Stream.of(new int[] {0}, binPeaks, seizurePeaks)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        long bins = Math.max(1, binPeaks.length);
        long seizures = Math.max(1, seizurePeaks.length);
        List<BalancedThreshold> options = new ArrayList<>();
        for (int i = 0; i < edges.length; i++) {
            int edge = edges[i];
            long caught =
                    Arrays.stream(seizurePeaks).filter(peak -> peak > edge).count();
            long quiet = Arrays.stream(binPeaks).filter(peak -> peak <= edge).count();
            int gap = i + 1 < edges.length ? edges[i + 1] - edge : 0;
            // One division of whole numbers, so that equal merits compare as equal.
            options.add(new BalancedThreshold(
                    edge + gap / 2, (caught * bins + quiet * seizures) / (2.0 * bins * seizures), gap));
        }
        return Collections.max(options, WORST_FIRST);
    }
}
