package org.ictus.host.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ictus.core.Refusal;
import org.ictus.host.report.Axis;
import org.ictus.host.report.Series;
import org.ictus.host.report.TimePlot;

/** The test with the stimulator line wired to an input: how long the board takes to see its own pulses. */
final class LoopbackAnalysis {
    private static final int MIN_PULSES = 3;
    private static final int MIN_QUIET_FRAMES = 10;
    private static final int MIN_HEIGHT_SIGMAS = 10;
    private static final int MIN_HEIGHT_COUNTS = 8;

    private final Capture capture;
    private final Stamps stamps;
    private final String name;
    private final BenchResults results;
    private final double[] microvolts;
    private final long[] pulseNanos;
    /**
     * The frames that arrived after pulse i and before the next run from {@code starts[i]} to {@code starts[i + 1]}.
     */
    private final int[] starts;

    LoopbackAnalysis(Capture capture, Setup.Loopback setup, BenchResults results) {
        this.capture = capture;
        this.stamps = capture.stamps();
        this.name = setup.channel();
        this.results = results;
        this.microvolts = capture.microvolts(capture.channels().indexOf(name));
        int end = framesBy(Long.MAX_VALUE);
        this.pulseNanos = LongStream.of(capture.pulseNanos())
                .filter(nanos -> framesBy(nanos) < end)
                .toArray();
        this.starts = IntStream.concat(LongStream.of(pulseNanos).mapToInt(this::framesBy), IntStream.of(end))
                .toArray();
    }

    void run() {
        Refusal.unless(
                pulseNanos.length >= MIN_PULSES,
                "the capture holds fewer than the " + MIN_PULSES + " pulses that loopback needs; give more --seconds.");
        double[] quiet =
                SampleStatistics.present(Arrays.copyOf(microvolts, starts[0])).toArray();
        Refusal.unless(
                quiet.length >= MIN_QUIET_FRAMES,
                "fewer than " + MIN_QUIET_FRAMES
                        + " frames came before the first pulse, so the idle level is unknown; try again.");
        double idle = SampleStatistics.median(quiet);
        // Signed, so that an inverting input works too.
        double height = SampleStatistics.median(IntStream.range(0, pulseNanos.length)
                .mapToDouble(i -> peak(i, idle))
                .toArray());
        double least = Math.max(
                MIN_HEIGHT_SIGMAS * Math.sqrt(SampleStatistics.variance(quiet)),
                MIN_HEIGHT_COUNTS * capture.microvoltsPerCount());
        if (Math.abs(height) >= least) {
            report(IntStream.range(0, pulseNanos.length)
                    .mapToDouble(i -> latencyMillis(i, idle, height))
                    .toArray());
        } else {
            reportNothingSeen();
        }
        double rateHz = capture.rateHz();
        results.plot(
                "The first pulses on " + name + ", timed from the frame at which the line first rose",
                new TimePlot(-MIN_QUIET_FRAMES / rateHz, (starts[MIN_PULSES] - starts[0]) / rateHz)
                        .values("µV", new Series(-starts[0] / rateHz, rateHz, microvolts), idle + height / 2));
    }

    private void report(double[] latencies) {
        double worst = SampleStatistics.present(latencies).max().orElse(Double.NaN);
        if (Double.isNaN(worst)) {
            reportNothingSeen();
            return;
        }
        int last = latencies.length - 1;
        double leftMillis = (stamps.seenNanos(starts[last + 1] - 1) - pulseNanos[last]) / 1e6;
        // A pulse that the capture ended too soon to see is not a missed one.
        int pulses = Double.isNaN(latencies[last]) && leftMillis < 2 * worst ? last : last + 1;
        int missed = pulses - (int) SampleStatistics.present(latencies).count();
        results.add(
                Reading.of(Quantity.LATENCY, SampleStatistics.median(latencies)).on(name));
        results.add(Reading.of(Quantity.WORST_LATENCY, worst).on(name));
        results.add(Reading.of(Quantity.MISSED_PULSES, missed).on(name).noting("of " + pulses));
        results.plotAgainstLimit(
                "Latency of each pulse",
                Axis.linear("Pulse, counted from 0", 0, last),
                Quantity.WORST_LATENCY,
                latencies);
    }

    private void reportNothingSeen() {
        results.add(Reading.faulty(
                        Quantity.LATENCY,
                        "the pulses do not show; check the wire from the stimulator line and --channel")
                .on(name));
    }

    /** The furthest that the input gets from its idle level, or NaN if every frame after the pulse was lost. */
    private double peak(int pulse, double idle) {
        return SampleStatistics.present(Arrays.copyOfRange(microvolts, starts[pulse], starts[pulse + 1]))
                .map(value -> value - idle)
                .reduce((one, other) -> Math.abs(one) >= Math.abs(other) ? one : other)
                .orElse(Double.NaN);
    }

    /** NaN if the input does not cross half the height. Being beyond it already is not a crossing. */
    private double latencyMillis(int pulse, double idle, double height) {
        boolean wasIdle = false;
        for (int frame = starts[pulse] - 1; frame < starts[pulse + 1]; frame++) {
            double share = (microvolts[frame] - idle) / height;
            if (share >= 0.5 && wasIdle) {
                return (stamps.seenNanos(frame) - pulseNanos[pulse]) / 1e6;
            }
            wasIdle = Double.isNaN(share) || share < 0.5;
        }
        return Double.NaN;
    }

    private int framesBy(long nanos) {
        return (int) Math.min(capture.frames(), stamps.framesBy(nanos));
    }
}
