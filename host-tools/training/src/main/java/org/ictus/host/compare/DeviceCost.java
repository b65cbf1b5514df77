package org.ictus.host.compare;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;

/**
 * What an image costs the control thread, by running the device's pipeline on this computer. The times are measured, so
 * unlike all else they vary from run to run.
 *
 * @param cpuMicrosPerSecond for each second of signal
 * @param slowestBlockMicros the most that any one block took
 */
public record DeviceCost(long memoryBytes, double cpuMicrosPerSecond, double slowestBlockMicros) {
    /** Two of the longest usual windows. */
    private static final int SIGNAL_SECONDS = 20;

    private static final int LEAST_PASSES = 5;

    /** Of this thread's own time. Long enough for the compiler to have done with the loop. */
    private static final long LEAST_NANOS = 300_000_000;

    /**
     * Plays the start of {@code recording} again and again in blocks of {@code blockFrames}, and keeps each block's
     * quickest time, which leaves out warming up and other programs.
     */
    public static DeviceCost of(PipelineSpec spec, Playback playback, Recording recording, int blockFrames) {
        int rateHz = spec.signal().converter().rateHz();
        int inputs = spec.signal().inputs().size();
        List<int[]> blocks = new ArrayList<>();
        new Playback(spec.signal(), playback.assumedUnit(), blockFrames, playback.feedback())
                .playStart(
                        recording,
                        (long) SIGNAL_SECONDS * rateHz,
                        (firstFrame, counts, frames) -> blocks.add(Arrays.copyOf(counts, frames * inputs)));
        long[] quickestNanos = new long[blocks.size()];
        Arrays.fill(quickestNanos, Long.MAX_VALUE);
        Pipeline pipeline = new Pipeline(spec, new PipelineListener() {});
        long frame = 0;
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long endNanos = threads.getCurrentThreadCpuTime() + LEAST_NANOS;
        for (int pass = 0; pass < LEAST_PASSES || threads.getCurrentThreadCpuTime() < endNanos; pass++) {
            // A gap, so that steps fall on the same blocks in every pass.
            frame++;
            for (int block = 0; block < quickestNanos.length; block++) {
                int frames = blocks.get(block).length / inputs;
                long beforeNanos = System.nanoTime();
                pipeline.process(frame, blocks.get(block), frames);
                quickestNanos[block] = Math.min(quickestNanos[block], System.nanoTime() - beforeNanos);
                frame += frames;
            }
        }
        double seconds = blocks.stream().mapToDouble(block -> block.length).sum() / inputs / rateHz;
        LongSummaryStatistics nanos = Arrays.stream(quickestNanos).summaryStatistics();
        return new DeviceCost(spec.memoryBytes(), nanos.getSum() / 1e3 / seconds, nanos.getMax() / 1e3);
    }
}
