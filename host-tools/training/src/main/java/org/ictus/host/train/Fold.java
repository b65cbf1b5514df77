package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;

/** Data to learn from, and the rest to be tested on. Detectors and predictors differ only in where they cut it. */
public record Fold<T>(T training, T heldOut) {

    /** One for each group, which it holds out. */
    public static <T> List<Fold<List<T>>> leavingOutEach(List<List<T>> groups) {
        List<Fold<List<T>>> folds = new ArrayList<>();
        for (int held = 0; held < groups.size(); held++) {
            List<List<T>> others = new ArrayList<>(groups);
            List<T> heldOut = others.remove(held);
            folds.add(new Fold<>(others.stream().flatMap(List::stream).toList(), heldOut));
        }
        return folds;
    }
}
