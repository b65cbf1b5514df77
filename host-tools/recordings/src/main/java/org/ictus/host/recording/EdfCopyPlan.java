package org.ictus.host.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ictus.core.Refusal;

/**
 * Fits a recording at any rate into EDF's records without resampling it. Times are counted in <em>steps</em>, the
 * shortest span that holds a whole number of samples of every signal.
 *
 * @param samplesPerStep for each signal
 * @param pieces the recording's segments, in order
 */
record EdfCopyPlan(
        double stepSeconds, List<Long> samplesPerStep, int recordSteps, long recordNanos, List<Piece> pieces) {
    private static final long MAX_RECORDS = 99_999_999;
    private static final int MAX_SEGMENTS = 1_000_000;

    /** EDFlib takes records of up to 10 MiB. */
    private static final int MAX_RECORD_SAMPLES = 3_000_000;

    /** A shorter record would be more time stamp than samples. */
    private static final int MIN_RECORD_SAMPLES = 16;

    private static final double MAX_RECORD_SECONDS = 10;

    /** A millisecond in three hours. */
    private static final double MAX_RATE_ERROR = 1e-7;

    /**
     * One segment, and the filling that follows it up to the end of its record or the start of the next segment.
     *
     * @param joins whether it goes on in the record in which the one before ended
     */
    record Piece(long startNanos, boolean joins, long steps, long fillSteps) {}

    static EdfCopyPlan of(Recording recording, List<SampleReader.Column> columns, Path target) {
        List<Signal> signals = columns.stream()
                .map(column -> recording.signals().get(column.signal()))
                .toList();
        long steps = signals.stream().mapToLong(Signal::samples).reduce(0, ArithmeticUtils::gcd);
        List<long[]> segments = new ArrayList<>();
        long common = steps;
        try (SampleReader reader = recording.samples(columns.subList(0, 1))) {
            while (reader.nextSegment()) {
                Refusal.unless(
                        segments.size() < MAX_SEGMENTS,
                        target + ": would have more than " + MAX_SEGMENTS + " segments; convert it in parts.");
                segments.add(new long[] {
                    reader.segmentStartNanos(),
                    reader.remaining(0) / (signals.get(0).samples() / steps)
                });
                common = ArithmeticUtils.gcd(common, segments.get(segments.size() - 1)[1]);
            }
        }
        List<Long> samplesPerStep =
                signals.stream().map(signal -> signal.samples() / steps).toList();
        double stepSeconds = samplesPerStep.get(0) / signals.get(0).rate().hertz();
        long stepSamples = samplesPerStep.stream().mapToLong(Long::longValue).sum();
        Refusal.unless(
                stepSamples <= MAX_RECORD_SAMPLES,
                target + ": the signals' rates fit no EDF record; choose some with --channels.");
        int recordSteps = recordSteps(stepSeconds, stepSamples, common, steps);
        long recordNanos = Math.round(spelt(recordSteps * stepSeconds) * 1e9);
        EdfCopyPlan plan = new EdfCopyPlan(
                stepSeconds, samplesPerStep, recordSteps, recordNanos, pieces(segments, stepSeconds, recordSteps));
        Refusal.unless(
                plan.records() <= MAX_RECORDS && recordNanos > 0,
                target + ": does not fit EDF's " + MAX_RECORDS + " records; convert it in parts.");
        return plan;
    }

    long records() {
        return pieces.stream().mapToLong(piece -> piece.steps + piece.fillSteps).sum() / recordSteps;
    }

    boolean hasGaps() {
        return pieces.stream().skip(1).anyMatch(piece -> !piece.joins);
    }

    List<Annotation> padding() {
        return pieces.stream()
                .filter(piece -> piece.fillSteps > 0)
                .map(piece -> new Annotation(
                        piece.startNanos / 1e9 + piece.steps * stepSeconds,
                        piece.fillSteps * stepSeconds,
                        EdfRecordPlan.PADDING_TEXT))
                .toList();
    }

    /**
     * First a duration that the header can state, then no filling, then nearness to 1 s, or to 0.1 s if it must fill.
     */
    private static int recordSteps(double stepSeconds, long stepSamples, long commonSteps, long totalSteps) {
        int most = (int) Math.max(
                1, Math.min(MAX_RECORD_SECONDS / stepSeconds, (double) MAX_RECORD_SAMPLES / (double) stepSamples));
        int best = 1;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int steps = 1; steps <= most; steps++) {
            double seconds = steps * stepSeconds;
            boolean fills = commonSteps % steps != 0;
            boolean tiny = steps * stepSamples < MIN_RECORD_SAMPLES || totalSteps / steps > MAX_RECORDS / 2;
            double error = Math.abs(spelt(seconds) / seconds - 1);
            double cost = (error < 1e-12 ? 0 : error < MAX_RATE_ERROR ? 400 : 800 + error * 1e9)
                    + (tiny ? 200 : 0)
                    + (fills ? 100 : 0)
                    + Math.abs(StrictMath.log(fills ? seconds * 10 : seconds));
            if (cost < bestCost) {
                best = steps;
                bestCost = cost;
            }
        }
        return best;
    }

    /** As the header's eight characters give it. */
    private static double spelt(double seconds) {
        double scale = seconds < 10 ? 1e6 : StrictMath.pow(10, 6 - Math.floor(StrictMath.log10(seconds)));
        return Math.rint(seconds * scale) / scale;
    }

    private static List<Piece> pieces(List<long[]> segments, double stepSeconds, int recordSteps) {
        List<Piece> pieces = new ArrayList<>();
        long runNanos = 0;
        long runSteps = 0;
        for (int i = 0; i < segments.size(); i++) {
            boolean joins = runSteps > 0;
            runNanos = joins ? runNanos : segments.get(i)[0];
            runSteps += segments.get(i)[1];
            long toRecordEnd = Math.floorMod(-runSteps, recordSteps);
            double toNext = i + 1 < segments.size()
                    ? (segments.get(i + 1)[0] - runNanos) / 1e9 / stepSeconds - (double) runSteps
                    : Double.POSITIVE_INFINITY;
            boolean joined = toNext < (double) toRecordEnd + 1e-3;
            long fill = joined ? Math.max(0, Math.round(toNext)) : toRecordEnd;
            pieces.add(new Piece(segments.get(i)[0], joins, segments.get(i)[1], fill));
            runSteps = joined ? runSteps + fill : 0;
        }
        return pieces;
    }
}
