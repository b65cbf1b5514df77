package org.ictus.host.replay;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.ictus.device.file.ImageFile;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;
import org.ictus.host.recording.Recording;

/** What an image found in one recording. */
public record Replay(Recording recording, List<Detection> detections, Optional<Forecast> forecast) {
    /** Runs {@code image} from a cold start, as a device would, and warns of signal that it could not use. */
    public static Replay run(ImageFile image, Playback playback, Recording recording, Feedback.Task task) {
        return run(image, playback, recording, task, score -> {});
    }

    /** The same, and gives each step's top score to {@code scores}; NaN where no channel was good. */
    public static Replay run(
            ImageFile image, Playback playback, Recording recording, Feedback.Task task, DoubleConsumer scores) {
        Findings findings = new Findings(image.image().pipeline(), scores);
        playback.play(recording, image, findings, task);
        if (!findings.flagged().isEmpty()) {
            playback.feedback()
                    .warn(recording.path() + ": no alarm could come from signal that was "
                            + String.join("; ", findings.flagged()) + ".");
        }
        return new Replay(recording, findings.detections(), findings.toForecast());
    }

    public Events toEvents() {
        return new Events(
                detections.stream().map(Detection::toEvent).toList(), recording.durationSeconds(), recording.start());
    }
}
