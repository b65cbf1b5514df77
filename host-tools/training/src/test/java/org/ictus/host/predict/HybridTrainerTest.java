package org.ictus.host.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.detect.Window;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.hybrid.Family;
import org.ictus.core.pipeline.FrameSink;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profiles;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Preictal;
import org.ictus.host.animal.VirtualAnimal;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.hybrid.Epoch;
import org.ictus.host.hybrid.Epochs;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;
import org.ictus.host.replay.ForecastLog;
import org.ictus.host.score.Phases;
import org.ictus.host.score.PredictionFigures;
import org.ictus.host.score.PredictionScore;
import org.ictus.host.train.FeatureTrace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HybridTrainerTest {
    private static final int RATE_HZ = 200;
    private static final Outlook OUTLOOK = new Outlook(30, 360, 390);
    private static final Map<String, Integer> BRIEF = Map.of("record-minutes", 3, "baseline-records", 8);

    private final PredictorTrainer trainer = PredictionMethod.HYBRID_GA.trainer(BRIEF);

    /** Good signal with one level for everything. */
    private record Even(int level) implements Window {
        @Override
        public int level(int measure, int channel) {
            return level;
        }

        @Override
        public Quality quality(int channel) {
            return Quality.GOOD;
        }
    }

    @Test
    void findsThePlantedChannelBeatsChanceOnAFreshDayAndWarnsOnTheDeviceAsInTraining() {
        AnimalSettings animal = AnimalSettings.defaults(1)
                .withChannels(3)
                .withSeizuresPerDay(72)
                .withPreictal(new Preictal(Set.of(Preictal.Change.BURSTS), List.of(2), 6, 1));
        FrontEndSpec frontEnd = trainer.frontEnd(signal(3));
        PredictorSpan day = record(animal, frontEnd);
        PredictorSpec fitted = trainer.fit(new PredictorData(frontEnd, List.of(day), OUTLOOK, 1));
        PredictionSpec shipped = trainer.forDevice(new PredictionSpec(frontEnd, fitted));

        assertThat(shipped.frontEnd().signal().channelName(0)).isEqualTo("EEG2-EEG3");
        assertThat(shipped.frontEnd().signal().channels()).isOne();
        assertThat(onDevice(animal, shipped).forecast().warnings())
                .isNotEmpty()
                .isEqualTo(day.forecast(fitted).warnings());
        Day fresh = onDevice(animal.withDay(1), shipped);
        PredictionFigures figures =
                PredictionScore.of(fresh.labels(), fresh.forecast()).figures();
        assertThat(figures.pValue()).as(figures.summary()).isLessThan(0.05);
    }

    /** A wandering level is what fools a search that is scored on what it learnt from. */
    @Test
    @Tag("slow")
    void withNothingToFindItSeldomClaimsToBeatChance() {
        long claims = IntStream.range(0, 3)
                .mapToObj(seed -> {
                    Random random = new Random(seed);
                    double[] wander = {0};
                    return data(
                            step -> 20_000 + (int) (wander[0] = 0.99 * wander[0] + 30 * random.nextGaussian()),
                            IntStream.range(1, 7)
                                    .map(n -> 1500 * n + random.nextInt(900))
                                    .toArray());
                })
                .filter(data -> PredictionTraining.validate(trainer, data, work -> {})
                        .figures()
                        .beatsChance())
                .count();
        assertThat(claims).isLessThanOrEqualTo(1);
    }

    @Test
    void recordsComeFromBeforeLeadSeizuresAndFromFarFromAny() {
        // The first is too early for a record, and the third is no lead seizure.
        PredictorData data = data(step -> step, 100, 2000, 2300, 9000);
        Epochs far = new EpochPicker(72, 5, 2800).pick(data);
        assertThat(far.preictal()).extracting(HybridTrainerTest::startSeconds).containsExactly(1790.0, 8790.0);
        assertThat(far.baseline())
                .hasSize(5)
                .allMatch(epoch -> startSeconds(epoch) >= 2330 + 2800 && startSeconds(epoch) + 177.5 <= 9000 - 2800);
        assertThat(new EpochPicker(72, 6, 2800).pick(data).baseline())
                .hasSize(6)
                .allMatch(epoch -> startSeconds(epoch) >= 2330 + 1400)
                .anyMatch(epoch -> startSeconds(epoch) < 2330 + 2800);
    }

    @Test
    void surrogatesAreReportedApartAndTooLittleIsRefused() {
        Random random = new Random(1);
        PredictorData data = data(
                step -> (step % 600 > 450 ? 22_000 : 20_000) + random.nextInt(99), 1500, 3000, 4500, 6000, 7500, 9000);
        assertThat(trainer.remark(data).orElseThrow())
                .contains("warned of 5 of 5 surrogate records drawn between 2 held-out ones, and of 2 of those");
        assertThatThrownBy(() -> trainer.fit(data(step -> step, 100, 2000)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("one has 1 and 8");
    }

    private record Day(Events labels, Forecast forecast) {}

    private static double startSeconds(Epoch epoch) {
        return 2.5 * epoch.windows().get(0).level(0, 0);
    }

    private PredictorData data(IntUnaryOperator levelOfStep, int... onsetSeconds) {
        FrontEndSpec frontEnd = trainer.frontEnd(signal(1));
        FeatureTrace trace = new FeatureTrace(0, frontEnd, new Events(List.of(), 1, Optional.empty()));
        IntStream.rangeClosed(1, 4000)
                .forEach(step -> trace.add(500L * step, new Even(levelOfStep.applyAsInt(step)), false));
        Events labels = new Events(
                IntStream.of(onsetSeconds)
                        .mapToObj(onset -> new Event(onset, 30, List.of()))
                        .toList(),
                10_000,
                Optional.empty());
        return new PredictorData(
                frontEnd,
                List.of(new PredictorSpan(frontEnd, trace.toList(), labels, new Phases(labels, OUTLOOK))),
                OUTLOOK,
                1);
    }

    private static PredictorSpan record(AnimalSettings animal, FrontEndSpec frontEnd) {
        FeatureTrace trace = new FeatureTrace(0, frontEnd, new Events(List.of(), 1, Optional.empty()));
        Events labels = play(animal, new FrontEnd(frontEnd, (frame, window) -> trace.add(frame, window, false)));
        return new PredictorSpan(frontEnd, trace.toList(), labels, new Phases(labels, OUTLOOK));
    }

    /** Beside a detector that never fires, and by way of the numbers that an image stores. */
    private static Day onDevice(AnimalSettings animal, PredictionSpec shipped) {
        Forecaster stored = shipped.predictor().forecaster();
        PredictionSpec loaded = new PredictionSpec(
                shipped.frontEnd(),
                new PredictorSpec(
                        Forecaster.of(stored.id(), stored.numbers()),
                        shipped.predictor().decision(),
                        OUTLOOK));
        PipelineSpec silent = new PipelineSpec(
                new FrontEndSpec(signal(animal.channels()), new WindowSpec(500, 1, 0, Family.MEASURES.subList(0, 1))),
                new DetectorSpec(
                        List.of(new Rule(List.of(new Rule.Term(new Statistic(0, 0, 1, 0, 0), 1)))),
                        new DecisionSpec(DecisionSpec.MAX_SCORE, 1, 1, 1, 0, 1, 0)));
        ForecastLog log = new ForecastLog(loaded);
        Events labels = play(animal, new Pipeline(silent.with(loaded), new PipelineListener() {
            @Override
            public void forecast(long frame, Window window, boolean seizure, int score) {
                log.forecast(frame, window, seizure, score);
            }

            @Override
            public void warning(long frame, int score) {
                log.warning(frame, score);
            }
        }));
        return new Day(labels, log.toForecast());
    }

    private static Events play(AnimalSettings settings, FrameSink sink) {
        int seconds = 9000;
        VirtualAnimal animal = new VirtualAnimal(settings, RATE_HZ, (long) RATE_HZ * seconds);
        List<Event> seizures = new ArrayList<>();
        animal.onSeizure(
                seizure -> seizures.add(new Event(seizure.onsetSeconds(), seizure.durationSeconds(), List.of())));
        double[] microvolts = new double[RATE_HZ * settings.channels()];
        int[] counts = new int[microvolts.length];
        for (long second = 0; second < seconds; second++) {
            animal.read(microvolts, RATE_HZ);
            Arrays.setAll(counts, i -> (int) Math.round(microvolts[i]));
            sink.process(second * RATE_HZ, counts, RATE_HZ);
        }
        return new Events(seizures, seconds, Optional.empty());
    }

    private static SignalSpec signal(int inputs) {
        List<String> names =
                IntStream.rangeClosed(1, inputs).mapToObj(n -> "EEG" + n).toList();
        return SignalDesign.forDetection(Profiles.load("12bit-200hz"), SignalDesign.Channel.referential(names))
                .toSpec();
    }
}
