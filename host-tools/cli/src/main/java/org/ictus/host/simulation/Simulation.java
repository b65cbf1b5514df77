package org.ictus.host.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Journal;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.Prompt;
import org.ictus.device.profile.Profile;
import org.ictus.device.run.Device;
import org.ictus.device.run.FirmwareVersion;
import org.ictus.device.run.StateFolder;
import org.ictus.hal.FrameTime;
import org.ictus.hal.Storage;
import org.ictus.hal.sim.SimulatedClock;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Seizure;
import org.ictus.host.export.Timeline;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Events;
import org.ictus.host.score.ClosedLoopScore;
import org.ictus.host.score.PredictionFigures;
import org.ictus.host.score.PredictionScore;

/**
 * What happened when the firmware ran, armed, on a virtual animal in simulated time.
 *
 * @param seizures the truth, which the device does not know
 */
public record Simulation(List<Seizure> seizures, Timeline timeline, long seconds) {
    /** Runs the device with its journal in {@code state}, which must hold none yet. */
    public static Simulation run(
            Profile profile, Program program, AnimalSettings animal, long seconds, Path state, Feedback feedback) {
        List<Seizure> seizures = new ArrayList<>();
        Timeline timeline = new Timeline();
        SimulatedClock clock = new SimulatedClock();
        try (StateFolder folder = StateFolder.claim(state);
                Feedback.Task task = feedback.start("Simulating", seconds)) {
            Storage storage = new FolderStorage(folder.path(), false);

            VirtualBoard board = VirtualBoard.withAnimal(
                    clock, storage, profile.converter(), new VirtualBoard.Subject(animal, seconds, seizures::add));
            Device device = new Device(
                    "simulation",
                    board,
                    profile,
                    record -> {
                        board.follow(record);
                        timeline.add(record);
                    },
                    Journal.RING_ENTRIES,
                    FirmwareVersion.RUNNING,
                    program.image().image().subject());
            device.run(device.prepare(program));
            device.loop().requestArm();
            long reportedSeconds = 0;
            while (device.loop().step()) {
                device.journal().drain();
                if (clock.nowNanos() / FrameTime.NANOS_PER_SECOND > reportedSeconds) {
                    task.advance(1);
                    reportedSeconds++;
                }
            }
            device.journal().close();
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(state, e);
        }
        return new Simulation(List.copyOf(seizures), timeline, seconds);
    }

    public Events truth() {
        return AnimalRecording.labels(seizures, (double) seconds);
    }

    public ClosedLoopScore score() {
        return ClosedLoopScore.of(truth(), timeline.detections());
    }

    /** Empty if the image has no predictor. */
    public Optional<PredictionFigures> warnings() {
        return timeline.forecast()
                .map(forecast -> PredictionScore.of(truth(), forecast).figures());
    }

    /**
     * The true seizures by what the first train that fell in each was: "stimulation", "sham" or "untreated". As in a
     * report, the train of a warning belongs to none.
     */
    public SortedMap<String, List<Seizure>> byArm() {
        NavigableMap<Double, String> arms = new TreeMap<>();
        timeline.trains().stream()
                .filter(train -> !train.prompt().equals(Words.of(Prompt.WARNING)))
                .forEach(train -> arms.put(train.onsetSeconds(), train.arm()));
        SortedMap<String, List<Seizure>> groups = new TreeMap<>();
        for (Seizure seizure : seizures) {
            String arm = arms
                    .subMap(seizure.onsetSeconds() - ClosedLoopScore.BEFORE_ONSET_SECONDS, seizure.endSeconds())
                    .values()
                    .stream()
                    .findFirst()
                    .orElse("untreated");
            groups.computeIfAbsent(arm, unused -> new ArrayList<>()).add(seizure);
        }
        return groups;
    }

    public static double medianSeconds(List<Seizure> seizures) {
        return new Median()
                .evaluate(
                        seizures.stream().mapToDouble(Seizure::durationSeconds).toArray());
    }
}
