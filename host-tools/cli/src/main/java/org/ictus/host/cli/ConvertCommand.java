package org.ictus.host.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ictus.core.Refusal;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.EdfCopy;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.recording.Stated;
import org.ictus.host.text.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Writes a recording of any format as EDF+, without resampling it.",
            "Annotations are copied, and labels are written beside"
                    + " the new file. A name that ends in .bdf keeps 24 bits."
        },
        footer = "  ictus convert rat7.dat --sample-rate 2000 --channel-count 4 --uv-per-count 0.195 --out rat7.edf")
final class ConvertCommand extends Subcommand {
    /** Below the noise of any amplifier. */
    private static final double HARMLESS_ERROR_MICROVOLTS = 0.25;

    @Parameters(paramLabel = "PATH", description = "A recording, or a folder of them.")
    private Path path;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE.edf|DIR",
            description = "A new file, or a folder for several.")
    private Path target;

    @Option(
            names = "--channels",
            paramLabel = "NAME",
            split = ",",
            description = "The signals to keep, of any unit. Default: all voltages but auxiliary inputs.")
    private List<String> channels = new ArrayList<>();

    @Mixin
    private UnitOption unit;

    @Mixin
    private LabelOptions unusedLabels;

    private record Job(Recording recording, List<String> names, Optional<Events> labels, Path file, Origin origin) {
        boolean lacksLabels() {
            return labels.isPresent() && !Files.exists(EventsFile.beside(file));
        }
    }

    @Override
    public void run() {
        List<Recording> recordings = openAll(List.of(path));
        boolean oneFile = String.valueOf(target.getFileName()).matches("(?i).*\\.[eb]df");
        if (oneFile && recordings.size() > 1) {
            throw new Refusal(path + ": holds " + recordings.size() + " recordings; give a folder to --out.");
        }
        // All that can be refused is found before the first file is written.
        List<Job> jobs = recordings.stream()
                .map(recording -> job(recording, oneFile ? target : inFolder(recording)))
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
            out().println("Already converted: " + (jobs.size() - left.size()) + " of " + jobs.size() + ".");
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
        return Output.folder(job.file.resolveSibling(""), job.origin, this::warn);
    }

    private Path inFolder(Recording recording) {
        Path relative = Files.isDirectory(path) ? path.relativize(recording.path()) : Path.of(".");
        return target.resolve(relative.resolveSibling(RecordingFiles.stem(recording.path()) + ".edf"));
    }

    private Job job(Recording recording, Path file) {
        List<String> names = channels.isEmpty()
                ? Channels.voltages(recording, unit.assumed(), this::warn)
                : channels.stream().map(String::strip).distinct().toList();
        Optional<Events> labels = Optional.empty();
        try {
            labels = EventsFile.isLabelled(recording) ? Optional.of(EventsFile.readFor(recording)) : labels;
        } catch (Refusal unreadable) {
            warn("no labels are written, because of this: " + unreadable.getMessage());
        }
        Stated stated = recording.stated();
        // The date shows a change in the middle of a long file.
        long changed = recording.samplesFile().toFile().lastModified();
        Origin origin = origin(
                List.of(recording),
                changed,
                names,
                String.valueOf(unit.assumed()),
                stated.rateHz(),
                stated.raw(),
                stated.part(),
                stated.start());
        return new Job(recording, names, labels, file, origin);
    }

    private void convert(Job job) {
        double seconds = Files.exists(job.file) && isDone(job)
                ? Recording.open(job.file, this::warn).durationSeconds()
                : writeSignals(job);
        if (job.lacksLabels()) {
            Path labelsFile = EventsFile.beside(job.file);
            Events labels = job.labels.orElseThrow();
            EventsFile.write(labelsFile, new Events(labels.seizures(), seconds, labels.start()));
            out().println("Wrote " + labelsFile + ". Seizures: "
                    + labels.seizures().size() + ".");
        }
    }

    /** Returns the length in seconds. */
    private double writeSignals(Job job) {
        EdfCopy.Outcome outcome = EdfCopy.write(job.file, job.recording, job.names, unit.assumed());
        double seconds = Recording.open(job.file, this::warn).durationSeconds();
        out().println("Wrote " + job.file + ": " + job.names.size()
                + (job.names.size() == 1 ? " signal, " : " signals, ") + Printable.number(seconds) + " s.");
        if (outcome.fillSeconds() > 0) {
            warn(job.file + ": " + Printable.number(outcome.fillSeconds())
                    + " s were added to fill EDF's records, and are marked BAD_padding.");
        }
        if (outcome.worstErrorMicrovolts() > HARMLESS_ERROR_MICROVOLTS) {
            warn(job.file + ": rounding changed samples by up to " + Printable.number(outcome.worstErrorMicrovolts())
                    + " µV; a name that ends in .bdf keeps 24 bits.");
        }
        return seconds;
    }
}
