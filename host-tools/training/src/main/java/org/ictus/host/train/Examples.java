package org.ictus.host.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.detect.RunningStatistic;
import org.ictus.core.detect.Statistic;
import org.ictus.core.detect.Window;
import org.ictus.core.signal.Quality;
import org.ictus.device.units.Units;
import org.ictus.host.label.Event;
import org.ictus.host.train.FeatureTrace.Step;

/**
 * What models are fitted to: the core's statistics, in octaves, at sampled moments of background and of each seizure's
 * first seconds. A row is one moment and a column one statistic; a channel that was not good is NaN.
 */
final class Examples {
    private static final int MAX_BACKGROUND_ROWS = 5000;

    /** The first window that lies wholly within a seizure. */
    private static final double EARLIEST_SECONDS = 1;

    /** Only the start of a seizure is any use to a stimulator, and later parts look different. */
    private static final double LATEST_SECONDS = 15;

    /** Every seizure gives equally many rows, repeated if it is short, so that each has the same say. */
    private static final int MOST_ROWS_PER_SEIZURE = 56;
    /** Beyond 200 seizures each gives fewer, so that a fit stays small. */
    private static final int WANTED_ONSET_ROWS = 200 * MOST_ROWS_PER_SEIZURE;

    private static final int LEAST_ROWS_PER_SEIZURE = 8;

    /** Keeps a perfectly steady test signal from making a hair trigger. */
    private static final double LEAST_SPREAD_OCTAVES = 0.02;

    private final Units units;
    private final List<Statistic> columns;
    private final List<float[]> background = new ArrayList<>();
    private final List<float[]> onsets = new ArrayList<>();
    private final double[] spreads;
    private final double[] separations;

    Examples(List<TraceSpan> spans, Units units, double trendOctavesPerHour, double meanSeconds) {
        this.units = units;
        this.columns = Baselines.statistics(spans, units, trendOctavesPerHour, meanSeconds);
        BiPredicate<TraceSpan, Step> sampled = TraceSpan.thinnedBackground(spans, MAX_BACKGROUND_ROWS);
        int share = WANTED_ONSET_ROWS / Math.max(1, TraceSpan.seizureCount(spans));
        int rowsPerSeizure = Math.max(LEAST_ROWS_PER_SEIZURE, Math.min(MOST_ROWS_PER_SEIZURE, share));
        for (TraceSpan span : spans) {
            collect(span, sampled, rowsPerSeizure);
        }
        this.spreads = new double[columns.size()];
        this.separations = new double[columns.size()];
        for (int column = 0; column < spreads.length; column++) {
            double[] quiet = sorted(background, column);
            spreads[column] = Math.max(leastSpreadOctaves(column), spread(quiet));
            separations[column] = (quantile(sorted(onsets, column), 0.5) - quantile(quiet, 0.9)) / spreads[column];
        }
    }

    /** Half the central 68 %: the standard deviation of a Gaussian, but deaf to artefacts. */
    static double spread(double[] sorted) {
        return (quantile(sorted, 0.84) - quantile(sorted, 0.16)) / 2;
    }

    Units units() {
        return units;
    }

    Statistic statistic(int column) {
        return columns.get(column);
    }

    int[] columns(IntPredicate wanted) {
        return IntStream.range(0, columns.size()).filter(wanted).toArray();
    }

    List<Statistic> statistics() {
        return columns;
    }

    /** The channels that have the best columns, best first. */
    List<Integer> bestChannels(int most) {
        return bestFirst(columns(column -> true))
                .mapToObj(column -> statistic(column).channel())
                .distinct()
                .limit(most)
                .toList();
    }

    int[] columnsOf(List<Integer> channels) {
        return columns(column -> channels.contains(statistic(column).channel()));
    }

    /** The best of the {@link #unaveragedColumns}. */
    Statistic bestUnaveraged() {
        return statistic(bestFirst(unaveragedColumns()).findFirst().orElseThrow());
    }

    /** That of the background, and that of the onsets. */
    DoubleStream quantiles(int column, double share) {
        return Stream.of(background, onsets).mapToDouble(rows -> quantile(sorted(rows, column), share));
    }

    /** The columns that hold one window each, not a mean of several. */
    int[] unaveragedColumns() {
        return columns(column -> statistic(column).meanSteps() == 1);
    }

    List<float[]> background() {
        return background;
    }

    List<float[]> onsets() {
        return onsets;
    }

    double spreadOctaves(int column) {
        return spreads[column];
    }

    /** {@code columns}, those that lift a typical onset furthest above the loud end of the background first. */
    IntStream bestFirst(int[] columns) {
        return Arrays.stream(columns)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -separations[column]))
                .mapToInt(Integer::intValue);
    }

    /** A measure that moves in notches can sit on one all through the background, so its spread is half a notch. */
    private double leastSpreadOctaves(int column) {
        return switch (units.quantity(statistic(column).measure())) {
            case COUNT -> 0.5;
            case MICROSECONDS, MILLIHERTZ -> 0.125;
            default -> LEAST_SPREAD_OCTAVES;
        };
    }

    private void collect(TraceSpan span, BiPredicate<TraceSpan, Step> sampled, int rowsPerSeizure) {
        RunningStatistic[] running = columns.stream().map(RunningStatistic::new).toArray(RunningStatistic[]::new);
        int[] onsetSteps = span.seizures().stream()
                .flatMapToInt(seizure -> onsetSteps(span.trace(), seizure, rowsPerSeizure))
                .sorted()
                .toArray();
        int[] nextOnset = {0};
        span.stream().forEach(step -> {
            for (RunningStatistic statistic : running) {
                statistic.step(step, span.ictal(step));
            }
            if (sampled.test(span, step)) {
                addRow(background, running, step);
            }
            for (; nextOnset[0] < onsetSteps.length && onsetSteps[nextOnset[0]] <= step.index(); nextOnset[0]++) {
                addRow(onsets, running, step);
            }
        });
    }

    private static IntStream onsetSteps(FeatureTrace trace, Event seizure, int rows) {
        double last = Math.min(LATEST_SECONDS, seizure.durationSeconds());
        double first = Math.min(EARLIEST_SECONDS, last);
        return IntStream.range(0, rows)
                .map(row -> trace.stepAfter(seizure.onsetSeconds() + first + (last - first) * row / rows));
    }

    private void addRow(List<float[]> rows, RunningStatistic[] running, Window window) {
        float[] row = new float[running.length];
        boolean anyGood = false;
        for (int column = 0; column < row.length; column++) {
            boolean good = window.quality(columns.get(column).channel()) == Quality.GOOD;
            row[column] = good ? (float) Units.score(running[column].value()) : Float.NaN;
            anyGood |= good;
        }
        if (anyGood) {
            rows.add(row);
        }
    }

    private static double[] sorted(List<float[]> rows, int column) {
        return rows.stream()
                .mapToDouble(row -> row[column])
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
    }

    private static double quantile(double[] sorted, double share) {
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }
}
