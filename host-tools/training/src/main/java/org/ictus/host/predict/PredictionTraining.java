package org.ictus.host.predict;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Outlook;
import org.ictus.device.units.Units;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.score.Phases;
import org.ictus.host.score.PredictionScore;
import org.ictus.host.train.Corpus;
import org.ictus.host.train.Fold;
import org.ictus.host.train.Training;

/**
 * Makes an image with a predictor beside its detector. The same recordings and settings give the same image.
 *
 * @param settings values for the method's parameters, by name
 */
public record PredictionTraining(
        Training detection, PredictionMethod method, Map<String, Integer> settings, Outlook outlook) {
    private static final int FOLDS = 5;

    /** One to hold out, and two for the folds within the rest. */
    private static final int LEAST_LEAD_SEIZURES = 3;

    public Image run(List<Recording> recordings, Playback playback) {
        return run(recordings, playback, remark -> {});
    }

    /** The same, telling {@code remarks} what else the method has to say of its training. */
    public Image run(List<Recording> recordings, Playback playback, Consumer<String> remarks) {
        PredictorTrainer trainer = method.trainer(settings);
        FrontEndSpec frontEnd = trainer.frontEnd(playback.signal());
        Corpus corpus = new Corpus(recordings, playback);
        requireSeizures(corpus.labels().stream()
                .mapToInt(labels -> new Phases(labels, outlook).leadSeizures().size())
                .sum());
        Image image = detection.run(corpus);
        PredictorData data = PredictorData.read(corpus, image.pipeline(), frontEnd, outlook, detection.seed());
        requireSeizures(data.leadSeizures());
        try (Feedback.Task task = playback.feedback()
                .start("Fitting the predictor", data.folds(FOLDS).size() + 1L)) {
            PredictionScore score = validate(trainer, data, task);
            PredictionSpec trained = trainer.forDevice(new PredictionSpec(frontEnd, trainer.fit(data)));
            trainer.remark(data).ifPresent(remarks);
            int rocMillionths = (int) Math.round(score.rocArea().orElse(-1e-6) * 1e6);
            return new Image(
                    image.pipeline().with(trained),
                    image.provenance().with(new Provenance.Prediction(method.id(), score.tally(), rocMillionths)));
        }
    }

    /** The score of the whole procedure, each fold's predictor having been fitted without it. */
    static PredictionScore validate(PredictorTrainer trainer, PredictorData data, Feedback.Task task) {
        PredictionScore score = PredictionScore.NONE;
        for (Fold<PredictorData> fold : data.folds(FOLDS)) {
            score = score.plus(fold.heldOut().score(trainer.fit(fold.training())));
            task.advance(1);
        }
        return score;
    }

    private void requireSeizures(int leadSeizures) {
        Refusal.unless(
                leadSeizures >= LEAST_LEAD_SEIZURES,
                "a predictor needs at least " + LEAST_LEAD_SEIZURES + " seizures that each follow "
                        + Units.rounded(outlook.leadSeconds() / 60.0) + " min without one, and there are "
                        + leadSeizures + "; add recordings, or shorten --occurrence and --lead.");
    }
}
