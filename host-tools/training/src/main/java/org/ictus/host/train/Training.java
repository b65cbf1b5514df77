package org.ictus.host.train;

import java.util.List;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;

/**
 * Makes an image from labelled recordings. The same recordings and settings give the same image, byte for byte.
 *
 * @param trendOctavesPerHour how fast thresholds may follow a drifting background; 0 keeps them fixed
 */
public record Training(
        String profileName, Method method, double falseAlarmsPerHour, double trendOctavesPerHour, long seed) {
    public static final double DEFAULT_FALSE_ALARMS_PER_HOUR = 1;
    public static final double DEFAULT_TREND_OCTAVES_PER_HOUR = 0.5;

    public Image run(List<Recording> recordings, Playback playback) {
        return run(new Corpus(recordings, playback));
    }

    public Image run(Corpus corpus) {
        Playback playback = corpus.playback();
        List<FeatureTrace> traces = corpus.read(method.windows(), playback.feedback());
        List<Fold<List<TraceSpan>>> folds =
                DetectorFolds.of(traces, method.trainer().mostFolds());
        return image(corpus, new CrossValidation(this, corpus, traces).run(folds, playback.feedback()));
    }

    Image image(Corpus corpus, CrossValidation.Result found) {
        Provenance provenance = new Provenance(
                profileName,
                method.id(),
                seed,
                (int) Math.round(falseAlarmsPerHour * 1000),
                corpus.seizures(),
                corpus.sources(),
                found.validated().toValidation());
        return new Image(method.trainer().forDevice(found.winner().pipeline()), provenance);
    }
}
