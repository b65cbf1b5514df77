package org.ictus.host.replay;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Quality;
import org.ictus.device.loop.Recorder;
import org.ictus.device.units.Units;
import org.ictus.host.label.Forecast;

/** Collects what a pipeline says about one recording: detections, warnings, and how much signal it could not use. */
final class ReplayRecorder implements Recorder {
    private final FrontEndSpec spec;
    private final Units units;
    private final DoubleConsumer scores;
    private final List<Detection> detections = new ArrayList<>();
    private final Map<Quality, long[]> flaggedSteps = new EnumMap<>(Quality.class);
    private final Optional<ForecastLog> forecast;
    private final BackgroundLog background;
    private boolean detecting;
    private long gapFrames;

    ReplayRecorder(PipelineSpec pipeline, DoubleConsumer scores) {
        this.forecast = pipeline.prediction().map(ForecastLog::new);
        this.background = new BackgroundLog(pipeline);
        this.scores = scores;
        this.spec = pipeline.frontEnd();
        this.units = new Units(spec);
        flaggedSteps.put(Quality.FLAT, new long[spec.signal().channels()]);
        flaggedSteps.put(Quality.CLIPPED, new long[spec.signal().channels()]);
    }

    @Override
    public void alarm(long frame, Alarm cause) {
        detecting = true;
        int measure = cause.measure();
        detections.add(new Detection(
                units.seconds(frame),
                0,
                spec.signal().channelName(cause.channel()),
                units.measure(measure).name(),
                units.meanAtLevel(measure, cause.level()),
                units.meanAtLevel(measure, cause.thresholdLevel()),
                units.unit(measure)));
    }

    @Override
    public void detectionEnded(long frame, long lastActiveFrame) {
        detecting = false;
        long endFrame = spec.detectionEndFrame(frame, lastActiveFrame);
        int last = detections.size() - 1;
        detections.set(last, detections.get(last).endingAt(units.seconds(endFrame)));
    }

    @Override
    public void stepEnded(long frame, Window window, int topScore) {
        background.step(frame, window, detecting);
        scores.accept(topScore == RunningRule.NO_SCORE ? Double.NaN : Units.score(topScore));
        for (int channel = 0; channel < spec.signal().channels(); channel++) {
            long[] steps = flaggedSteps.get(window.quality(channel));
            if (steps != null) {
                steps[channel]++;
            }
        }
    }

    @Override
    public void gap(long fromFrame, long toFrame) {
        gapFrames += toFrame - fromFrame;
    }

    @Override
    public void forecast(long frame, Window window, boolean seizure, int score) {
        forecast.orElseThrow().forecast(frame, window, seizure, score);
    }

    @Override
    public void warning(long frame, int score) {
        forecast.orElseThrow().warning(frame, score);
    }

    @Override
    public void sitesChosen(long frame, int[] sites, int count, boolean found) {
        forecast.orElseThrow().sitesChosen(frame, sites, count, found);
    }

    Optional<Forecast> toForecast() {
        return forecast.map(ForecastLog::toForecast);
    }

    Optional<String> backgroundMismatch() {
        return background.finish();
    }

    List<Detection> detections() {
        return List.copyOf(detections);
    }

    /** One phrase for each kind of signal that could raise no alarm, such as "flat on C3 (12 s)". */
    List<String> flagged() {
        List<String> phrases = new ArrayList<>();
        flaggedSteps.forEach((quality, steps) -> {
            String channels = IntStream.range(0, steps.length)
                    .filter(channel -> steps[channel] > 0)
                    .mapToObj(channel -> spec.signal().channelName(channel) + " ("
                            + Units.rounded(steps[channel] * units.stepSeconds()) + " s)")
                    .collect(Collectors.joining(", "));
            if (!channels.isEmpty()) {
                phrases.add((quality == Quality.FLAT ? "flat on " : "clipped on ") + channels);
            }
        });
        if (gapFrames > 0) {
            phrases.add("missing for " + Units.rounded(units.seconds(gapFrames)) + " s");
        }
        return phrases;
    }
}
