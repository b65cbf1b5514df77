package org.ictus.host.replay;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.detect.Window;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.SignalSpec;
import org.ictus.host.recording.Recording;

/** An image's detector over a recording, as a test vector of the stage {@code pipeline}; see docs/test-vectors.md. */
public final class ImageVector {
    private static final long PICOVOLTS_PER_MICROVOLT = 1_000_000;

    /** The rows of output are held until the input ends. This is 11 days at four steps a second. */
    private static final int MAX_OUTPUT_ROWS = 4_000_000;

    private final PipelineSpec spec;
    private final PrintWriter out;
    private final List<String> outputs = new ArrayList<>();
    private long nextFrame;

    /** A predictor is left out: it changes no alarm, and has a stage and vectors of its own. */
    public ImageVector(PipelineSpec spec, PrintWriter out) {
        this.spec = new PipelineSpec(spec.frontEnd(), spec.detector());
        this.out = out;
    }

    /** Writes the vector of the frames before {@code endFrame}. */
    public void write(Recording recording, Playback playback, long endFrame) {
        header().forEach(this::print);
        print("input");
        Pipeline pipeline = new Pipeline(spec, new Rows());
        playback.playStart(recording, endFrame, (firstFrame, counts, frames) -> {
            int kept = (int) Math.min(frames, endFrame - firstFrame);
            if (kept > 0) {
                printFrames(firstFrame, counts, kept);
                pipeline.process(firstFrame, counts, kept);
            }
        });
        print("output");
        outputs.forEach(this::print);
        Refusal.unless(!out.checkError(), "the output was closed or its disk is full, so the vector is not whole.");
    }

    private void printFrames(long firstFrame, int[] counts, int frames) {
        if (firstFrame > nextFrame) {
            print(row("gap", firstFrame - nextFrame));
        }
        int inputs = spec.signal().inputs().size();
        for (int at = 0; at < frames * inputs; at += inputs) {
            print(Arrays.stream(counts, at, at + inputs)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(" ")));
        }
        nextFrame = firstFrame + frames;
        Refusal.unless(
                outputs.size() < MAX_OUTPUT_ROWS,
                "the vector would have over " + MAX_OUTPUT_ROWS + " steps; shorten it with --seconds.");
    }

    private List<String> header() {
        SignalSpec signal = spec.signal();
        WindowSpec windows = spec.windows();
        List<String> newer = linesOfFormat2();
        List<String> lines = new ArrayList<>(List.of(
                row("format", newer.isEmpty() ? 1 : 2),
                "stage pipeline",
                row("converter", signal.converter().bits(), signal.converter().rateHz()),
                row("inputs", signal.inputs().size())));
        signal.montage().forEach(channel -> lines.add(row("channel", channel.plusInput(), channel.minusInput())));
        signal.decimation().forEach(stage -> lines.add(row("decimate", stage.factor(), stage.taps())));
        signal.filters()
                .forEach(filter -> filter.sections().forEach(section -> lines.add(row("filter", numbers(section)))));
        lines.add(row("window", windows.stepSamples(), windows.windowSteps(), windows.settleSteps()));
        for (int i = 0; i < windows.measures().size(); i++) {
            Measure measure = windows.measures().get(i);
            lines.add(row(
                    "measure",
                    measure.feature().id(),
                    measure.band().sections().stream()
                            .flatMap(section -> numbers(section).stream())
                            .toList()));
            if (!measure.settings().isEmpty()) {
                lines.add(row("settings", i, measure.settings()));
            }
        }
        addDetector(lines);
        lines.addAll(newer);
        return lines;
    }

    private void addDetector(List<String> lines) {
        List<Rule> rules = spec.detector().rules();
        for (int i = 0; i < rules.size(); i++) {
            int rule = i;
            for (Rule.Term term : rules.get(i).terms()) {
                Statistic of = term.statistic();
                lines.add(row(
                        "term",
                        rule,
                        of.measure(),
                        of.channel(),
                        of.meanSteps(),
                        of.baselineLevel(),
                        of.trendSlew(),
                        term.weight(),
                        term.low(),
                        term.high()));
            }
            rules.get(i)
                    .classifier()
                    .ifPresent(classifier -> lines.add(row("classifier", rule, classifier.id(), classifier.numbers())));
        }
        DecisionSpec decision = spec.detector().decision();
        lines.add(row(
                "decision",
                decision.threshold(),
                decision.neededSteps(),
                decision.ofSteps(),
                decision.votes(),
                decision.release(),
                decision.quietSteps(),
                decision.frozenSteps()));
        decision.evidence()
                .ifPresent(evidence ->
                        lines.add(row("evidence", evidence.rise(), evidence.fall(), evidence.usualSteps())));
    }

    /** A port that knows only format 1 can check every image that needs none of these. */
    private List<String> linesOfFormat2() {
        List<String> lines = new ArrayList<>();
        List<Measure> measures = spec.windows().measures();
        long picovolts = spec.signal().converter().picovoltsPerCount();
        if (picovolts != PICOVOLTS_PER_MICROVOLT
                && measures.stream()
                        .flatMap(measure -> measure.feature().parameters().stream())
                        .anyMatch(p -> p.name().endsWith("-uv"))) {
            lines.add(row("count", picovolts));
        }
        for (int i = 0; i < measures.size(); i++) {
            if (measures.get(i).windowSteps() != 0) {
                lines.add(row("own-window", i, measures.get(i).windowSteps()));
            }
        }
        List<Rule> rules = spec.detector().rules();
        IntStream.range(0, rules.size())
                .forEach(i -> rules.get(i)
                        .own()
                        .ifPresent(own -> lines.add(row("own-threshold", i, own.score(), own.steps()))));
        List<Statistic> statistics = spec.detector().statistics();
        IntStream.range(0, statistics.size())
                .forEach(i -> statistics
                        .get(i)
                        .learning()
                        .ifPresent(first -> lines.add(row("learning", i, first.waitSteps(), first.steps()))));
        return lines;
    }

    private static List<Integer> numbers(Biquad section) {
        return List.of(section.b0(), section.b1(), section.b2(), section.a1(), section.a2());
    }

    private static String row(Object... parts) {
        return Stream.of(parts)
                .<Object>flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
                .map(Object::toString)
                .collect(Collectors.joining(" "));
    }

    private void print(String line) {
        out.print(line + "\n");
    }

    private final class Rows implements PipelineListener {
        @Override
        public void alarm(long frame, Alarm cause) {
            outputs.add(row("alarm", frame, cause.measure(), cause.channel(), cause.level(), cause.thresholdLevel()));
        }

        @Override
        public void detectionEnded(long frame, long lastActiveFrame) {
            outputs.add(row("end", frame, lastActiveFrame));
        }

        @Override
        public void stepEnded(long frame, Window window, int topScore) {
            outputs.add(row("score", frame, topScore));
        }
    }
}
