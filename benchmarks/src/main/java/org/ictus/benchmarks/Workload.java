package org.ictus.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profiles;
import org.ictus.host.design.FilterDesign;
import org.ictus.vector.Vectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A notch, then line length, energy and Teager, on 32 channels at 12 kHz in blocks of 1 ms. It is the shipping front
 * end, so unlike the baselines it also checks the rails, judges quality and slides its windows. An operation is a
 * sample.
 */
@State(Scope.Thread)
@Fork(value = 3, jvmArgsAppend = Vectors.JAVA_OPTION)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class Workload {
    static final int RATE_HZ = 12_000;
    static final int BLOCK_FRAMES = 12;
    static final Filter NOTCH = FilterDesign.notch(50, RATE_HZ);

    private static final int CHANNELS = 32;
    private static final int BLOCKS = 100;
    private static final int STEPS_A_SECOND = 4;
    private static final List<Feature> FEATURES = List.of(Feature.LINE_LENGTH, Feature.ENERGY, Feature.TEAGER);

    @Param({"true", "false"})
    public boolean vectors;

    private final int[][] blocks = noise();
    private FrontEnd frontEnd;
    private long frame;
    private long total;

    /** For JMH. */
    public Workload() {}

    /** The total of all sums over the first second, which every baseline must agree with. */
    static long checksum(boolean vectors) {
        Workload workload = new Workload();
        workload.vectors = vectors;
        workload.prepare();
        while (workload.frame < RATE_HZ) {
            workload.run();
        }
        return workload.total;
    }

    @Setup
    public void prepare() {
        SignalSpec signal = new SignalSpec(
                Profiles.load("16bit-12khz").converter(),
                IntStream.range(0, CHANNELS)
                        .mapToObj(channel -> "EEG" + channel)
                        .toList(),
                IntStream.range(0, CHANNELS).mapToObj(Derivation::referential).toList(),
                List.of(),
                List.of(NOTCH));
        WindowSpec windows = new WindowSpec(
                RATE_HZ / STEPS_A_SECOND,
                STEPS_A_SECOND,
                0,
                FEATURES.stream()
                        .map(feature -> new Measure(feature, Filter.NONE))
                        .toList());
        frontEnd = new FrontEnd(
                new FrontEndSpec(signal, windows), this::stepEnded, vectors ? Vectors.fastest() : Lanes.NONE);
    }

    @Benchmark
    @OperationsPerInvocation(BLOCKS * BLOCK_FRAMES * CHANNELS)
    public long run() {
        for (int[] block : blocks) {
            frontEnd.process(frame, block, BLOCK_FRAMES);
            frame += BLOCK_FRAMES;
        }
        return total;
    }

    private void stepEnded(long endFrame, FrontEnd window) {
        total = 0;
        for (int i = 0; i < FEATURES.size() * CHANNELS; i++) {
            total += window.value(i / CHANNELS, i % CHANNELS);
        }
    }

    /** A linear congruential generator, which the baselines can repeat. The first frame is zeros. */
    private static int[][] noise() {
        int[][] blocks = new int[BLOCKS][BLOCK_FRAMES * CHANNELS];
        int state = 1;
        for (int i = CHANNELS; i < BLOCKS * BLOCK_FRAMES * CHANNELS; i++) {
            state = state * 1_664_525 + 1_013_904_223;
            blocks[i / (BLOCK_FRAMES * CHANNELS)][i % (BLOCK_FRAMES * CHANNELS)] = (state >>> 20) - 2048;
        }
        return blocks;
    }
}
