package org.ictus.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.core.Specs;
import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.Window;
import org.ictus.core.image.Image;
import org.ictus.core.image.ImageFormat;
import org.ictus.core.image.Provenance;
import org.ictus.core.image.WarningTally;
import org.ictus.core.signal.Quality;
import org.junit.jupiter.api.Test;

/** What the pipeline promises with a predictor in it. */
class PredictionPathTest {
    private static final int SECOND = Specs.RATE_HZ;
    private static final int STEP_FRAMES = 260;

    private final PipelineSpec detector = Specs.everyStage(1);
    private final PipelineSpec spec = detector.with(Specs.prediction(detector.signal()));
    private final int[] counts = counts();
    private final List<String> said = new ArrayList<>();
    private final List<Long> warnings = new ArrayList<>();
    private final List<Long> seizureSteps = new ArrayList<>();
    private final List<Long> blankedSteps = new ArrayList<>();

    private final PipelineListener listener = new PipelineListener() {
        @Override
        public void alarm(long frame, Alarm cause) {
            said.add("alarm " + frame);
        }

        @Override
        public void forecast(long frame, Window window, boolean seizure, int score) {
            said.add(frame + " " + window.level(0, 0) + " " + seizure + " " + score);
            if (seizure) {
                seizureSteps.add(frame);
            }
            if (window.quality(0) == Quality.BLANKED) {
                blankedSteps.add(frame);
            }
        }

        @Override
        public void warning(long frame, int score) {
            warnings.add(frame);
        }
    };

    @Test
    void warnsAtTheSecondVerdictThenOnceAnOccurrencePeriodAndNeverInADetection() {
        new Pipeline(spec, listener).process(0, counts, counts.length);

        // Vectors are full at steps 2 and 4, and scored a step later. Eight steps are the first even number past 5 s.
        assertThat(warnings).startsWith(5L * STEP_FRAMES, 13L * STEP_FRAMES).doesNotContainAnyElementsOf(seizureSteps);
        assertThat(seizureSteps).isNotEmpty().allMatch(frame -> frame > 20 * SECOND && frame < 34 * SECOND);
        assertThat(warnings).anyMatch(frame -> frame > 34 * SECOND);
    }

    @Test
    void theBlockSizeChangesNothingEvenAcrossAGapAndThePredictorChangesNoAlarm() {
        List<String> byFrame = run(spec, 1);

        assertThat(run(spec, 77)).isEqualTo(byFrame);
        assertThat(run(spec, counts.length)).isEqualTo(byFrame);
        assertThat(run(detector, 77))
                .isNotEmpty()
                .isEqualTo(byFrame.stream()
                        .filter(line -> line.startsWith("alarm"))
                        .toList());
    }

    @Test
    void decidingFirstAndCatchingUpLaterChangesNothing() {
        new Pipeline(spec, listener).process(0, counts, counts.length);
        List<String> atOnce = List.copyOf(said);
        said.clear();
        Pipeline pipeline = new Pipeline(spec, listener);

        pipeline.decide(0, counts, 0, STEP_FRAMES);
        assertThat(said).isEmpty();
        pipeline.catchUp();
        assertThat(said).containsExactly(atOnce.get(0));
        for (int at = STEP_FRAMES; at < counts.length; at += 77) {
            pipeline.decide(at, counts, at, Math.min(77, counts.length - at));
        }
        pipeline.finish();
        assertThat(said).isEqualTo(atOnce);
    }

    @Test
    void oneBlankedFrameSpoilsItsStepAndPutsTheWarningOff() {
        Pipeline pipeline = new Pipeline(spec, listener);
        int blanked = 3 * STEP_FRAMES + 9;
        pipeline.process(0, counts, blanked);
        pipeline.blank(blanked);
        pipeline.process(blanked + 1, counts, blanked + 1, 10 * SECOND);

        assertThat(blankedSteps).containsExactly(4L * STEP_FRAMES);
        assertThat(warnings).startsWith(9L * STEP_FRAMES);
    }

    @Test
    void runningAllocatesNothing() {
        int[] raised = {0};
        Pipeline pipeline = new Pipeline(spec, new PipelineListener() {
            @Override
            public void warning(long frame, int score) {
                raised[0]++;
            }
        });
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The first rounds may load classes.
        for (long round = 0; round < 3; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            pipeline.blank(round * 2 * counts.length);
            pipeline.process(round * 2 * counts.length + 1, counts, counts.length);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(least).isZero();
        assertThat(raised[0]).isPositive();
    }

    @Test
    void anImageKeepsThePredictorAndItsKnownAnswerDependsOnTheMachine() {
        Provenance provenance = new Provenance(
                        "bench", "auto", 1, 1, 0, List.of(), new Provenance.Validation(0, 0, 0, 0, 0))
                .with(new Provenance.Prediction("am-fm", new WarningTally(7, 6, 5, 4, 3, 2, 1), 900_000));
        Image image = new Image(spec, provenance);
        byte[] bytes = ImageFormat.encode(image);
        assertThat(ImageFormat.decode(bytes)).isEqualTo(image);

        // The only weight, which is 2 in Q16, follows its list's length.
        int weight = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\1\0\0\0\0\0\2\0\2\0\0\0") + 4;
        bytes[weight + 1] = 1;
        byte[] checksum = ImageFormat.sha256().digest(Arrays.copyOf(bytes, bytes.length - 32));
        System.arraycopy(checksum, 0, bytes, bytes.length - 32, 32);
        assertThatThrownBy(() -> ImageFormat.decode(bytes)).hasMessageContaining("known-answer");
    }

    private List<String> run(PipelineSpec of, int blockFrames) {
        said.clear();
        Pipeline pipeline = new Pipeline(of, listener);
        int gapAt = 19 * SECOND + 3;
        for (int at = 0; at < counts.length; ) {
            int frames = Math.min(blockFrames, (at < gapAt ? gapAt : counts.length) - at);
            pipeline.process(at < gapAt ? at : at + 41L, counts, at, frames);
            at += frames;
        }
        return List.copyOf(said);
    }

    /** A minute of faint noise, which is loud from 20 s to 30 s. */
    private static int[] counts() {
        Random random = new Random(1);
        return IntStream.range(0, 60 * SECOND)
                .map(frame -> random.nextInt(-20, 20) * (frame / (10 * SECOND) == 2 ? 30 : 1))
                .toArray();
    }
}
