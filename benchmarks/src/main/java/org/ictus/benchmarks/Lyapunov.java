package org.ictus.benchmarks;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profiles;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.VirtualAnimal;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * STLmax at the paper's settings on 32 channels of the synthetic animal, a frame at a time. Noise would not do, since
 * the time depends on how many neighbours pass the screen. An operation is a frame.
 */
@State(Scope.Thread)
@Fork(2)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class Lyapunov {
    private static final int RATE_HZ = 200;
    private static final int CHANNELS = 32;
    private static final int WINDOW_FRAMES = 2048;
    private static final int FRAMES = 6 * WINDOW_FRAMES;

    private final VirtualAnimal animal =
            new VirtualAnimal(AnimalSettings.defaults(1).withChannels(CHANNELS), RATE_HZ, FRAMES);
    private final int[][] frames =
            IntStream.range(0, FRAMES).mapToObj(unused -> nextFrame()).toArray(int[][]::new);
    private final FrontEnd frontEnd = new FrontEnd(spec(), (endFrame, window) -> this.total += window.value(0, 0));
    private long frame;
    private long total;

    /** For JMH. */
    public Lyapunov() {}

    static MarkdownTable measure(ProcessLauncher launcher) throws RunnerException {
        launcher.say("Running JMH on STLmax");
        MarkdownTable table = new MarkdownTable("STLmax on 32 channels at 200 Hz", "Times real time");
        table.row("With the firmware's compiler", timesRealTime(launcher, 1));
        table.row("With the host's", timesRealTime(launcher, 4));
        return table;
    }

    @Benchmark
    @OperationsPerInvocation(FRAMES)
    public long run() {
        for (int[] counts : frames) {
            frontEnd.process(frame++, counts, 1);
        }
        return total;
    }

    private static double timesRealTime(ProcessLauncher launcher, int compilerTier) throws RunnerException {
        Runner jmh = new Runner(new OptionsBuilder()
                .include(Lyapunov.class.getName())
                .jvmArgsAppend("-XX:TieredStopAtLevel=" + compilerTier)
                .output(launcher.file("jmh.log").toString())
                .shouldFailOnError(true)
                .build());
        return jmh.runSingle().getPrimaryResult().getScore() / RATE_HZ;
    }

    private FrontEndSpec spec() {
        SignalSpec signal = new SignalSpec(
                Profiles.load("12bit-200hz").converter(),
                animal.channelNames(),
                IntStream.range(0, CHANNELS).mapToObj(Derivation::referential).toList(),
                List.of(),
                List.of());
        return new FrontEndSpec(
                signal, new WindowSpec(WINDOW_FRAMES, 1, 0, List.of(new Measure(Feature.STLMAX, Filter.NONE))));
    }

    /** That profile counts microvolts, in 12 bits. */
    private int[] nextFrame() {
        double[] microvolts = new double[CHANNELS];
        animal.read(microvolts, 1);
        return DoubleStream.of(microvolts)
                .mapToInt(value -> (int) Math.max(-2048, Math.min(2047, Math.round(value))))
                .toArray();
    }
}
