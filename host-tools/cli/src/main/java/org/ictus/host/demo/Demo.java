package org.ictus.host.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.ictus.core.image.Image;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.ScratchFolder;
import org.ictus.device.file.WholeFile;
import org.ictus.device.profile.Profile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.Recording;
import org.ictus.host.remote.Operator;
import org.ictus.host.replay.Playback;
import org.ictus.host.replay.Replay;
import org.ictus.host.report.Page;
import org.ictus.host.simulation.AnimalRecording;
import org.ictus.host.simulation.Examples;
import org.ictus.host.train.ImageText;

/**
 * The product's story on a virtual animal, through the same code and files as the separate commands.
 *
 * @param say takes a line for the user after each stage
 */
public record Demo(Path folder, Profile profile, AnimalSettings animal, Feedback feedback, Consumer<String> say) {
    public void run() {
        TherapyFile therapy = Examples.therapy();
        therapy.clearFor(profile.limits());
        ImageFile image = Examples.train(record("train", 0), profile, folder.resolve("synthetic.ictus"), feedback);
        new ImageText(image.image()).training().forEach(say);
        AnimalRecording fresh = record("test", 1);
        DetectionDemo detection = replay(image, fresh);
        Page page = new Page(
                "Ictus demo",
                "A detector trained on a virtual rat, tested on fresh EEG from it, and then used to stimulate it, all"
                        + " by the fixed-point firmware. Everything here is synthetic.");
        detection.addTo(page);
        // The journal is scratch, so that a second demo in the same folder never touches one that matters.
        try (ScratchFolder scratch = ScratchFolder.create()) {
            Profile quick = profile.withBlockFrames(Playback.DEFAULT_BLOCK_FRAMES);
            TherapyDemo section = new DemoTrial(quick, animal.withDay(animal.day() + 2), fresh.seconds(), feedback, say)
                    .run(new Operator.Load(image, therapy), scratch.path());
            say.accept(ImageText.line("Treated", section.summary()));
            section.addTo(page);
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
        detection.addTablesTo(page);
        Path report = folder.resolve("report.html");
        WholeFile.write(report, page.html());
        say.accept(ImageText.line("Report", report.toString()));
    }

    private AnimalRecording record(String part, int daysLater) {
        Path file = folder.resolve(part).resolve("synthetic.edf");
        AnimalRecording recording = Examples.record(file, animal.withDay(animal.day() + daysLater), profile, feedback);
        say.accept(ImageText.line(
                "Recorded",
                file + ": " + recording.seconds() / 60 + " min, synthetic seizures: "
                        + recording.seizures().size()));
        return recording;
    }

    private DetectionDemo replay(ImageFile file, AnimalRecording fresh) {
        Image image = file.image();
        Recording recording = Recording.open(fresh.file(), feedback::warn);
        Playback playback = new Playback(image.pipeline().signal(), null, feedback);
        DoubleStream.Builder scores = DoubleStream.builder();
        Replay replay;
        try (Feedback.Task task = feedback.start("Replaying", fresh.seconds())) {
            replay = Replay.run(file, playback, recording, task, scores);
        }
        EventsFile.write(folder.resolve("found").resolve("synthetic" + EventsFile.SUFFIX), replay.toEvents());
        DetectionDemo section =
                new DetectionDemo(image, fresh, replay, scores.build().toArray());
        say.accept(ImageText.line("Replayed", section.score().summary()));
        return section;
    }
}
