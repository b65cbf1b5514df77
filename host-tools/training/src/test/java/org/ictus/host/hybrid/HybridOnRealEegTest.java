package org.ictus.host.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.Family;
import org.ictus.core.hybrid.WindowStatistic;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.HybridForecaster;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profiles;
import org.ictus.device.units.Units;
import org.ictus.host.Shared;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The device's integers against double precision, from the same counts to the network's call on each window. */
class HybridOnRealEegTest {
    private static final int FIRST_STEP = 4;
    private static final int MOST_SECONDS = 900;
    private static final int PACKET = 5;
    private static final WindowStatistic[] STATISTICS = WindowStatistic.values();

    private final List<Levels> windows = new ArrayList<>();

    /** Each family has a channel of {@link #windows}, and a place in each row here. */
    private final List<long[]> values = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"chb01-long/test/seizure.edf", "mouse-200hz/test/seizure.edf"})
    @Tag("slow")
    void featuresAreWithinTheirBoundsAndCallsAgree(String file) {
        double[] x = measure(file);
        int calls = 0;
        int alike = 0;
        for (int f = 0; f < Family.values().length; f++) {
            Family family = Family.values()[f];
            double[] exact = Doubles.firstLevel(family, PACKET, x, FIRST_STEP);
            checkFirstLevel(family, f, exact);
            for (int s = 0; s < STATISTICS.length; s++) {
                // Every statistic has its turn at both levels.
                Derived feature =
                        new Derived(family, 0, f, STATISTICS[s], STATISTICS[(s + 2 * f + 1) % STATISTICS.length]);
                checkStatistic(feature);
                double[] third = Doubles.slide(feature.third(), Doubles.slide(feature.second(), exact));
                calls += third.length;
                alike += callsAlike(feature, third);
            }
        }
        assertThat((double) alike / calls).isGreaterThanOrEqualTo(0.99);
    }

    private void checkFirstLevel(Family family, int column, double[] exact) {
        double worst = 0;
        for (int step = 0; step < exact.length; step++) {
            long value = values.get(step)[column];
            worst = Math.max(
                    worst, Math.abs((family == Family.SIXTH_POWER ? Units.wide(value) : value) / exact[step] - 1));
            assertThat(Units.wide(family.valueAt(windows.get(step).level(0, column))))
                    .isCloseTo(exact[step], withinPercentage(family == Family.SIXTH_POWER ? 0.2 : 0.05));
        }
        assertThat(worst)
                .as("%s", family)
                .isLessThanOrEqualTo(
                        switch (family) {
                            case CURVE_LENGTH, ENERGY -> 0;
                            case SIXTH_POWER -> 1e-9;
                            case NONLINEAR_ENERGY, SPECTRAL_ENTROPY -> 2e-5;
                            case WAVELET_PACKETS -> 2e-4;
                        });
    }

    /** Of the same values, and against the largest result, since some pass through zero. */
    private void checkStatistic(Derived feature) {
        Epoch all = part(0, windows.size());
        double[] exact = Doubles.slide(
                feature.second(),
                all.levels(feature)
                        .mapToLong(feature.family()::valueAt)
                        .mapToDouble(Units::wide)
                        .toArray());
        double largest = DoubleStream.of(exact).map(Math::abs).max().orElseThrow();
        assertThat(LongStream.of(all.secondLevel(feature))
                        .mapToDouble(Units::wide)
                        .toArray())
                .as("%s", feature)
                .containsExactly(exact, within(1e-6 * largest));
    }

    /** The network learns to tell the second half from the first, which puts many windows near its boundary. */
    private int callsAlike(Derived feature, double[] third) {
        List<Epoch> quarters = IntStream.range(0, 4)
                .mapToObj(i -> part(i * windows.size() / 4, (i + 1) * windows.size() / 4))
                .toList();
        HybridForecaster fitted = Network.fit(
                        List.of(feature), new Epochs(quarters.subList(2, 4), quarters.subList(0, 2), 6))
                .orElseThrow()
                .forecaster();
        Forecaster.Run run = new HybridForecaster(fitted.inputs(), fitted.network(), 1).start();
        int[] scores =
                windows.stream().mapToInt(window -> run.step(window, false)).toArray();
        int alike = (int) IntStream.range(0, third.length)
                .filter(i -> (scores[i + Derived.SPAN_STEPS - 1] > 0) == Doubles.preictal(fitted, third[i]))
                .count();
        return alike;
    }

    private Epoch part(int from, int to) {
        return Levels.epoch(to - from, step -> windows.get(from + step));
    }

    /** Runs the front end, and returns its samples. */
    private double[] measure(String file) {
        Recording recording = Recording.open(Shared.path("recordings").resolve(file), warning -> {});
        List<String> name = Channels.voltages(recording, null, warning -> {}).subList(0, 1);
        SignalSpec signal = new SignalDesign(
                        Profiles.load("12bit-200hz"), SignalDesign.Channel.referential(name), 200, 0, List.of())
                .toSpec();
        List<Measure> measures = Stream.of(Family.values())
                .map(family -> Family.MEASURES.get(family.firstMeasure()).with("packet", PACKET))
                .toList();
        FrontEnd frontEnd = new FrontEnd(
                new FrontEndSpec(signal, new WindowSpec(Doubles.STEP, 4, 0, measures)), (frame, window) -> {
                    if (frame > (long) FIRST_STEP * Doubles.STEP) {
                        windows.add(new Levels(IntStream.range(0, 6)
                                .map(m -> window.level(m, 0))
                                .toArray()));
                        values.add(IntStream.range(0, 6)
                                .mapToLong(m -> window.value(m, 0))
                                .toArray());
                    }
                });
        DoubleStream.Builder samples = DoubleStream.builder();
        new Playback(signal, null, 256, Feedback.SILENT)
                .playStart(recording, 200L * MOST_SECONDS, (frame, counts, frames) -> {
                    frontEnd.process(frame, counts, frames);
                    Arrays.stream(counts, 0, frames).forEach(count -> samples.add(16.0 * count));
                });
        return samples.build().toArray();
    }
}
