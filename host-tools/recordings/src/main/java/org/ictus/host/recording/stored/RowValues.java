package org.ictus.host.recording.stored;

/** Gives columns from a file that can only be read row by row. It keeps the rows that some column has yet to take. */
public final class RowValues implements Values {
    private final Rows rows;
    private final long[] next;
    private final double[] row;
    private double[] kept = new double[0];
    private long firstKept;
    private long endKept;

    /** The rows of a file, in order. */
    public interface Rows extends AutoCloseable {
        /** Fills {@code row} with the next frame, one value a column. */
        void next(double[] row);

        @Override
        void close();
    }

    public RowValues(Rows rows, int columns) {
        this.rows = rows;
        this.next = new long[columns];
        this.row = new double[columns];
    }

    @Override
    public void read(int column, long first, double[] values, int offset, int stride, int count) {
        next[column] = first;
        if (first + count > endKept) {
            keepUpTo(first + count);
        }
        for (int i = 0; i < count; i++) {
            values[offset + i * stride] = kept[place(first + i) + column];
        }
        next[column] = first + count;
    }

    @Override
    public void close() {
        rows.close();
    }

    private void keepUpTo(long end) {
        long oldest = end;
        for (long position : next) {
            oldest = Math.min(oldest, position);
        }
        int length = Math.toIntExact((end - oldest) * row.length);
        double[] room = length > kept.length ? new double[length] : kept;
        if (oldest < endKept) {
            System.arraycopy(kept, place(oldest), room, 0, place(endKept) - place(oldest));
        }
        kept = room;
        firstKept = oldest;
        for (; endKept < end; endKept++) {
            rows.next(row);
            if (endKept >= firstKept) {
                System.arraycopy(row, 0, kept, place(endKept), row.length);
            }
        }
    }

    private int place(long frame) {
        return (int) (frame - firstKept) * row.length;
    }
}
