package org.ictus.host.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.ictus.device.file.ImageFile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.predict.PredictorText;
import org.ictus.host.recording.Recording;
import org.ictus.host.remote.Changes;
import org.ictus.host.remote.ImageFolder;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.Remote;
import org.ictus.host.replay.Playback;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "flash",
        description = {
            "Sends an image and a therapy to a device or a group, after showing what will change.",
            "It succeeds once the device runs them. It never arms, and a change disarms."
        },
        footer = {
            "  ictus flash rat7.ictus --device cage3 --therapy therapies/trigger.toml",
            "  ictus flash images --device 'cage*'"
        })
final class FlashCommand extends GroupCommand {
    @Parameters(
            paramLabel = "IMAGE",
            description = "A file from 'ictus train', or a folder with an image of each device's subject, or ID.ictus.")
    private Path imageFile;

    @Option(names = "--therapy", paramLabel = "FILE.toml", description = "Default: the image's own, else monitor only.")
    private @Nullable Path therapyFile;

    @Option(names = "--compare", paramLabel = "PATH", description = "First replay these recordings with both images.")
    private List<Path> recordings = new ArrayList<>();

    @Option(
            names = "--dry-run",
            description = "Show what would change, and whether the device would take it. Changes nothing.")
    private boolean dryRun;

    @Mixin
    private UnitOption unit;

    @Mixin
    private LabelOptions unusedLabels;

    @Override
    void runOne(Operator operator) {
        String device = operator.remote().deviceId();
        Path file = fileFor(operator, new ImageFolder(imageFile, this::warn));
        Operator.Load next = load(file);
        List<Recording> compared = recordings.isEmpty() ? List.of() : openAll(recordings);
        Optional<Operator.Load> current = operator.current();
        List<String> changes = Changes.between(current, next);
        out().println(changes.isEmpty() ? "No setting changes on " + device + "." : "Changes on " + device + ":");
        changes.forEach(out()::println);
        if (!compared.isEmpty()) {
            Changes.onRecordings(
                            current.map(Operator.Load::image),
                            next.image(),
                            compared,
                            signal -> new Playback(signal, unit.assumed(), this))
                    .forEach(out()::println);
        }
        operator.subjectWarning(next).ifPresent(this::warn);
        if (dryRun) {
            operator.check(next, this).forEach(this::warn);
        } else {
            out().println(flash(operator, next, this, file.toString()));
        }
    }

    /** Devices that change alike are many, so each change is shown once, and they name it by its number. */
    @Override
    Consumer<Operator> forGroup() {
        if (!recordings.isEmpty()) {
            throw wrongUsage("--compare replays one animal's recordings; give it one --device.");
        }
        Optional<Operator.Load> common = Files.isDirectory(imageFile) ? Optional.empty() : Optional.of(load(imageFile));
        List<List<String>> shown = new ArrayList<>();
        ImageFolder folder = new ImageFolder(imageFile, this::warn);
        Set<String> warned = ConcurrentHashMap.newKeySet();
        return operator -> {
            String device = operator.remote().deviceId();
            Path file = fileFor(operator, folder);
            Operator.Load next = common.orElseGet(() -> load(file));
            operator.subjectWarning(next).filter(warned::add).ifPresent(this::warn);
            String change = show(operator.current(), next, shown);
            if (dryRun) {
                operator.check(next, SILENT).forEach(this::warn);
                out().println(device + " would get " + change + ".");
            } else {
                // Many bars at once could not be read.
                out().println(flash(operator, next, Feedback.withoutProgress(this::warn), file + " (" + change + ")"));
            }
        };
    }

    @Override
    String done() {
        return dryRun ? "Asked" : "Flashed";
    }

    private Path fileFor(Operator operator, ImageFolder folder) {
        Remote remote = operator.remote();
        return Files.isDirectory(imageFile)
                ? folder.fileFor(
                        remote.deviceId(),
                        Printable.text(remote.readStatus().subject().orElse("")))
                : imageFile;
    }

    private Operator.Load load(Path file) {
        ImageFile image = ImageFile.read(file);
        TherapyFile therapy = TherapyFile.forImage(image, therapyFile);
        if (therapy.therapy().timing().treat().warnings()) {
            PredictorText.caveat(image.image()).ifPresent(caveat -> warn(file + ": " + caveat));
        }
        return new Operator.Load(image, therapy);
    }

    /** Prints the change unless it has been shown, and returns its name. */
    private synchronized String show(Optional<Operator.Load> current, Operator.Load next, List<List<String>> shown) {
        List<String> changes = Changes.between(current, next);
        if (changes.isEmpty()) {
            return "no change";
        }
        if (!shown.contains(changes)) {
            shown.add(changes);
            // In one piece, or other devices' lines would come between.
            out().println("Change " + shown.size() + ":" + System.lineSeparator()
                    + String.join(System.lineSeparator(), changes));
        }
        return "change " + (shown.indexOf(changes) + 1);
    }

    /** Returns the line that says so. */
    private String flash(Operator operator, Operator.Load next, Feedback progress, String what) {
        String device = operator.remote().deviceId();
        operator.flash(next, progress);
        boolean armed = operator.remote().readStatus().armed();
        return device + " runs " + what + (armed ? ", and is still armed." : ", and is disarmed.");
    }
}
