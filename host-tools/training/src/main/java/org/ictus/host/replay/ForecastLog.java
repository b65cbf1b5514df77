package org.ictus.host.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.WarningListener;
import org.ictus.device.units.Units;
import org.ictus.host.label.Event;
import org.ictus.host.label.Forecast;

/** Collects what a predictor says about one recording. */
public final class ForecastLog implements WarningListener {
    private final Units units;
    private final Outlook outlook;
    private final List<Forecast.Verdict> warnings = new ArrayList<>();
    private final List<Forecast.Verdict> scores = new ArrayList<>();
    private final List<Event> gaps = new ArrayList<>();
    private final List<Forecast.Sites> sites = new ArrayList<>();
    private final Optional<Entrainment> entrainment;
    private long lastFrame;

    public ForecastLog(PredictionSpec spec) {
        this.units = new Units(spec.frontEnd());
        this.outlook = spec.predictor().outlook();
        this.entrainment = spec.predictor().entrainment();
        entrainment.ifPresent(
                first -> sites.add(new Forecast.Sites(0, Forecast.Sites.Cause.FIRST, first.watchedText())));
    }

    @Override
    public void forecast(long frame, Window window, boolean seizure, int score) {
        long missedFrames = frame - units.spec().stepFrames() - lastFrame;
        if (missedFrames > 0) {
            gaps.add(new Event(units.seconds(lastFrame), units.seconds(missedFrames), List.of()));
        }
        lastFrame = frame;
        if (score != Forecaster.PENDING && score != RunningRule.NO_SCORE) {
            scores.add(new Forecast.Verdict(units.seconds(frame), Units.score(score)));
        }
    }

    @Override
    public void warning(long frame, int score) {
        warnings.add(new Forecast.Verdict(units.seconds(frame), Units.score(score)));
    }

    @Override
    public void sitesChosen(long frame, int[] chosen, int count, boolean found) {
        Entrainment now = entrainment
                .orElseThrow()
                .watching(Arrays.stream(chosen, 0, count).boxed().toList());
        sites.add(new Forecast.Sites(units.seconds(frame), Forecast.Sites.Cause.ofSearch(found), now.watchedText()));
    }

    /** It reaches as far as the last step. */
    public Forecast toForecast() {
        return new Forecast(outlook, warnings, scores, gaps, sites, units.seconds(lastFrame));
    }
}
