package org.ictus.host.train;

/** Picks at most a given number of items, evenly spread, from a stream whose length is known. */
final class Thinning {
    private final int stride;
    private int seen;

    Thinning(int items, int mostKept) {
        this.stride = Math.max(1, (items + mostKept - 1) / mostKept);
    }

    boolean keepsNext() {
        return seen++ % stride == 0;
    }
}
