package org.ictus.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.SignalSpec;
import org.ictus.vector.Vectors;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the {@link Workload} under JMH, and beside it in C and SciPy. A baseline counts only if its sums agree. */
final class Throughput {
    /** What single precision may be off by. */
    private static final double FLOAT_TOLERANCE = 1e-3;

    private final ProcessLauncher launcher;
    private final long checksum = Workload.checksum(false);
    private final Map<String, Double> samplesPerSecond = new LinkedHashMap<>();

    private Throughput(ProcessLauncher launcher) {
        this.launcher = launcher;
    }

    static MarkdownTable measure(ProcessLauncher launcher) throws IOException, InterruptedException, RunnerException {
        Throughput all = new Throughput(launcher);
        Refusal.unless(
                Workload.checksum(true) == all.checksum, "the vector path's sums differ from the scalar path's.");
        double reference = all.inC("C, the same arithmetic, -O2", 0, "-O2");
        all.inC("C, the same arithmetic, -O3 -march=native", 0, "-O3", "-march=native");
        all.inC("C, single precision, -O2", FLOAT_TOLERANCE, "-O2", "-DFLOATS");
        all.inSciPy("SciPy, blocks of 1 ms", Workload.BLOCK_FRAMES);
        all.inSciPy("SciPy, blocks of 100 ms", 100 * Workload.BLOCK_FRAMES);
        launcher.say("Running JMH");
        MarkdownTable table = new MarkdownTable("Program", "Million samples a second", "Times the first");
        Runner jmh = new Runner(new OptionsBuilder()
                .include(Workload.class.getName())
                .output(launcher.file("jmh.log").toString())
                .shouldFailOnError(true)
                .build());
        for (RunResult run : jmh.run()) {
            String name =
                    Boolean.parseBoolean(run.getParams().getParam("vectors")) ? "Ictus, vectors" : "Ictus, scalar";
            all.samplesPerSecond.put(name, run.getPrimaryResult().getScore());
            table.note(String.format(
                    Locale.ROOT,
                    "%s: ± %.0f %% at 99.9 %% confidence.",
                    name,
                    100
                            * run.getPrimaryResult().getScoreError()
                            / run.getPrimaryResult().getScore()));
        }
        all.samplesPerSecond.forEach((name, rate) -> table.row(name, rate / 1e6, rate / reference));
        table.note("A vector holds " + lanes() + " channels here.");
        return table;
    }

    private static int lanes() {
        return IntStream.rangeClosed(1, SignalSpec.MAX_CHANNELS)
                .filter(channels -> Vectors.fastest().covered(channels) > 0)
                .findFirst()
                .orElse(0);
    }

    private double inC(String name, double tolerance, String... flags) throws IOException, InterruptedException {
        Path program = launcher.file("workload");
        launcher.other(Stream.concat(
                                Stream.of("cc", launcher.source("benchmarks/baselines/workload.c"), "-o", program),
                                Stream.of(flags))
                        .toArray())
                .finish();
        return baseline(name, tolerance, Stream.concat(Stream.of(program), coefficients()));
    }

    private void inSciPy(String name, int blockFrames) throws IOException, InterruptedException {
        Stream<Object> script = Stream.of("python3", launcher.source("benchmarks/baselines/workload.py"));
        baseline(name, FLOAT_TOLERANCE, Stream.concat(Stream.concat(script, coefficients()), Stream.of(blockFrames)));
    }

    private double baseline(String name, double tolerance, Stream<Object> command)
            throws IOException, InterruptedException {
        launcher.say("Running " + name);
        long[] printed = Stream.of(launcher.other(command.toArray())
                        .finish()
                        .output()
                        .strip()
                        .split(" "))
                .mapToLong(Long::parseLong)
                .toArray();
        Refusal.unless(
                Math.abs(printed[1] - checksum) <= (long) (tolerance * checksum),
                name + " gives " + printed[1] + " where the core gives " + checksum + ".");
        samplesPerSecond.put(name, (double) printed[0]);
        return (double) printed[0];
    }

    private static Stream<Integer> coefficients() {
        Biquad notch = Workload.NOTCH.sections().get(0);
        return Stream.of(notch.b0(), notch.b1(), notch.b2(), notch.a1(), notch.a2());
    }
}
