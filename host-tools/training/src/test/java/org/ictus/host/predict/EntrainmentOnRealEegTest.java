package org.ictus.host.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Quantity;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.predict.EntrainmentRun;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profiles;
import org.ictus.device.units.Units;
import org.ictus.host.Shared;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Events;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.train.FeatureTrace;
import org.ictus.host.train.FeatureTrace.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The core against double precision on the same counts. With -Dictus.thorough=true it takes the paper's windows. */
class EntrainmentOnRealEegTest {
    private static final boolean THOROUGH = Boolean.getBoolean("ictus.thorough");
    private static final int WINDOW_SAMPLES = THOROUGH ? 2048 : 256;
    private static final int MOST_WINDOWS = THOROUGH ? 170 : 130;
    private static final int MOST_CHANNELS = 4;
    private static final int INDEX_WINDOWS = THOROUGH ? 60 : 30;

    /** Short windows tell sites apart less well, so lower thresholds stand in, which they do cross. */
    private static final double ENTRAINED = THOROUGH ? 2.662 : 0.75;

    private static final double ARMED = THOROUGH ? 5 : 1.5;

    @ParameterizedTest
    @ValueSource(strings = {"dog1/test/background.edf", "mouse-200hz/test/seizure.edf"})
    void exponentsIndicesAndDecisionsAgree(String file) {
        Recording recording = Recording.open(Shared.path("recordings").resolve(file), warning -> {});
        List<String> names = Channels.voltages(recording, null, warning -> {}).subList(0, MOST_CHANNELS);
        SignalSpec signal = new SignalDesign(
                        Profiles.load("12bit-200hz"), SignalDesign.Channel.referential(names), 200, 0, List.of())
                .toSpec();
        IntStream.Builder all = IntStream.builder();
        new Playback(signal, null, 256, Feedback.SILENT)
                .playStart(
                        recording,
                        (long) MOST_WINDOWS * WINDOW_SAMPLES,
                        (frame, block, frames) ->
                                Arrays.stream(block, 0, frames * MOST_CHANNELS).forEach(all));
        int[] counts = all.build().toArray();
        List<Step> steps = steps(signal, counts);
        double[][] exact = new double[MOST_CHANNELS][steps.size()];
        double worst = 0;
        for (int site = 0; site < MOST_CHANNELS; site++) {
            for (int step = 1; step < steps.size(); step++) {
                exact[site][step] = LyapunovTextbook.bitsPerSecond(window(counts, site, step));
                double fixed = (steps.get(step).level(0, site) - Quantity.ZERO_LEVEL) / 512.0;
                worst = Math.max(worst, Math.abs(fixed - exact[site][step]));
            }
        }
        Agreement agreement = new Agreement();
        for (int first = 0; first < MOST_CHANNELS; first++) {
            for (int second = first + 1; second < MOST_CHANNELS; second++) {
                agreement.add(steps, exact, first, second);
            }
        }

        // Half a place of the level, and a little for the logarithms.
        assertThat(worst).isLessThan(0.0011);
        assertThat(agreement.worstIndexError).isLessThan(0.02);
        assertThat(agreement.same)
                .isGreaterThanOrEqualTo((int) Math.ceil(0.99 * agreement.windows))
                .isPositive();
        assertThat(agreement.seen).hasSizeGreaterThanOrEqualTo(THOROUGH ? 1 : Verdict.values().length);
    }

    private static List<Step> steps(SignalSpec signal, int[] counts) {
        FrontEndSpec spec = new FrontEndSpec(
                signal, new WindowSpec(WINDOW_SAMPLES, 1, 0, List.of(new Measure(Feature.STLMAX, Filter.NONE))));
        FeatureTrace trace = new FeatureTrace(0, spec, new Events(List.of(), 1, Optional.empty()));
        new FrontEnd(spec, (frame, window) -> trace.add(frame, window, false))
                .process(0, counts, counts.length / MOST_CHANNELS);
        return trace.toList();
    }

    /** It closes half a step early. */
    private static double[] window(int[] counts, int site, int step) {
        int from = step * WINDOW_SAMPLES - WINDOW_SAMPLES / 2;
        return IntStream.range(from, from + WINDOW_SAMPLES)
                .mapToDouble(frame -> counts[frame * MOST_CHANNELS + site])
                .toArray();
    }

    private enum Verdict {
        APART,
        BETWEEN,
        ENTRAINED,
        WARNING
    }

    /** Watches each pair of sites as a group, in the core and by the textbook. */
    private static final class Agreement {
        private final Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
        private int windows;
        private int same;
        private double worstIndexError;

        void add(List<Step> steps, double[][] exact, int first, int second) {
            Entrainment.Thresholds thresholds =
                    new Entrainment.Thresholds(Units.q10(ENTRAINED), Units.q10(ENTRAINED), Units.q10(ARMED));
            EntrainmentRun run =
                    new Entrainment(MOST_CHANNELS, 1, 2, INDEX_WINDOWS, thresholds, List.of(first, second)).start();
            boolean armed = false;
            for (int step = 0; step < steps.size(); step++) {
                double score = Units.score(run.step(steps.get(step), false));
                if (step < INDEX_WINDOWS - 1) {
                    continue;
                }
                // The first window is half empty, and is left out.
                double index =
                        LyapunovTextbook.index(exact[first], exact[second], step + 1, Math.min(step, INDEX_WINDOWS));
                Verdict expected = verdict(index, index < ENTRAINED && armed);
                armed = index > ARMED || (armed && index >= ENTRAINED);
                // A score is held to 0 while the pair stays entrained.
                worstIndexError = Math.max(worstIndexError, score == 0 ? 0 : Math.abs(ENTRAINED - score - index));
                same += verdict(score == 0 ? 0 : ENTRAINED - score, score > 0) == expected ? 1 : 0;
                windows++;
                seen.add(expected);
            }
        }

        private static Verdict verdict(double index, boolean warning) {
            if (index < ENTRAINED) {
                return warning ? Verdict.WARNING : Verdict.ENTRAINED;
            }
            return index > ARMED ? Verdict.APART : Verdict.BETWEEN;
        }
    }
}
