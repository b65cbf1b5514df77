package org.ictus.host.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ictus.device.file.ImageFile;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.Stated;
import org.ictus.host.replay.Detection;
import org.ictus.host.replay.Playback;
import org.ictus.host.replay.Replay;

/** Builds detectors from text, in a test's folder, and replays them. */
record Texts(Path folder) {
    static final String SLOW = "12bit-200hz";
    static final String FAST = "16bit-12khz";

    /** The example of the manual. */
    static final String AREA = """
            format = 1
            subject = "rat7"
            combine = "any"

            [[rule]]
            channel = "EEG1"
            feature = "area"
            band_hz = [4, 20]
            window_s = 1
            threshold = "100 uV"
            for_s = 3
            """;

    static Path root(String relative) {
        return Path.of(System.getProperty("ictus.root", "../..")).resolve(relative);
    }

    static String rule(String channel, String feature, double window, String threshold, double seconds, String more) {
        return "[[rule]]\nchannel = \"%s\"\nfeature = \"%s\"\nwindow_s = %s\nthreshold = \"%s\"\nfor_s = %s\n%s\n"
                .formatted(channel, feature, window, threshold, seconds, more);
    }

    Path save(byte[] bytes) {
        try {
            return Files.write(Files.createTempFile(folder, "text", ".toml"), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path save(String text) {
        return save(text.getBytes(StandardCharsets.UTF_8));
    }

    Path build(String text, String profile) {
        return build(save(text), profile);
    }

    Path build(Path text, String profile) {
        Path image = folder.resolve(text.getFileName() + "-" + profile + ".ictus");
        Run.ok("build", text, "--profile", profile, "--out", image);
        return image;
    }

    /** Writes the image as text and builds that. */
    Path rebuild(Path image, String profile) {
        return build(Run.ok("inspect", image, "--toml").out(), profile);
    }

    /** A 10 Hz sine on EEG1, EEG2 and so on, whose peak in µV follows time in seconds. */
    Path sines(int rateHz, int seconds, DoubleUnaryOperator... peaks) {
        List<String> names =
                IntStream.rangeClosed(1, peaks.length).mapToObj(n -> "EEG" + n).toList();
        return Eeg.write(folder.resolve("sines.edf"), rateHz, seconds, names, (channel, frame) -> {
            double time = (double) frame / rateHz;
            return peaks[channel].applyAsDouble(time) * Math.sin(2 * Math.PI * 10 * time);
        });
    }

    static DoubleUnaryOperator burst(double rest, double peak, double from, double to) {
        return time -> time >= from && time < to ? peak : rest;
    }

    static List<Detection> detections(Path image, Path recording) {
        ImageFile stored = ImageFile.read(image);
        Playback playback = new Playback(stored.image().pipeline().signal(), null, Feedback.SILENT);
        return Replay.run(stored, playback, Recording.open(recording, Stated.NOTHING, warning -> {}), work -> {})
                .detections();
    }

    static List<Double> alarms(Path image, Path recording) {
        return detections(image, recording).stream()
                .map(Detection::onsetSeconds)
                .toList();
    }
}
