package org.ictus.host.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.signal.Filter;
import org.ictus.device.file.ImageFile;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Preictal;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Forecast;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.replay.Replay;
import org.ictus.host.simulation.AnimalRecording;
import org.ictus.host.train.Corpus;
import org.ictus.host.train.FeatureTrace.Step;
import org.ictus.host.train.Method;
import org.ictus.host.train.Training;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What training saw is what the device does. */
class DeviceForecastTest {
    @Test
    void theStoredImageGivesInTheControlLoopTheScoresAndWarningsThatTrainingSaw(@TempDir Path folder) {
        Profile profile = Profiles.load("12bit-200hz");
        AnimalSettings animal = AnimalSettings.defaults(3)
                .withChannels(1)
                .withSeizuresPerDay(200)
                .withPreictal(new Preictal(Set.of(Preictal.Change.RHYTHM), List.of(0), 1.2, 1));
        Recording recording = Recording.open(
                AnimalRecording.write(folder.resolve("rat.edf"), animal, profile.converter(), 2400, Feedback.SILENT)
                        .file(),
                warning -> {});
        Playback playback = new Playback(
                SignalDesign.forDetection(profile, SignalDesign.Channel.referential(List.of("EEG1")))
                        .toSpec(),
                null,
                37,
                Feedback.SILENT);
        Corpus corpus = new Corpus(List.of(recording), playback);
        Image detector =
                new Training(profile.name(), Method.named("line-length", Filter.NONE, 200), 1, 0.5, 1).run(corpus);
        PredictorTrainer trainer = PredictionMethod.AM_FM.trainer(
                Map.of("vector-epochs", 2, "grid-step", 10, "joint-search", 1, "by-accuracy", 1, "most-vectors", 40));
        PredictorData data = PredictorData.read(
                corpus, detector.pipeline(), trainer.frontEnd(playback.signal()), new Outlook(5, 60, 65), 1);
        PredictorSpec predictor = trainer.fit(data);
        Path file = folder.resolve("rat.ictus");
        ImageFile.of(new Image(
                        detector.pipeline().with(new PredictionSpec(data.frontEnd(), predictor)),
                        detector.provenance()))
                .write(file);

        Forecast forecast = Replay.run(ImageFile.read(file), playback, recording, work -> {})
                .forecast()
                .orElseThrow();

        assertThat(data.spans().get(0).steps()).anyMatch(Step::seizure);
        assertThat(forecast.warnings()).isNotEmpty();
        assertThat(forecast).isEqualTo(data.spans().get(0).forecast(predictor));
    }
}
