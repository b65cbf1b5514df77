package org.ictus.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.Detector;
import org.ictus.core.detect.Window;
import org.ictus.core.fixed.Log2;
import org.ictus.core.pipeline.FrameSink;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Predictor;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.SignalChain;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The core against outputs that a second implementation, in unbounded integers, wrote. */
class TestVectorsTest {
    private static final Path FOLDER = Path.of(System.getProperty("ictus.root", "../.."), "test-vectors");

    private final List<String> rows = new ArrayList<>();
    private final PipelineListener recorder = new PipelineListener() {
        @Override
        public void alarm(long frame, Alarm cause) {
            rows.add("alarm " + row(frame, cause.measure(), cause.channel(), cause.level(), cause.thresholdLevel()));
        }

        @Override
        public void detectionEnded(long frame, long lastActiveFrame) {
            rows.add("end " + row(frame, lastActiveFrame));
        }

        @Override
        public void stepEnded(long frame, Window window, int topScore) {
            rows.add("score " + row(frame, topScore));
        }

        @Override
        public void forecast(long frame, Window window, boolean seizure, int score) {
            if (score != Forecaster.PENDING) {
                rows.add("forecast " + row(frame, score));
            }
        }

        @Override
        public void warning(long frame, int score) {
            rows.add("warning " + row(frame, score));
        }
    };

    /** The arm64 profile names a processor, so that a run which never left this one cannot pass. */
    @BeforeAll
    static void runsOnTheProcessorThatWasAskedFor() {
        String actual = System.getProperty("os.arch");
        assertThat(actual).isEqualTo(System.getProperty("ictus.arch", actual));
    }

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(FOLDER, 2)) {
            return files.filter(file -> file.toString().endsWith(".txt"))
                    .map(FOLDER::relativize)
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyBlockSizeGivesTheExactOutput(Path name) throws IOException {
        VectorFile file = VectorFile.read(FOLDER.resolve(name));
        for (int blockFrames : new int[] {1, 7, SignalChain.MAX_FRAMES}) {
            rows.clear();
            switch (file.stage()) {
                case "signal" -> feed(file, blockFrames, signalChain(file));
                case "windows" -> feed(file, blockFrames, frontEnd(file.frontEnd()));
                case "hybrid-ga" -> runHybrid(file);
                case "level" -> file.input().forEach(value -> rows.add(row(Log2.level(Long.parseLong(value)))));
                case "detector" -> runDetector(file);
                case "predictor" -> runPredictor(file);
                default ->
                    feed(file, blockFrames, new Pipeline(new PipelineSpec(file.frontEnd(), file.detector()), recorder));
            }
            assertThat(rows).as("blocks of %d", blockFrames).isNotEmpty().isEqualTo(file.output());
        }
    }

    private FrameSink signalChain(VectorFile file) {
        SignalChain chain = new SignalChain(file.signal());
        int channels = file.signal().channels();
        return (firstFrame, counts, frames) -> {
            int kept = chain.process(counts, 0, frames);
            for (int at = 0; at < kept * channels; at += channels) {
                rows.add(row(Arrays.stream(chain.samples(), at, at + channels)
                        .asLongStream()
                        .toArray()));
            }
        };
    }

    private FrameSink frontEnd(FrontEndSpec spec) {
        return new FrontEnd(spec, (frame, window) -> {
            StringBuilder row = new StringBuilder().append(frame);
            for (int channel = 0; channel < spec.signal().channels(); channel++) {
                row.append(' ').append(window.quality(channel).ordinal());
                for (int measure = 0; measure < spec.windows().measures().size(); measure++) {
                    row.append(' ').append(window.value(measure, channel));
                }
            }
            rows.add(row.toString());
        });
    }

    private void runHybrid(VectorFile file) {
        Forecaster.Run run =
                Forecaster.of(file.stage(), file.rest("settings", 0)).start();
        for (String line : file.input()) {
            int[] numbers = VectorFile.numbers(line);
            Window window = window(file, Arrays.copyOfRange(numbers, 1, numbers.length));
            rows.add(row(run.step(window, numbers[0] == 1)));
        }
    }

    private void runDetector(VectorFile file) {
        Detector detector = new Detector(file.detector(), recorder);
        long frame = 0;
        for (String line : file.input()) {
            Window window = window(file, VectorFile.numbers(line));

            detector.step(++frame, window);
            recorder.stepEnded(frame, window, detector.topScore());
        }
    }

    private void runPredictor(VectorFile file) {
        int rateHz = file.signal().converter().rateHz();
        Predictor predictor = new Predictor(file.predictor(), rateHz, recorder);
        long frame = 0;
        for (String line : file.input()) {
            int[] numbers = VectorFile.numbers(line);
            frame += rateHz;
            if (line.equals("gap")) {
                predictor.interrupt();
            } else {
                predictor.step(frame, window(file, Arrays.copyOfRange(numbers, 1, numbers.length)), numbers[0] == 1);
            }
        }
    }

    private static Window window(VectorFile file, int[] numbers) {
        int width = numbers.length / file.signal().channels();

        return new Window() {
            @Override
            public int level(int measure, int channel) {
                return numbers[channel * width + 1 + measure];
            }

            @Override
            public Quality quality(int channel) {
                return Quality.values()[numbers[channel * width]];
            }
        };
    }

    private static void feed(VectorFile file, int blockFrames, FrameSink sink) {
        long frame = 0;
        List<String> left = file.input();
        while (!left.isEmpty()) {
            List<String> block = left.stream()
                    .limit(blockFrames)
                    .takeWhile(line -> !line.startsWith("gap") && !line.equals("blank"))
                    .toList();
            if (left.get(0).equals("blank")) {
                ((Pipeline) sink).blank(frame++);
            } else {
                sink.process(frame, VectorFile.numbers(String.join(" ", block)), block.size());
                frame += block.isEmpty() ? VectorFile.numbers(left.get(0))[0] : block.size();
            }
            left = left.subList(Math.max(1, block.size()), left.size());
        }
    }

    private static String row(long... numbers) {
        return Arrays.stream(numbers).mapToObj(Long::toString).collect(Collectors.joining(" "));
    }
}
