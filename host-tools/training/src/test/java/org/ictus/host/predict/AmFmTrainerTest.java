package org.ictus.host.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.predict.Epochs;
import org.ictus.core.predict.Outlook;
import org.ictus.core.signal.Quality;
import org.ictus.device.profile.Profiles;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.score.Phases;
import org.ictus.host.svm.Confusion;
import org.ictus.host.train.FeatureTrace;
import org.ictus.host.train.FeatureTrace.Step;
import org.ictus.host.train.Fold;
import org.junit.jupiter.api.Test;

/** The trainer and its folds on made-up levels, which are far quicker than EEG. */
class AmFmTrainerTest {
    private static final Outlook OUTLOOK = new Outlook(5, 120, 125);
    private static final PredictorTrainer TRAINER =
            PredictionMethod.AM_FM.trainer(Map.of("vector-epochs", 3, "grid-step", 10, "most-vectors", 40));
    private static final FrontEndSpec FRONT_END = TRAINER.frontEnd(
            SignalDesign.forDetection(Profiles.load("12bit-200hz"), SignalDesign.Channel.referential(List.of("E")))
                    .toSpec());
    private static final int PLANTED_MEASURE = 7;

    @Test
    void eliminationKeepsThePlantedMeasureLongest() {
        PredictorData data = data(1, 300);
        Epochs epochs = EpochSamples.fit(data, 3);

        AmFmSearch.Ranking ranking = AmFmSearch.Ranking.of(EpochSamples.of(data, epochs), epochs);

        assertThat(ranking.frequencies().subList(0, 3)).containsExactlyInAnyOrder(7, 17, 27);
    }

    @Test
    void fiveMinuteVectorsHaveThePapersMixes() {
        AmFmSearch search = new AmFmSearch(List.of(), EpochSamples.fit(data(1, 0), 60), Confusion::f2, 1);

        assertThat(search.mixes())
                .hasSize(27)
                .contains(new AmFmSearch.Mix(10, 90), new AmFmSearch.Mix(100, 100), new AmFmSearch.Mix(270, 30));
    }

    @Test
    void foldsShareNoStepAndHoldOutEveryLeadSeizureOnce() {
        PredictorData data = data(2, 0);
        List<Fold<PredictorData>> folds = data.folds(5);

        assertThat(folds).hasSize(5);
        for (Fold<PredictorData> fold : folds) {
            Set<Step> training = Set.copyOf(steps(fold.training()));
            assertThat(steps(fold.heldOut())).isNotEmpty().noneMatch(training::contains);
            // The filters carry the end of one epoch into the next.
            Set<Long> frames = training.stream().map(Step::frame).collect(Collectors.toSet());
            assertThat(steps(fold.heldOut()))
                    .noneMatch(step ->
                            frames.contains(step.frame() - data.frontEnd().stepFrames()));
        }
        assertThat(folds.stream()
                        .mapToInt(fold -> fold.heldOut().leadSeizures())
                        .sum())
                .isEqualTo(data.leadSeizures());
    }

    @Test
    void validationFindsAPlantedChangeAndSeldomOneThatIsNotThere() {
        assertThat(beatsChance(data(1, 300))).isTrue();
        // At a true rate of 5 %, three or more of ten come once in 87 tries.
        assertThat(IntStream.range(0, 10)
                        .filter(seed -> beatsChance(data(seed, 0)))
                        .count())
                .isLessThan(3);
    }

    private static boolean beatsChance(PredictorData data) {
        return PredictionTraining.validate(TRAINER, data, work -> {}).figures().beatsChance();
    }

    private static List<Step> steps(PredictorData data) {
        return data.spans().stream().flatMap(span -> span.steps().stream()).toList();
    }

    /** Two hours of levels that wander slowly, which is what flatters a careless validation. */
    private static PredictorData data(long seed, int preictalRise) {
        SplittableRandom random = new SplittableRandom(seed);
        Events labels = new Events(
                DoubleStream.iterate(300, t -> t < 7100, t -> t + 30 - 450 * Math.log(random.nextDouble()))
                        .mapToObj(onset -> new Event(onset, 20, List.of()))
                        .toList(),
                7200,
                Optional.empty());
        Phases phases = new Phases(labels, OUTLOOK);
        double[] wander = new double[10];
        FeatureTrace trace = new FeatureTrace(0, FRONT_END, new Events(List.of(), 1, Optional.empty()));
        for (long seconds = 5; seconds <= 7200; seconds += 5) {
            Arrays.setAll(wander, measure -> 0.9 * wander[measure] + random.nextDouble(-50, 50));
            int rise = phases.at((double) seconds) == Phases.Phase.PREICTAL ? preictalRise : 0;
            trace.add(
                    200 * seconds,
                    new Window() {
                        @Override
                        public int level(int measure, int channel) {
                            return 15_000 + (int) wander[measure] + (measure == PLANTED_MEASURE ? rise : 0);
                        }

                        @Override
                        public Quality quality(int channel) {
                            return Quality.GOOD;
                        }
                    },
                    false);
        }
        return new PredictorData(
                FRONT_END, List.of(new PredictorSpan(FRONT_END, trace.toList(), labels, phases)), OUTLOOK, seed);
    }
}
