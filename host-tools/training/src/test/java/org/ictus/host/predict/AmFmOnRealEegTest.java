package org.ictus.host.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ictus.core.feature.Feature;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.predict.Epochs;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profiles;
import org.ictus.device.units.Units;
import org.ictus.host.Shared;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.score.Phases;
import org.ictus.host.svm.GaussianTrial;
import org.ictus.host.svm.Machine;
import org.ictus.host.svm.Sample;
import org.ictus.host.train.FeatureTrace;
import org.ictus.host.train.FeatureTrace.Step;
import org.junit.jupiter.api.Test;

/** The core against double precision, from the same counts to the verdict. */
class AmFmOnRealEegTest {
    private static final int MOST_SECONDS = 600;
    private static final int EPOCH_SAMPLES = 1000;

    /** The verdicts are pooled, since one recording has too few to show a share of 1 %. */
    @Test
    void measuresAreCloseAndVerdictsTheSame() {
        IntSummaryStatistics same = new IntSummaryStatistics();
        Stream.of("chb01/train/chb01_03.edf", "mouse-200hz/train/baseline.edf", "mouse-200hz/test/seizure.edf")
                .forEach(file -> compare(file, same));

        assertThat(same.getAverage()).isGreaterThanOrEqualTo(0.99);
    }

    private static void compare(String file, IntSummaryStatistics same) {
        Recording recording = Recording.open(Shared.path("recordings").resolve(file), warning -> {});
        List<String> first = Channels.voltages(recording, null, warning -> {}).subList(0, 1);
        SignalSpec signal = new SignalDesign(
                        Profiles.load("12bit-200hz"), SignalDesign.Channel.referential(first), 200, 0, List.of())
                .toSpec();
        IntStream.Builder all = IntStream.builder();
        new Playback(signal, null, 256, Feedback.SILENT)
                .playStart(
                        recording,
                        MOST_SECONDS * 200L,
                        (frame, block, frames) ->
                                Arrays.stream(block, 0, frames).forEach(all));
        int[] counts = all.build().toArray();
        FrontEndSpec spec = PredictionMethod.AM_FM.trainer(Map.of()).frontEnd(signal);
        // In the core's units: a sum of Q4 counts, and millihertz.
        double[][] exact = spec.windows().measures().stream()
                .map(measure -> Arrays.stream(TextbookAmFm.epochs(
                                Arrays.stream(counts).asDoubleStream().toArray(), measure, 200, EPOCH_SAMPLES))
                        .map(mean -> mean * (measure.feature() == Feature.ENVELOPE ? 16 * EPOCH_SAMPLES : 1000))
                        .toArray())
                .toArray(double[][]::new);
        FeatureTrace trace = new FeatureTrace(0, spec, new Events(List.of(), 1, Optional.empty()));
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        new FrontEnd(spec, (frame, window) -> {
                    int step = trace.toList().size();
                    for (int measure = 0; step > 0 && measure < exact.length; measure++) {
                        errors.accept(Math.abs(window.value(measure, 0) / exact[measure][step] - 1));
                    }
                    trace.add(frame, window, false);
                })
                .process(0, counts, counts.length);

        assertThat(errors.getMax()).isLessThan(0.03);
        assertThat(errors.getAverage()).isLessThan(0.001);
        compareVerdicts(spec, trace.toList(), exact, same);
    }

    /** The machine is fitted to tell the halves of the recording apart, which puts many windows near its boundary. */
    private static void compareVerdicts(
            FrontEndSpec spec, List<Step> steps, double[][] exact, IntSummaryStatistics same) {
        Outlook outlook = new Outlook(0, 60, 60);
        Events none = new Events(List.of(), MOST_SECONDS, Optional.empty());
        PredictorSpan span = new PredictorSpan(spec, steps, none, new Phases(none, outlook));
        Epochs epochs = EpochSamples.fit(new PredictorData(spec, List.of(span), outlook, 1), 1);
        double[][] points = new double[steps.size()][exact.length];
        List<Sample> samples = new ArrayList<>();
        for (int step = 0; step < steps.size(); step++) {
            for (int m = 0; m < exact.length; m++) {
                double octaves = Math.log(exact[m][step]) / Math.log(2)
                        - epochs.centres().get(m) / 1024.0;
                points[step][m] =
                        Math.max(-2, Math.min(2, octaves * epochs.scales().get(m) / 1024));
            }
            samples.add(
                    new Sample(Arrays.stream(points[step]).mapToInt(Units::q10).toArray(), 2 * step > steps.size()));
        }
        List<Integer> inputs = IntStream.range(0, exact.length).boxed().toList();
        double gamma = AmFmSearch.gamma(1 << 20);
        Machine machine = new GaussianTrial(samples, List.of(), inputs).fit(gamma, 8);
        List<Forecast.Verdict> scores = span.forecast(PredictorSpec.of(
                        AmFmTrainer.quantised(machine, samples, inputs, epochs, 1 << 20), 0, 2, 2, outlook))
                .scores();

        for (Forecast.Verdict verdict : scores) {
            double[] point = points[(int) verdict.seconds() / 5 - 2];
            double score = machine.bias()
                    + machine.supports().stream()
                            .mapToDouble(support -> support.weight()
                                    * Math.exp(
                                            -gamma * Math.pow(MathArrays.distance(point, points[support.sample()]), 2)))
                            .sum();
            same.accept((score > 0) == (verdict.score() > 0) ? 1 : 0);
        }
        assertThat(scores).anyMatch(verdict -> verdict.score() > 0).anyMatch(verdict -> verdict.score() < 0);
    }
}
