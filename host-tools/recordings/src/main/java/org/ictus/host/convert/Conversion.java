package org.ictus.host.convert;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.file.Words;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.EdfCopy;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.Stated;
import org.ictus.host.recording.VoltUnit;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** Writes recordings as EDF+ with their labels beside them, and resumes a run that was cut short. */
public final class Conversion {
    /** Below the noise of any amplifier. */
    private static final double HARMLESS_ERROR_MICROVOLTS = 0.25;

    private final List<String> channels;
    private final @Nullable VoltUnit assumedUnit;
    private final Consumer<String> say;
    private final Consumer<String> warnings;

    private record Job(Recording recording, List<String> names, Optional<Events> labels, Path file, Origin origin) {
        boolean lacksLabels() {
            return labels.isPresent() && !Files.exists(EventsFile.beside(file));
        }
    }

    /** With no {@code channels}, all voltages are kept. {@code say} hears of each file that is written. */
    public Conversion(
            List<String> channels, @Nullable VoltUnit assumedUnit, Consumer<String> say, Consumer<String> warnings) {
        this.channels = List.copyOf(channels);
        this.assumedUnit = assumedUnit;
        this.say = say;
        this.warnings = warnings;
    }

    /** Refuses to replace a file, and refuses if nothing is left to do. */
    public void run(List<Recording> recordings, Function<Recording, Path> fileOf) {
        // All that can be refused is found before the first file is written.
        List<Job> jobs = recordings.stream()
                .map(recording -> job(recording, fileOf.apply(recording)))
                .toList();
        Set<Path> files = new HashSet<>();
        List<Job> left = new ArrayList<>();
        for (Job job : jobs) {
            boolean exists = Files.exists(job.file);
            if (!files.add(job.file) || (exists && !isDone(job))) {
                throw exists(job);
            }
            if (!exists || (job.lacksLabels() && !output(job).wasWritten(EventsFile.beside(job.file)))) {
                left.add(job);
            }
        }
        if (left.isEmpty()) {
            throw exists(jobs.get(0));
        }
        if (left.size() < jobs.size()) {
            say.accept("Already converted: " + (jobs.size() - left.size()) + " of " + jobs.size() + ".");
        }
        left.forEach(job -> output(job).write(() -> convert(job)));
    }

    private static Refusal exists(Job job) {
        return new Refusal(job.file + ": exists, and is never replaced; choose another --out.");
    }

    /** In the folder of its original, a converted file is found in the original's place. */
    private boolean isDone(Job job) {
        Path source = job.recording.path().toAbsolutePath().normalize();
        return source.equals(job.file.toAbsolutePath().normalize())
                ? output(job).wasWritten(job.file)
                : output(job).isDone(job.file);
    }

    private Output output(Job job) {
        return Output.folder(job.file.resolveSibling(""), job.origin, warnings);
    }

    private Job job(Recording recording, Path file) {
        List<String> names = channels.isEmpty()
                ? Channels.voltages(recording, assumedUnit, warnings)
                : channels.stream().map(String::strip).distinct().toList();
        Optional<Events> labels = Optional.empty();
        try {
            labels = EventsFile.isLabelled(recording) ? Optional.of(EventsFile.readFor(recording)) : labels;
        } catch (Refusal unreadable) {
            warnings.accept("no labels are written, because of this: " + unreadable.getMessage());
        }
        Stated stated = recording.stated();
        // The date shows a change in the middle of a long file.
        long changed = recording.samplesFile().toFile().lastModified();
        Origin origin = Origin.of(
                "convert",
                Stream.of(recording.path(), recording.samplesFile()).distinct().toList(),
                changed,
                names,
                String.valueOf(assumedUnit),
                stated.rateHz(),
                stated.raw(),
                stated.part(),
                stated.start());
        return new Job(recording, names, labels, file, origin);
    }

    private void convert(Job job) {
        double seconds = Files.exists(job.file) && isDone(job)
                ? Recording.open(job.file, warnings).durationSeconds()
                : writeSignals(job);
        if (job.lacksLabels()) {
            Path labelsFile = EventsFile.beside(job.file);
            Events labels = job.labels.orElseThrow();
            EventsFile.write(labelsFile, new Events(labels.seizures(), seconds, labels.start()));
            say.accept(
                    "Wrote " + labelsFile + ". Seizures: " + labels.seizures().size() + ".");
        }
    }

    /** Returns the length in seconds. */
    private double writeSignals(Job job) {
        EdfCopy.Outcome outcome = EdfCopy.write(job.file, job.recording, job.names, assumedUnit);
        double seconds = Recording.open(job.file, warnings).durationSeconds();
        say.accept("Wrote " + job.file + ": " + Words.count(job.names.size(), "signal") + ", "
                + Printable.number(seconds) + " s.");
        if (outcome.fillSeconds() > 0) {
            warnings.accept(job.file + ": " + Printable.number(outcome.fillSeconds())
                    + " s were added to fill EDF's records, and are marked BAD_padding.");
        }
        if (outcome.worstErrorMicrovolts() > HARMLESS_ERROR_MICROVOLTS) {
            warnings.accept(
                    job.file + ": rounding changed samples by up to " + Printable.number(outcome.worstErrorMicrovolts())
                            + " µV; a name that ends in .bdf keeps 24 bits.");
        }
        return seconds;
    }
}
