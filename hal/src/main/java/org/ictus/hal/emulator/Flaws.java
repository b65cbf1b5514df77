package org.ictus.hal.emulator;

import java.util.EnumMap;
import java.util.Map;

/** How an emulated chip falls short of an ideal one. It is immutable, and reading it allocates nothing. */
public final class Flaws {
    public static final Flaws NONE = new Flaws(Map.of(), 0);

    private final Map<Flaw, Double> sizes;
    private final long seed;

    private Flaws(Map<Flaw, Double> sizes, long seed) {
        this.sizes = sizes;
        this.seed = seed;
    }

    public Flaws with(Flaw flaw, double size) {
        Map<Flaw, Double> more = new EnumMap<>(Flaw.class);
        more.putAll(sizes);
        more.put(flaw, size);
        return new Flaws(more, seed);
    }

    public Flaws withSeed(long value) {
        return new Flaws(sizes, value);
    }

    double of(Flaw flaw) {
        Double size = sizes.get(flaw);
        return size == null ? 0 : size;
    }

    long seed() {
        return seed;
    }
}
