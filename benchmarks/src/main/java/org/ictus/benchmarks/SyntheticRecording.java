package org.ictus.benchmarks;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;

/** A recording of the synthetic animal, which can be made longer or wider by repeating it. It is kept between runs. */
record SyntheticRecording(
        ProcessLauncher launcher, String profile, int channels, int rateHz, int seconds, Path recording) {
    private static final int SECONDS_PER_HOUR = 3600;
    private static final int HEADER_BYTES = 256;
    /** The widths of the fields that follow a signal's label in an EDF header. */
    private static final int[] FIELD_BYTES = {80, 8, 8, 8, 8, 8, 80, 8, 32};

    private static final int LABEL_BYTES = 16;

    /** A quarter of an hour of 32 channels at 12 kHz, with five seizures. */
    static SyntheticRecording wideband(ProcessLauncher launcher) throws IOException, InterruptedException {
        return new SyntheticRecording(launcher, "16bit-12khz", 32, 12_000, 900, launcher.file("wideband.edf"))
                .recorded(400);
    }

    /** A tenth of a week of 8 channels at 200 Hz, with 12 seizures a day. */
    static SyntheticRecording narrowband(ProcessLauncher launcher) throws IOException, InterruptedException {
        return new SyntheticRecording(launcher, "12bit-200hz", 8, 200, 60_480, launcher.file("narrowband.edf"))
                .recorded(12);
    }

    double hours() {
        return (double) seconds / SECONDS_PER_HOUR;
    }

    /** What training gives with no options. */
    Path image() throws IOException, InterruptedException {
        Path image = launcher.file(profile + "-" + channels + ".ictus");
        if (!Files.exists(image)) {
            launcher.say("Training on " + recording.getFileName());
            launcher.ictus("train", recording, "--profile", profile, "--out", image)
                    .finish();
        }
        return image;
    }

    /**
     * A plain EDF that runs through this one {@code times} over, and through its channels until there are {@code wide}.
     */
    SyntheticRecording repeated(int times, int wide) throws IOException {
        SyntheticRecording copy =
                new SyntheticRecording(launcher, profile, wide, rateHz, seconds * times, launcher.file("repeated.edf"));
        launcher.say("Writing " + copy.hours() + " h of " + wide + " channels");
        // The original has one more signal, for annotations, and records of a second.
        long headerBytes = HEADER_BYTES * (channels + 2L);
        byte[] record = new byte[(int) ((Files.size(recording) - headerBytes) / seconds)];
        try (RandomAccessFile in = new RandomAccessFile(recording.toFile(), "r");
                FileOutputStream out = new FileOutputStream(copy.recording.toFile())) {
            byte[] header = new byte[(int) headerBytes];
            in.readFully(header);
            out.write(copy.header(new String(header, StandardCharsets.US_ASCII), channels + 1)
                    .getBytes(StandardCharsets.US_ASCII));
            for (int second = 0; second < copy.seconds; second++) {
                in.seek(headerBytes + (long) (second % seconds) * record.length);
                in.readFully(record);
                for (int done = 0; done < wide; done += channels) {
                    out.write(record, 0, Math.min(channels, wide - done) * rateHz * Short.BYTES);
                }
            }
            // Or the kernel would still be writing it during the measurement.
            out.getFD().sync();
        }
        List<Event> seizures = EventsFile.read(EventsFile.beside(recording)).seizures();
        List<Event> all = IntStream.range(0, times)
                .boxed()
                .flatMap(round -> seizures.stream()
                        .map(seizure -> new Event(
                                (double) round * seconds + seizure.onsetSeconds(),
                                seizure.durationSeconds(),
                                List.of())))
                .toList();
        EventsFile.write(EventsFile.beside(copy.recording), new Events(all, copy.seconds, Optional.empty()));
        return copy;
    }

    SyntheticRecording recorded(int seizuresPerDay) throws IOException, InterruptedException {
        if (!Files.exists(recording)) {
            launcher.say("Recording " + recording.getFileName());
            launcher.ictus(
                            "animal",
                            "--profile",
                            profile,
                            "--channels",
                            channels,
                            "--hours",
                            hours(),
                            "--seizures-per-day",
                            seizuresPerDay,
                            "--seed",
                            1,
                            "--out",
                            recording)
                    .finish();
        }
        return this;
    }

    /** Every signal is scaled as the original's first. */
    private String header(String original, int signals) {
        StringBuilder text = new StringBuilder(original.substring(0, 184));
        text.append(String.format(
                Locale.ROOT, "%-8d%-44s%-8d%-8d%-4d", HEADER_BYTES * (channels + 1), "", seconds, 1, channels));
        IntStream.rangeClosed(1, channels)
                .forEach(channel -> text.append(String.format(Locale.ROOT, "%-16s", "EEG" + channel)));
        int at = HEADER_BYTES + LABEL_BYTES * signals;
        for (int width : FIELD_BYTES) {
            text.append(original.substring(at, at + width).repeat(channels));
            at += width * signals;
        }
        return text.toString();
    }
}
