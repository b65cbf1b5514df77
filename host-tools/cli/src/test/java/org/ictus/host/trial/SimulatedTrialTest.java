package org.ictus.host.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Seizure;
import org.ictus.host.export.Timeline;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.replay.Playback;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.review.BlindEvent;
import org.ictus.host.review.Bout;
import org.ictus.host.review.Casebook;
import org.ictus.host.review.Clip;
import org.ictus.host.review.Review;
import org.ictus.host.review.ReviewedClips;
import org.ictus.host.review.Reviews;
import org.ictus.host.simulation.AnimalRecording;
import org.ictus.host.simulation.Examples;
import org.ictus.host.simulation.Simulation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole path, through the real firmware. The truth is the virtual animal's, which the journal does not hold. */
class SimulatedTrialTest {
    private static final Profile PROFILE = Profiles.load("12bit-200hz").withBlockFrames(Playback.DEFAULT_BLOCK_FRAMES);
    private static final AnimalSettings ANIMAL =
            AnimalSettings.defaults(7).withChannels(2).withSeizuresPerDay(400);

    @TempDir
    static Path folder;

    private static ImageFile image;

    @BeforeAll
    static void train() {
        AnimalRecording baseline = AnimalRecording.write(
                folder.resolve("baseline.edf"), ANIMAL, PROFILE.converter(), 1200, Feedback.SILENT);
        image = Examples.train(baseline, PROFILE, folder.resolve("rat.ictus"), Feedback.SILENT);
    }

    private static Simulation simulate(Path animal, int day, double effect) {
        TherapyFile therapy =
                TherapyFile.parse("test", Examples.therapy().text().replace("seed = 1", "seed = " + day));
        return Simulation.run(
                PROFILE,
                Program.of(image, therapy, PROFILE),
                ANIMAL.withDay(day).withStimulationEffect(effect),
                2400,
                animal.resolve("state"),
                Feedback.SILENT);
    }

    private static double meanSeconds(Simulation simulation, String arm) {
        return simulation.byArm().getOrDefault(arm, List.of()).stream()
                .mapToDouble(Seizure::durationSeconds)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void theReportFindsWhatWasPlanted(double effect) {
        List<Path> animals = new ArrayList<>();
        double trueChange = 0;
        for (int day = 1; day <= 3; day++) {
            animals.add(folder.resolve(effect + "/rat" + day));
            Simulation simulation = simulate(animals.get(day - 1), day, effect);
            trueChange += (meanSeconds(simulation, "stimulation") - meanSeconds(simulation, "sham")) / 3;
        }

        Trial trial = Trial.read(new Roster(animals, Map.of()), ZoneOffset.UTC, 300, Feedback.SILENT);
        assertThat(trial.effect().orElseThrow().changeSeconds().value()).isCloseTo(trueChange, within(3.0));
        assertThat(Answer.of(trial).headline()).startsWith(effect > 0 ? "Yes" : "No clear effect");
        assertThat(TrialPage.of(trial, Answer.of(trial)).html()).contains("In synthetic data", "n = 3 animals");
        assertThat(trial.total().observedSeconds).isCloseTo(3 * 2400, within(1.0));
        assertThat(trial.total().pulses).isEqualTo(130L * trial.total().trains);
    }

    @Test
    void everyTrainIsMaskedAndEverySeizureGivesAClip() {
        Simulation simulation = simulate(folder.resolve("reviewed"), 1, 0.5);
        Casebook book = Casebook.read(AnimalFolder.open(folder.resolve("reviewed")));
        for (BlindEvent event : book.blindEvents()) {
            Review review = simulation.seizures().stream()
                    .filter(truth -> truth.onsetSeconds() - 5 < event.alarmSeconds()
                            && event.alarmSeconds() < truth.endSeconds())
                    .map(truth -> new Review(Review.Verdict.SEIZURE, truth.onsetSeconds(), truth.endSeconds()))
                    .findFirst()
                    .orElse(new Review(Review.Verdict.ARTEFACT, event.alarmSeconds(), event.endSeconds()));
            Reviews.put(book, event.id(), review);
        }
        for (Timeline.Train train : simulation.timeline().trains()) {
            long id = book.bouts().stream()
                    .filter(bout -> bout.alarmSeconds() <= train.onsetSeconds() + 0.1)
                    .mapToLong(Bout::id)
                    .max()
                    .orElseThrow();
            Clip clip = book.clip(id, Clip.MAX_POINTS).orElseThrow();
            int first = (int) Math.round((train.onsetSeconds() - clip.startSeconds()) * 200);
            // The virtual animal's artefact is gone 25 ms after the last pulse.
            assertThat(IntStream.range(first - 1, first + 205))
                    .allMatch(i -> Float.isNaN(clip.microvolts().get(0)[i]));
        }

        ReviewedClips clips = ReviewedClips.write(book);

        assertThat(clips.seizures()).isEqualTo(simulation.seizures().size());
    }
}
