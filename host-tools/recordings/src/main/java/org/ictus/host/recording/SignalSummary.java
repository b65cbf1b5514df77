package org.ictus.host.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What one pass over a signal's samples shows.
 *
 * @param mean in the signal's unit; empty for a signal that is not usable
 * @param samplesOutOfRange those beyond the range that the file declares, which are kept as they are
 */
public record SignalSummary(Signal signal, OptionalDouble mean, long samplesOutOfRange, double lowest, double highest) {
    private static final int CHUNK_SAMPLES = 1024;

    /** Reads the whole recording and summarises each signal, in file order. */
    public static List<SignalSummary> of(Recording recording) {
        List<Tally> tallies = recording.signals().stream().map(Tally::new).toList();
        List<SampleReader.Column> columns = IntStream.range(0, tallies.size())
                .mapToObj(signal -> new SampleReader.Column(signal, 1))
                .toList();
        double[] values = new double[CHUNK_SAMPLES];
        try (SampleReader reader = recording.samples(columns)) {
            while (reader.nextSegment()) {
                tallySegment(reader, tallies, values);
            }
        }
        List<SignalSummary> summaries = new ArrayList<>();
        for (Tally tally : tallies) {
            Signal signal = tally.signal;
            summaries.add(
                    signal.usable()
                            ? new SignalSummary(
                                    signal,
                                    OptionalDouble.of(tally.sum / signal.samples()),
                                    tally.outside,
                                    tally.lowest,
                                    tally.highest)
                            : new SignalSummary(signal, OptionalDouble.empty(), 0, 0, 0));
        }
        return summaries;
    }

    /** Each column gives an equal share of what it has left, so all move through the file together. */
    private static void tallySegment(SampleReader reader, List<Tally> tallies, double[] values) {
        long most = IntStream.range(0, tallies.size())
                .mapToLong(reader::remaining)
                .max()
                .orElse(0);
        for (long rounds = (most + CHUNK_SAMPLES - 1) / CHUNK_SAMPLES; rounds > 0; rounds--) {
            for (int column = 0; column < tallies.size(); column++) {
                int count = (int) ((reader.remaining(column) + rounds - 1) / rounds);
                reader.read(column, values, 0, 1, count);
                tallies.get(column).add(values, count);
            }
        }
    }

    private static final class Tally {
        private final Signal signal;
        private final Signal.Range range;
        private double sum;
        private long outside;
        private double lowest = Double.POSITIVE_INFINITY;
        private double highest = Double.NEGATIVE_INFINITY;

        Tally(Signal signal) {
            this.signal = signal;
            this.range = signal.range().orElse(new Signal.Range(0, 0, 0));
        }

        void add(double[] values, int count) {
            // Summing by chunks keeps the rounding error small over billions of samples.
            double chunkSum = 0;
            for (int i = 0; i < count; i++) {
                chunkSum += values[i];
                lowest = Math.min(lowest, values[i]);
                highest = Math.max(highest, values[i]);
                if (values[i] < range.low() || values[i] > range.high()) {
                    outside++;
                }
            }
            sum += chunkSum;
        }
    }
}
