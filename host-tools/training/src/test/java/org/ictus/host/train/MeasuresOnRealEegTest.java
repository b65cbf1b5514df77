package org.ictus.host.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.formula.Formula;
import org.ictus.core.formula.Instruction;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.units.Units;
import org.ictus.host.Shared;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The core's measures against double precision on the same counts, over the spans that docs/methods.md states. */
@ParameterizedClass
@CsvSource({
    "bonn/train/clips001.edf, 12bit-200hz",
    "chb01/train/chb01_03.edf, 12bit-200hz",
    "mouse-200hz/train/baseline.edf, 12bit-200hz",
    "rodent-5khz/train/onset01.edf, 16bit-12khz"
})
class MeasuresOnRealEegTest {
    private static final int MOST_SECONDS = 100;

    private final SignalSpec signal;
    private final int rateHz;
    private final int[] counts;
    private final double[] microvolts;

    MeasuresOnRealEegTest(String file, String profileName) {
        Recording recording = Recording.open(Shared.path("recordings").resolve(file), warning -> {});
        Profile profile = Profiles.load(profileName);
        List<String> first = Channels.voltages(recording, null, warning -> {}).subList(0, 1);
        this.rateHz = profile.converter().rateHz();
        this.signal = new SignalDesign(profile, SignalDesign.Channel.referential(first), rateHz, 0, List.of()).toSpec();
        IntStream.Builder all = IntStream.builder();
        new Playback(signal, null, 256, Feedback.SILENT)
                .playStart(
                        recording,
                        (long) MOST_SECONDS * rateHz,
                        (frame, block, frames) ->
                                Arrays.stream(block, 0, frames).forEach(all));
        this.counts = all.build().toArray();
        this.microvolts = Arrays.stream(counts)
                .mapToDouble(c -> c * Units.microvoltsPerCount(profile.converter()))
                .toArray();
    }

    @Test
    void embeddingDelay() {
        int every = Math.max(1, rateHz / 1000);

        assertBelow(0, delayErrorsMillis(every));
        // Against every sample and every lag, a flat curve now and then has its first minimum elsewhere.
        double[] errors = delayErrorsMillis(1);
        assertThat(Arrays.stream(errors).filter(error -> error > 1).count()).isLessThanOrEqualTo(errors.length / 5);
    }

    /** Two scales can all but tie, so the measure of error is how far the chosen one falls short of the best. */
    @Test
    void waveletScale() {
        double[] errors = errors(new Measure(Feature.WAVELET_SCALE, Filter.NONE), (end, hertz) -> {
            double best = IntStream.rangeClosed(0, 16)
                    .mapToDouble(k -> waveletSize(end, 2 * Math.pow(2, k / 4.0)))
                    .max()
                    .orElseThrow();
            return 1 - waveletSize(end, hertz) / best;
        });
        assertBelow(0.01, errors);
    }

    @Test
    void hurstScale() {
        double[] errors = errors(new Measure(Feature.HURST_SCALE, Filter.NONE), (end, scale) -> {
            SimpleRegression line = new SimpleRegression();
            for (int halvings = 0; halvings < 5; halvings++) {
                int length = rateHz >> halvings;
                double mean = IntStream.range((end - 10 * rateHz) / length, end / length)
                        .mapToDouble(segment -> Textbook.rescaledRange(span(segment * length, length)))
                        .average()
                        .orElseThrow();
                line.addData(Math.log((double) length / rateHz), Math.log(mean));
            }
            return scale / Math.exp(line.getIntercept()) - 1;
        });
        assertBelow(1e-4, errors);
    }

    @Test
    void autocorrelationAndVarianceEnergy() {
        int group = rateHz / 20;

        assertBelow(
                1e-12,
                errors(
                        new Measure(Feature.AUTOCORRELATION, Filter.NONE),
                        (end, value) -> value / Textbook.autocorrelation(span(end, 202 * group), group) - 1));
        assertBelow(
                1e-6,
                errors(
                        new Measure(Feature.VARIANCE_ENERGY, Filter.NONE),
                        (end, value) -> value / Textbook.varianceEnergy(span(end, 10 * rateHz + 1)) - 1));
    }

    @Test
    void halfWavesAndSpikeTrains() {
        int[] waves = Textbook.halfWaves(microvolts, 50, 10, 3 * rateHz / 200, rateHz / 8)
                .toArray();
        int[] spikes = Textbook.trainSpikes(microvolts, 50, 3 * rateHz / 200, 2 * rateHz / 25, rateHz / 5)
                .toArray();
        Measure halfWave = new Measure(Feature.HALF_WAVE, Filter.NONE)
                .with("amplitude-uv", 50)
                .with("hysteresis-uv", 10);
        Measure train = new Measure(Feature.SPIKE_TRAIN, Filter.NONE).with("amplitude-uv", 50);

        assertThat(waves).isNotEmpty();
        assertBelow(0, errors(halfWave, (end, rate) -> rate - perSecond(waves, end)));
        assertBelow(0, errors(train, (end, rate) -> rate - perSecond(spikes, end)));
    }

    /** The second feature of the paper's patient A, with a quotient and two logarithms, and the first of patient B. */
    @Test
    void formulas() {
        Formula logarithms = new Formula(
                11, Stream.of(1, 12, 3, 4, 6, 9, 12).map(Instruction::byCode).toList());
        Formula square = new Formula(
                19, Stream.of(0, 4, 15, 5, 9, 7, 16).map(Instruction::byCode).toList());

        assertBelow(
                0.03,
                errors(
                        Measure.of(1, logarithms, Filter.NONE),
                        (end, value) -> value
                                - mean(
                                        end,
                                        n -> log2(quotient(log2(counts[n - 11]), counts[n - 33] + counts[n - 44])))));
        assertBelow(
                1e-5,
                errors(
                        Measure.of(1, square, Filter.NONE),
                        (end, value) -> value
                                        / mean(
                                                end,
                                                n -> Math.pow(
                                                        counts[n]
                                                                - quotient(
                                                                        Math.sqrt(Math.abs(counts[n - 76])),
                                                                        counts[n - 95]),
                                                        2))
                                - 1));
    }

    private static void assertBelow(double bound, double[] errors) {
        assertThat(errors).isNotEmpty();
        assertThat(StatUtils.max(errors)).isLessThanOrEqualTo(bound);
    }

    /** The size of the error of each window whose references lie within the signal. */
    private double[] errors(Measure measure, ToDoubleBiFunction<Integer, Double> errorAtEnd) {
        FrontEndSpec spec = new FrontEndSpec(signal, new WindowSpec(2 * rateHz, 5, 1, List.of(measure)));
        DoubleStream.Builder errors = DoubleStream.builder();
        new FrontEnd(spec, (frame, window) -> {
                    if (frame >= 12L * rateHz && frame + rateHz / 2 < counts.length) {
                        double value = new Units(spec).value(0, (double) window.value(0, 0));
                        errors.add(Math.abs(errorAtEnd.applyAsDouble((int) frame, value)));
                    }
                })
                .process(0, counts, counts.length);
        return errors.build().toArray();
    }

    private double[] delayErrorsMillis(int every) {
        int keptHz = rateHz / every;
        return errors(new Measure(Feature.EMBEDDING_DELAY, Filter.NONE), (end, millis) -> {
            double[] window = span(end - rateHz / 4, 10 * rateHz);
            double[] kept = IntStream.rangeClosed(1, 10 * keptHz)
                    .mapToDouble(i -> window[i * every - 1])
                    .toArray();
            return millis - 1000.0 * Textbook.embeddingDelay(kept, keptHz / 4, keptHz / 200) / keptHz;
        });
    }

    private double waveletSize(int end, double hertz) {
        double scaleSamples = Math.sqrt(2.5) / (2 * Math.PI * hertz) * rateHz;
        int late = (int) Math.ceil(4.5 * scaleSamples);
        int stride = rateHz == 200 ? 1 : (int) (scaleSamples / 8);
        return Textbook.waveletSize(microvolts, end - late - 10 * rateHz, end - late, scaleSamples, stride);
    }

    private double[] span(int end, int samples) {
        return Arrays.copyOfRange(microvolts, end - samples, end);
    }

    private double perSecond(int[] events, int end) {
        return (double) Arrays.stream(events)
                        .filter(n -> n >= end - 10 * rateHz && n < end)
                        .count()
                / 10;
    }

    private double mean(int end, IntToDoubleFunction term) {
        return IntStream.range(end - 10 * rateHz, end)
                .mapToDouble(term)
                .average()
                .orElseThrow();
    }

    private static double log2(double value) {
        return value == 0 ? 0 : Math.log(Math.abs(value)) / Math.log(2);
    }

    private static double quotient(double dividend, double divisor) {
        return divisor == 0 ? 1 : dividend / divisor;
    }
}
