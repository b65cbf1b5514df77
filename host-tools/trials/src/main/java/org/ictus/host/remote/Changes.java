package org.ictus.host.remote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.host.label.EventsFile;
import org.ictus.host.predict.PredictorText;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.AlarmChanges;
import org.ictus.host.replay.Playback;
import org.ictus.host.replay.Replay;
import org.ictus.host.score.ClosedLoopScore;
import org.ictus.host.textform.TextForm;
import org.ictus.host.train.ImageText;
import org.ictus.host.train.TherapyText;

/** How one image and therapy differ from another, in words, for {@code diff} and {@code flash}. */
public final class Changes {
    private Changes() {}

    /** Lines that go start with "-", and lines that come with "+". */
    public static List<String> between(Optional<Operator.Load> current, Operator.Load next) {
        List<String> before = current.map(load -> describe(load, true)).orElse(List.of());
        List<String> after = describe(next, current.isPresent());
        return Stream.concat(
                        without(before, after).map(line -> "- " + line),
                        without(after, before).map(line -> "+ " + line))
                .toList();
    }

    /** Each of {@code others} cancels one line only, since a term that stands twice counts twice. */
    private static Stream<String> without(List<String> lines, List<String> others) {
        List<String> left = new ArrayList<>(lines);
        others.forEach(left::remove);
        return left.stream();
    }

    /**
     * Replays the recordings with each image: the alarms that are gained, lost and moved, and then each one's score.
     */
    public static List<String> onRecordings(
            Optional<ImageFile> current,
            ImageFile next,
            List<Recording> recordings,
            Function<SignalSpec, Playback> playback) {
        Function<ImageFile, Playback> playbackOf =
                image -> playback.apply(image.image().pipeline().signal());
        playbackOf.apply(next).requirePlayable(recordings);
        Optional<List<Replay>> before =
                current.map(image -> Replay.runAll(image, playbackOf.apply(image), recordings, replay -> {}));
        List<Replay> after = Replay.runAll(next, playbackOf.apply(next), recordings, replay -> {});
        List<String> lines = new ArrayList<>();
        before.ifPresent(old -> {
            AlarmChanges changes = new AlarmChanges(old, after);
            lines.addAll(changes.lines());
            lines.add(ImageText.line("Alarms", changes.summary()));
            lines.add(score("Old", old));
        });
        lines.add(score("New", after));
        return lines;
    }

    private static String score(String label, List<Replay> replays) {
        String score = "";
        if (replays.stream().map(Replay::recording).allMatch(EventsFile::isLabelled)) {
            score = "; "
                    + replays.stream()
                            .flatMap(replay -> replay.score().stream())
                            .reduce(ClosedLoopScore.NONE, ClosedLoopScore::plus)
                            .summary();
        }
        return ImageText.line(label, "alarms: " + Replay.alarms(replays) + score);
    }

    private static List<String> describe(Operator.Load load, boolean withRules) {
        ImageText text = new ImageText(load.image().image());
        List<String> lines =
                new ArrayList<>(List.of(ImageText.line("Image", load.image().sha256())));
        lines.addAll(text.signalPath());
        lines.addAll(text.training());
        // A device with no image has nothing to compare each rule with.
        if (withRules) {
            TextForm.lines(load.image().image().pipeline())
                    .forEach(line -> lines.add(ImageText.line(line.getKey(), line.getValue())));
        }
        lines.addAll(PredictorText.lines(load.image().image()));
        lines.addAll(TherapyText.lines(load.therapy().therapy()));
        return lines;
    }
}
