package org.ictus.host.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ictus.core.detect.Window;
import org.ictus.core.feature.Quantity;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.predict.Outlook;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.units.Units;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Preictal;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.replay.Replay;
import org.ictus.host.score.Phases;
import org.ictus.host.score.PredictionFigures;
import org.ictus.host.score.PredictionScore;
import org.ictus.host.simulation.AnimalRecording;
import org.ictus.host.train.Corpus;
import org.ictus.host.train.FeatureTrace;
import org.ictus.host.train.Method;
import org.ictus.host.train.Training;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Windows and seizures come several times as fast as in the paper, so that a few hours will do. */
class EntrainmentTrainerTest {
    private static final Profile PROFILE = Profiles.load("12bit-200hz");
    private static final Map<String, Integer> QUICK = Map.of("window-ms", 2560, "index-windows", 40);
    private static final Outlook OUTLOOK = new Outlook(5, 240, 245);
    private static final List<Integer> PLANTED = List.of(0, 2, 3);
    private static final int SITES = 4;

    @Test
    @Tag("slow")
    void findsThePlantedSitesAndBeatsChanceOnAFreshDayWithTheWarningsThatTrainingWouldGive(@TempDir Path folder) {
        Playback playback = new Playback(signal(SITES), null, 37, Feedback.SILENT);
        Training detection = new Training(PROFILE.name(), Method.named("line-length", Filter.NONE, 200), 1, 0.5, 1);
        Image image = new PredictionTraining(detection, PredictionMethod.ENTRAINMENT, QUICK, OUTLOOK)
                .run(List.of(day(1, 4500, folder)), playback);
        Path file = folder.resolve("rat.ictus");
        ImageFile.of(image).write(file);
        PredictionSpec trained = image.pipeline().prediction().orElseThrow();
        Recording fresh = day(2, 7200, folder);

        Forecast onDevice = Replay.run(ImageFile.read(file), playback, fresh, work -> {})
                .forecast()
                .orElseThrow();

        PredictorSpan span = PredictorData.read(
                        new Corpus(List.of(fresh), playback), image.pipeline(), trained.frontEnd(), OUTLOOK, 1)
                .spans()
                .get(0);
        assertThat(((Entrainment) trained.predictor().forecaster()).watched())
                .startsWith(PLANTED.toArray(Integer[]::new));
        assertThat(PredictionScore.of(span.labels(), onDevice).figures().pValue())
                .isLessThan(PredictionFigures.LEVEL);
        assertThat(onDevice.warnings())
                .isEqualTo(span.forecast(trained.predictor()).warnings());
        assertThat(onDevice.sites())
                .anyMatch(sites -> sites.cause() == Forecast.Sites.Cause.CHOSEN
                        && sites.groups().startsWith("1+3+4"))
                .isEqualTo(span.forecast(trained.predictor()).sites());
        assertThat(onDevice.scores())
                .isEqualTo(span.forecast(trained.predictor()).scores());
    }

    /** Sites wander in and out of step, so there are warnings in plenty, but the seizures know nothing of them. */
    @Test
    void claimsToBeatChanceNoMoreOftenThanItsLevelWhenThereIsNothingToFind() {
        PredictorTrainer trainer =
                PredictionMethod.ENTRAINMENT.trainer(Map.of("window-ms", 5120, "index-windows", 10, "group-size", 2));
        FrontEndSpec frontEnd = trainer.frontEnd(signal(3));
        List<PredictionFigures> figures = IntStream.range(0, 40)
                .mapToObj(seed -> PredictionTraining.validate(trainer, wandering(frontEnd, seed), work -> {})
                        .figures())
                .toList();

        assertThat(figures.stream().mapToInt(f -> f.tally().predicted()).sum()).isGreaterThan(40);
        // At a true rate of 5 %, more than 5 of 40 has a chance of 1.4 %.
        assertThat(figures.stream().filter(PredictionFigures::beatsChance).count())
                .isLessThanOrEqualTo(5);
    }

    @Test
    void refusesChannelsThatMakeNoGroup() {
        assertThatThrownBy(() -> PredictionMethod.ENTRAINMENT.trainer(Map.of()).frontEnd(signal(1)))
                .hasMessageContaining("there is only one");
        assertThatThrownBy(() -> PredictionMethod.ENTRAINMENT
                        .trainer(Map.of("group-size", 5))
                        .frontEnd(signal(64)))
                .hasMessageContaining("can have 2 to 4 sites");
    }

    private static Recording day(int number, int seconds, Path folder) {
        Path file = folder.resolve("day" + number + ".edf");
        AnimalSettings animal = AnimalSettings.defaults(1)
                .withDay(number)
                .withChannels(SITES)
                .withSeizuresPerDay(100)
                .withPreictal(new Preictal(Set.of(Preictal.Change.ENTRAINMENT), PLANTED, 4, 1));
        AnimalRecording.write(file, animal, PROFILE.converter(), seconds, Feedback.SILENT);
        return Recording.open(file, warning -> {});
    }

    private static SignalSpec signal(int sites) {
        List<String> names =
                IntStream.rangeClosed(1, sites).mapToObj(n -> "EEG" + n).toList();
        return SignalDesign.forDetection(PROFILE, SignalDesign.Channel.referential(names))
                .toSpec();
    }

    private static PredictorData wandering(FrontEndSpec frontEnd, long seed) {
        Random random = new Random(seed);
        double[] drift = new double[frontEnd.signal().channels()];
        Window window = new Window() {
            @Override
            public int level(int measure, int channel) {
                drift[channel] = 0.95 * drift[channel] + 30 * random.nextGaussian();
                return Quantity.ZERO_LEVEL + (int) (drift[channel] + 60 * random.nextGaussian());
            }

            @Override
            public Quality quality(int channel) {
                return Quality.GOOD;
            }
        };
        FeatureTrace trace = new FeatureTrace(0, frontEnd, new Events(List.of(), 1, Optional.empty()));
        List<Event> seizures = new ArrayList<>();
        double stepSeconds = new Units(frontEnd).stepSeconds();
        for (long step = 1; step <= 1200; step++) {
            boolean seizure = random.nextInt(100) == 0;
            trace.add(step * frontEnd.stepFrames(), window, seizure);
            if (seizure) {
                seizures.add(new Event((step - 0.5) * stepSeconds, 1, List.of()));
            }
        }
        Events labels = new Events(seizures, 1200 * stepSeconds, Optional.empty());
        return new PredictorData(
                frontEnd,
                List.of(new PredictorSpan(frontEnd, trace.toList(), labels, new Phases(labels, OUTLOOK))),
                OUTLOOK,
                seed);
    }
}
