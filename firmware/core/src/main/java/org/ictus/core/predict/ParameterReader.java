package org.ictus.core.predict;

import java.util.List;
import java.util.stream.Stream;
import org.ictus.core.Refusal;

/** Reads a forecaster's numbers in order. A list is its length and its items. */
final class ParameterReader {
    private final List<Integer> all;
    private int next;

    ParameterReader(List<Integer> all) {
        this.all = all;
    }

    /** What {@link #list} reads back, one list after another. */
    static List<Integer> join(List<List<Integer>> lists) {
        return lists.stream()
                .flatMap(list -> Stream.concat(Stream.of(list.size()), list.stream()))
                .toList();
    }

    static int[] toArray(List<Integer> list) {
        return list.stream().mapToInt(Integer::intValue).toArray();
    }

    int one() {
        return take(1).get(0);
    }

    List<Integer> list() {
        return take(one());
    }

    List<Integer> rest() {
        return take(all.size() - next);
    }

    void end() {
        Refusal.unless(next == all.size(), "a forecaster has numbers that belong to nothing.");
    }

    private List<Integer> take(int count) {
        Refusal.unless(count >= 0 && count <= all.size() - next, "a forecaster is cut short.");
        next += count;
        return all.subList(next - count, next);
    }
}
