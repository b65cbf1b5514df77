package org.ictus.core.image;

import org.ictus.core.Refusal;
import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.Window;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Predictor;
import org.ictus.core.signal.Quality;

/**
 * A short test that travels with an image: seeded noise that swells from a few counts to the rails, and a digest of
 * every level, flag, score and alarm that it gave on the host. A core that computes anything differently fails it.
 * A forecaster needs minutes of windows, so it is also given seeded levels directly, with a seizure among them.
 */
record KnownAnswer(int frames, long digest) {
    private static final int MAX_FRAMES = 1 << 20;
    private static final int SECONDS = 12;
    /** Changes nothing but the time that the test takes. */
    private static final int BLOCK_FRAMES = 250;

    /** A forecaster gets two spans before the seizure and three after it. */
    private static final int SPANS = 5;

    private static final int SEIZURE_SPAN = 2;

    /** Its levels lie within an eighth of an octave of the usual. */
    private static final int LEVEL_NOISE_BITS = 8;

    /** Knuth's 64-bit linear congruential generator. */
    private static final long MULTIPLIER = 6364136223846793005L;

    private static final long INCREMENT = 1442695040888963407L;
    private static final long FNV_OFFSET = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    KnownAnswer {
        Refusal.unlessWithin("the number of known-answer frames", frames, 1, MAX_FRAMES);
    }

    static KnownAnswer of(PipelineSpec spec) {
        long predictorFrames = spec.prediction()
                .map(PredictionSpec::frontEnd)
                .map(own -> (own.windows().windowSteps() + 1L) * own.stepFrames())
                .orElse(0L);
        int frames = (int) Math.min(
                MAX_FRAMES,
                Math.max(
                        predictorFrames,
                        (long) SECONDS * spec.signal().converter().rateHz()));
        return new KnownAnswer(frames, run(spec, frames));
    }

    boolean holdsFor(PipelineSpec spec) {
        return run(spec, frames) == digest;
    }

    private static long run(PipelineSpec spec, int frames) {
        Digest digest = new Digest(spec);
        Pipeline pipeline = new Pipeline(spec, digest);
        int bits = spec.signal().converter().bits();
        int inputs = spec.signal().inputs().size();
        int[] counts = new int[BLOCK_FRAMES * inputs];
        long random = 1;
        for (int frame = 0; frame < frames; frame++) {
            int noiseBits = 3 + (bits - 2) * frame / frames;
            int row = frame % BLOCK_FRAMES;
            for (int input = 0; input < inputs; input++) {
                random = random * MULTIPLIER + INCREMENT;
                counts[row * inputs + input] = (int) (random >> (Long.SIZE - noiseBits));
            }
            if (row == BLOCK_FRAMES - 1 || frame == frames - 1) {
                pipeline.process(frame - row, counts, row + 1);
            }
        }
        spec.prediction().ifPresent(prediction -> runPredictor(prediction, digest));
        return digest.value;
    }

    private static void runPredictor(PredictionSpec spec, Digest digest) {
        Forecaster forecaster = spec.predictor().forecaster();
        Predictor predictor = new Predictor(
                spec.predictor(), spec.frontEnd().signal().converter().rateHz(), digest);
        int measures = spec.frontEnd().windows().measures().size();
        int[] levels = new int[measures * spec.frontEnd().signal().channels()];
        Window window = new Window() {
            @Override
            public int level(int measure, int channel) {
                return levels[channel * measures + measure];
            }

            @Override
            public Quality quality(int channel) {
                return Quality.GOOD;
            }
        };
        long random = 1;
        for (int step = 1; step <= SPANS * forecaster.spanSteps(); step++) {
            for (int i = 0; i < levels.length; i++) {
                random = random * MULTIPLIER + INCREMENT;
                long level =
                        forecaster.usualLevel(i % measures, i / measures) + (random >> (Long.SIZE - LEVEL_NOISE_BITS));
                levels[i] = Math.max(0, Fixed.saturate(level, Log2.MAX_LEVEL));
            }
            predictor.step(
                    (long) step * spec.frontEnd().stepFrames(),
                    window,
                    step == SEIZURE_SPAN * forecaster.spanSteps() + 1);
        }
    }

    private static final class Digest implements PipelineListener {
        private final PipelineSpec spec;
        private long value = FNV_OFFSET;

        Digest(PipelineSpec spec) {
            this.spec = spec;
        }

        @Override
        public void alarm(long frame, Alarm cause) {
            add(frame);
        }

        @Override
        public void warning(long frame, int score) {
            add(frame);
        }

        @Override
        public void stepEnded(long frame, Window window, int topScore) {
            add(spec.frontEnd(), window, topScore);
        }

        @Override
        public void forecast(long frame, Window window, boolean seizure, int score) {
            add(spec.prediction().orElseThrow().frontEnd(), window, score);
        }

        @SuppressWarnings("EnumOrdinal") // The order of Quality is part of the format.
        private void add(FrontEndSpec frontEnd, Window window, int score) {
            for (int channel = 0; channel < frontEnd.signal().channels(); channel++) {
                add(window.quality(channel).ordinal());
                for (int measure = 0; measure < frontEnd.windows().measures().size(); measure++) {
                    add(window.level(measure, channel));
                }
            }
            add(score);
        }

        private void add(long number) {
            value = (value ^ number) * FNV_PRIME;
        }
    }
}
