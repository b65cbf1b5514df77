package org.ictus.host.recording.stored;

import java.util.List;
import java.util.function.Consumer;
import org.ictus.host.recording.SampleReader;

/**
 * Scales stored numbers and cuts them into segments. A missing sample repeats the one before, as no filter takes NaN.
 */
final class StoredReader implements SampleReader {
    private final Contents contents;
    private final List<Column> columns;
    private final Consumer<String> warnings;
    private final Values stored;
    private final long[] next;
    private final long[] end;
    private final double[] held;
    private long missing;
    private int run = -1;

    StoredReader(Contents contents, List<Column> columns, Consumer<String> warnings) {
        this.contents = contents;
        this.columns = columns;
        this.warnings = warnings;
        this.next = new long[columns.size()];
        this.end = new long[columns.size()];
        this.held = new double[columns.size()];
        this.stored =
                contents.values().open(columns.stream().mapToInt(Column::signal).toArray());
    }

    @Override
    public boolean nextSegment() {
        Timeline timeline = contents.timeline();
        run = Math.min(run + 1, timeline.runs());
        for (int column = 0; column < next.length; column++) {
            next[column] = timeline.firstFrame(run) / track(column).framesPerSample();
            end[column] = timeline.firstFrame(run + 1) / track(column).framesPerSample();
        }
        return run < timeline.runs();
    }

    @Override
    public long segmentStartNanos() {
        return Math.round(contents.timeline().secondsAt(contents.timeline().firstFrame(run)) * 1e9);
    }

    @Override
    public long remaining(int column) {
        return end[column] - next[column];
    }

    @Override
    public void read(int column, double[] values, int offset, int stride, int count) {
        if (count > remaining(column)) {
            throw new IllegalArgumentException(count + " samples asked of " + remaining(column));
        }
        stored.read(column, next[column], values, offset, stride, count);
        next[column] += count;
        double gain = track(column).scale().gain() * columns.get(column).scale();
        double zero = track(column).scale().offset() * columns.get(column).scale();
        double last = held[column];
        for (int i = 0, at = offset; i < count; i++, at += stride) {
            if (Math.abs(values[at]) < Scale.MAX_MAGNITUDE) {
                last = values[at];
            } else {
                missing++;
            }
            values[at] = last * gain + zero;
        }
        held[column] = last;
    }

    @Override
    public void close() {
        stored.close();
        if (missing > 0) {
            warnings.accept(contents.samplesFile() + ": samples that are missing or not finite repeat the one before: "
                    + missing + ".");
            missing = 0;
        }
    }

    private Track track(int column) {
        return contents.tracks().get(columns.get(column).signal());
    }
}
