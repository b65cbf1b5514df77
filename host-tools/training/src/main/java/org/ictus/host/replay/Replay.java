package org.ictus.host.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.ictus.device.file.ImageFile;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.label.Forecast;
import org.ictus.host.recording.Recording;
import org.ictus.host.score.ClosedLoopScore;

/** What an image found in one recording. */
public record Replay(Recording recording, List<Detection> detections, Optional<Forecast> forecast) {
    /** Runs {@code image} over each recording in turn, and hands each result to {@code asEachEnds} at once. */
    public static List<Replay> runAll(
            ImageFile image, Playback playback, List<Recording> recordings, Consumer<Replay> asEachEnds) {
        playback.requirePlayable(recordings);
        List<Replay> replays = new ArrayList<>();
        try (Feedback.Task task = playback.feedback().start("Replaying", Playback.work(recordings))) {
            for (Recording recording : recordings) {
                Replay replay = run(image, playback, recording, task);
                asEachEnds.accept(replay);
                replays.add(replay);
            }
        }
        return replays;
    }

    public static int alarms(List<Replay> replays) {
        return replays.stream().mapToInt(replay -> replay.detections.size()).sum();
    }

    /** Runs {@code image} from a cold start, as a device would, and warns of signal that it could not use. */
    public static Replay run(ImageFile image, Playback playback, Recording recording, Feedback.Task task) {
        return run(image, playback, recording, task, score -> {});
    }

    /** The same, and gives each step's top score to {@code scores}; NaN where no channel was good. */
    public static Replay run(
            ImageFile image, Playback playback, Recording recording, Feedback.Task task, DoubleConsumer scores) {
        ReplayRecorder recorder = new ReplayRecorder(image.image().pipeline(), scores);
        playback.play(recording, image, recorder, task);
        if (!recorder.flagged().isEmpty()) {
            playback.feedback()
                    .warn(recording.path() + ": no alarm could come from signal that was "
                            + String.join("; ", recorder.flagged()) + ".");
        }
        recorder.backgroundMismatch()
                .ifPresent(sentence -> playback.feedback().warn(recording.path() + ": " + sentence));
        return new Replay(recording, recorder.detections(), recorder.toForecast());
    }

    public Events toEvents() {
        return new Events(
                detections.stream().map(Detection::toEvent).toList(), recording.durationSeconds(), recording.start());
    }

    /** Against the recording's labels; empty if it has none. Refuses labels that cannot be read. */
    public Optional<ClosedLoopScore> score() {
        return EventsFile.isLabelled(recording)
                ? Optional.of(ClosedLoopScore.of(EventsFile.readFor(recording), toEvents()))
                : Optional.empty();
    }
}
