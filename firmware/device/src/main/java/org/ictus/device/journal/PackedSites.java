package org.ictus.device.journal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.predict.Entrainment;

/** A predictor's sites in the last numbers of an {@link Entry}: a byte each, counted from 1, and then zeros. */
final class PackedSites {
    private static final int MAX_SITES = Entrainment.MAX_GROUPS * Entrainment.MAX_GROUP_SIZE;
    private static final int NUMBERS = (MAX_SITES + Long.BYTES - 1) / Long.BYTES;
    private static final int FIRST_NUMBER = Entry.MAX_NUMBERS - NUMBERS;

    private final long[] numbers = new long[NUMBERS];

    /** What {@link #into} put there, counted from 0. It allocates, so it is for the writer. */
    static List<Integer> of(Entry entry) {
        return IntStream.range(0, MAX_SITES)
                .map(i -> (int) (entry.numbers[FIRST_NUMBER + i / Long.BYTES] >>> shift(i)) & 0xff)
                .takeWhile(channel -> channel > 0)
                .mapToObj(channel -> channel - 1)
                .toList();
    }

    void clear() {
        Arrays.fill(numbers, 0);
    }

    void set(int[] sites, int count) {
        clear();
        for (int i = 0; i < count; i++) {
            numbers[i / Long.BYTES] |= (sites[i] + 1L) << shift(i);
        }
    }

    Entry into(Entry entry) {
        System.arraycopy(numbers, 0, entry.numbers, FIRST_NUMBER, NUMBERS);
        return entry;
    }

    private static int shift(int index) {
        return Byte.SIZE * (index % Long.BYTES);
    }
}
