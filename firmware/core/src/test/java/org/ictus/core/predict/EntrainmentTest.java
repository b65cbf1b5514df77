package org.ictus.core.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.core.Specs;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Window;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Quality;
import org.junit.jupiter.api.Test;

class EntrainmentTest {
    private static final int WINDOWS = 20;
    private static final Entrainment.Thresholds PAPER = new Entrainment.Thresholds(2726, 2726, 5120);
    private static final Entrainment SPEC = new Entrainment(6, 1, 3, WINDOWS, PAPER, List.of(0, 1, 2));
    private static final int[] APART = {0, 300, 600, 900, 1200, 1500};
    private static final int[] FIRST_ALIKE = {0, 0, 0, 900, 1200, 1500};
    private static final int[] OTHERS_ALIKE = {0, 900, 600, 900, 1200, 900};
    private static final int BAD = -1;

    private final EntrainmentRun run = SPEC.start();
    private final Random random = new Random(1);

    @Test
    void warnsOnceForEachPassageFromApartToEntrained() {
        assertThat(warnings(FIRST_ALIKE, 3 * WINDOWS)).as("never seen apart").isZero();
        for (int passage = 0; passage < 2; passage++) {
            assertThat(warnings(APART, 2 * WINDOWS)).isZero();
            assertThat(warnings(OTHERS_ALIKE, 2 * WINDOWS)).as("not watched").isZero();
            assertThat(warnings(FIRST_ALIKE, 3 * WINDOWS)).isOne();
        }
    }

    @Test
    void aSeizureChoosesTheSitesThatMetBeforeItAndPartedAfter() {
        warnings(OTHERS_ALIKE, 2 * WINDOWS);
        step(APART, true);
        warnings(APART, WINDOWS / 2);
        // A second seizure puts off the choice, but keeps the time before the first.
        step(APART, true);
        for (int step = 0; step <= WINDOWS; step++) {
            assertThat(step(APART, false)).isEqualTo(RunningRule.NO_SCORE);
        }

        assertThat(step(APART, false)).isBetween(-LyapunovProfiles.MAX_INDEX, -1);
        assertThat(run.watched()).containsExactly(1, 3, 5);
        assertThat(warnings(FIRST_ALIKE, 2 * WINDOWS)).isZero();
        assertThat(warnings(OTHERS_ALIKE, 2 * WINDOWS)).isOne();
    }

    @Test
    void theOldSitesStayIfNoneParted() {
        warnings(OTHERS_ALIKE, 2 * WINDOWS);
        step(APART, true);
        warnings(OTHERS_ALIKE, 2 * WINDOWS);

        assertThat(run.watched()).isEqualTo(SPEC.watched());
    }

    @Test
    void aTransitionThatAGapOrADeadSiteHidIsNoWarning() {
        warnings(APART, 2 * WINDOWS);
        run.restart();
        assertThat(warnings(FIRST_ALIKE, 2 * WINDOWS)).isZero();

        warnings(APART, 2 * WINDOWS);
        warnings(new int[] {0, BAD, 0, 0, 0, 0}, WINDOWS);
        assertThat(warnings(FIRST_ALIKE, 2 * WINDOWS)).isZero();
    }

    @Test
    void refusesNumbersThatItCouldNotRun() {
        assertThat(Forecaster.of(SPEC.id(), SPEC.numbers())).isEqualTo(SPEC);
        assertThat(IntStream.of(2, 32, 64, 128).map(Entrainment::largestGroup)).containsExactly(2, 6, 4, 3);
        for (int at = 0; at < SPEC.numbers().size(); at++) {
            for (int wild : new int[] {-1, Integer.MAX_VALUE}) {
                List<Integer> numbers = new ArrayList<>(SPEC.numbers());
                numbers.set(at, wild);
                assertThatThrownBy(() -> Forecaster.of(SPEC.id(), numbers)).isInstanceOf(Refusal.class);
            }
        }
        assertThatThrownBy(() -> SPEC.watching(List.of(0, 1, 1))).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> SPEC.watching(List.of(0, 1))).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> SPEC.requireFits(1, 5)).isInstanceOf(Refusal.class);
    }

    @Test
    void readsSitesAsItWritesThemAndRefusesAnyOthers() {
        Entrainment two = new Entrainment(6, 2, 3, WINDOWS, PAPER, List.of(1, 3, 5, 0, 1, 3));

        assertThat(two.watchedText()).isEqualTo("2+4+6,1+2+4");
        assertThat(two.watching("none").watching("6+2+4,1+2+4")).isEqualTo(two);
        assertThat(two.watching("none").watchedText()).isEqualTo("none");
        for (String text : List.of("", "1+2", "1+2+2", "0+1+2", "1+2+7", "1+2+3,", "1+2+3,1+2+4,1+2+5", "a+b+c")) {
            assertThatThrownBy(() -> two.watching(text)).as(text).isInstanceOf(Refusal.class);
        }
    }

    /** The detector fires in a burst in each round, so that every round holds a search. */
    @Test
    void measuringSearchingAndWatchingAllocateNothing() {
        PipelineSpec detector = Specs.everyStage(6);
        Measure measure = new Measure(Feature.STLMAX, Filter.NONE);
        FrontEndSpec frontEnd = new FrontEndSpec(detector.signal(), new WindowSpec(128, 1, 0, List.of(measure)));
        PredictorSpec predictor = PredictorSpec.of(SPEC, 0, 1, 1, new Outlook(0, 60, 60));
        int[] resumptions = {0};
        Pipeline pipeline =
                new Pipeline(detector.with(new PredictionSpec(frontEnd, predictor)), new PipelineListener() {
                    private boolean scoring;

                    @Override
                    public void forecast(long frame, Window window, boolean seizure, int score) {
                        resumptions[0] += !scoring && score != RunningRule.NO_SCORE ? 1 : 0;
                        scoring = score != RunningRule.NO_SCORE;
                    }
                });
        int frames = 40 * Specs.RATE_HZ;
        int[] counts = random.ints(6L * frames, -15, 16).toArray();
        Arrays.setAll(counts, i -> counts[i] * (i < 6 * 4 * Specs.RATE_HZ ? 50 : 1));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The first rounds may load classes.
        for (long round = 0; round < 3; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            pipeline.process(round * frames, counts, frames);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(resumptions[0]).isEqualTo(3);
        assertThat(least).isZero();
    }

    private long warnings(int[] means, int steps) {
        return IntStream.range(0, steps).filter(step -> step(means, false) > 0).count();
    }

    private int step(int[] means, boolean seizure) {
        for (int slice = 0; slice < Forecaster.SLICES_PER_STEP; slice++) {
            run.work();
        }
        return run.step(
                new Window() {
                    @Override
                    public int level(int measure, int channel) {
                        return 30_000 + means[channel] + random.nextInt(100);
                    }

                    @Override
                    public Quality quality(int channel) {
                        return means[channel] == BAD ? Quality.FLAT : Quality.GOOD;
                    }
                },
                seizure);
    }
}
