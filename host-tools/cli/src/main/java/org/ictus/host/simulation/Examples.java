package org.ictus.host.simulation;

import java.nio.file.Path;
import java.util.List;
import org.ictus.core.signal.Filter;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.TextFile;
import org.ictus.device.profile.Profile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.train.Method;
import org.ictus.host.train.Training;

/** What {@code demo} and {@code simulate} use where the user gives nothing of their own. */
public final class Examples {
    private static final String THERAPY = "sham-controlled.toml";
    private static final int SECONDS = 4 * 3600;

    /** Keeps a wideband profile to about the same time and disk space. */
    private static final int MAX_FRAMES = 24_000_000;

    private Examples() {}

    public static TherapyFile therapy() {
        return TherapyFile.parse("therapies/" + THERAPY, TextFile.resource(Examples.class, THERAPY));
    }

    /** A few hours of {@code animal}, untreated. */
    public static AnimalRecording record(Path file, AnimalSettings animal, Profile profile, Feedback feedback) {
        int seconds = Math.min(SECONDS, MAX_FRAMES / profile.converter().rateHz());
        return AnimalRecording.write(file, animal, profile.converter(), seconds, feedback);
    }

    /** What {@code ictus train} makes of {@code labelled} with its defaults, saved as {@code imageFile}. */
    public static ImageFile train(AnimalRecording labelled, Profile profile, Path imageFile, Feedback feedback) {
        Recording recording = Recording.open(labelled.file(), feedback::warn);
        SignalDesign design = SignalDesign.forDetection(
                profile, SignalDesign.Channel.referential(Channels.voltages(recording, null, feedback::warn)));
        Training training = new Training(
                profile.name(),
                Method.named(Method.AUTO, Filter.NONE, design.rateHz()),
                Training.DEFAULT_FALSE_ALARMS_PER_HOUR,
                Training.DEFAULT_TREND_OCTAVES_PER_HOUR,
                1);
        Playback playback = new Playback(design.toSpec(), null, feedback);
        ImageFile image = ImageFile.of(training.run(List.of(recording), playback));
        image.write(imageFile);
        return image;
    }
}
