package org.ictus.device.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Words;
import org.ictus.device.profile.Hardware;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.device.timing.Fitting;
import org.ictus.hal.driver.Hookup;
import org.ictus.hal.linux.Doctor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** In both tools, since a board may have either. */
@Command(
        name = "doctor",
        description = {
            "Says what this board lacks for a rig, and the line that fixes it. It opens no device.",
            "With an image, it also times the control loop on a test signal and says whether the image"
                    + " fits. With a therapy, it says whether the board can time it. Stop any running firmware"
                    + " first, since the two would compete."
        },
        footer = "  ${ROOT-COMMAND-NAME} doctor --profile mcp3208 --image rat7.ictus")
public final class DoctorCommand implements Runnable {
    private static final int MIN_SECONDS = 3;
    private static final int MAX_SECONDS = 3600;

    @Spec
    private CommandSpec spec;

    @Option(names = "--profile", required = true, paramLabel = "NAME", description = "The rig.")
    private String profileName;

    @Option(names = "--image", paramLabel = "IMAGE", description = "The image to time.")
    private @Nullable Path imageFile;

    @Option(
            names = "--therapy",
            paramLabel = "FILE.toml",
            description = "The therapy to judge. Default: the image's own.")
    private @Nullable Path therapyFile;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            defaultValue = "12",
            description = "How long to time it. Default: ${DEFAULT-VALUE}.")
    private int seconds;

    @Option(
            names = "--root",
            paramLabel = "DIR",
            defaultValue = "/",
            hidden = true,
            description = "Where proc, sys, dev and boot are.")
    private Path root;

    @Override
    public void run() {
        if (seconds < MIN_SECONDS || seconds > MAX_SECONDS) {
            throw new ParameterException(
                    spec.commandLine(), "--seconds must be from " + MIN_SECONDS + " to " + MAX_SECONDS + ".");
        }
        Profile profile = Profiles.load(profileName);
        Refusal.unless(
                profile.hardware().isPresent() || imageFile != null || therapyFile != null,
                "profile " + profile.name()
                        + " has an ideal converter and no hardware to check; give --image or --therapy to time the"
                        + " loop, or a profile with a driver, such as mcp3208.");
        List<Doctor.Finding> findings = new ArrayList<>();
        profile.hardware().ifPresent(hardware -> findings.addAll(Doctor.examine(root, needs(hardware))));
        profile.remark().ifPresent(remark -> spec.commandLine().getErr().println("warning: " + remark));
        if (imageFile != null || therapyFile != null) {
            findings.addAll(time(profile));
        }
        print(findings);
        Refusal.unless(
                findings.stream().noneMatch(finding -> finding.status() == Doctor.Status.FAILED),
                "this board cannot run the rig yet; mend what failed above.");
    }

    private List<Doctor.Finding> time(Profile profile) {
        PrintWriter err = spec.commandLine().getErr();
        ImageFile image = imageFile == null ? null : ImageFile.read(imageFile);
        TherapyFile therapy = image == null
                ? TherapyFile.read(Objects.requireNonNull(therapyFile))
                : TherapyFile.forImage(image, therapyFile);
        if (image != null) {
            profile.requireFits(image.image().pipeline().signal());
        }
        err.println("Timing the loop for " + seconds
                + " s. No line is driven; the converter's driver and MQTT are left out, and the"
                + " journal is a temporary one.");
        Set<String> said = ConcurrentHashMap.newKeySet();
        Consumer<String> warnings = sentence -> {
            if (said.add(sentence)) {
                err.println("warning: " + sentence + ".");
            }
        };
        try {
            return image == null
                    ? Fitting.examine(therapy, profile, seconds, warnings)
                    : Fitting.examine(image, therapy, profile, seconds, warnings);
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    private void print(List<Doctor.Finding> findings) {
        PrintWriter out = spec.commandLine().getOut();
        int width = findings.stream()
                .mapToInt(finding -> finding.name().length())
                .max()
                .orElse(1);
        String layout = "%-8s %-" + width + "s  %s%n";
        for (Doctor.Finding finding : findings) {
            out.printf(layout, Words.of(finding.status()), finding.name(), finding.found());
            if (!finding.mend().isEmpty()) {
                out.printf(layout, "", "", finding.mend());
            }
        }
    }

    private static Doctor.Needs needs(Hardware hardware) {
        Hookup hookup = hardware.hookup();
        Hardware.Timing timing = hardware.timing();
        return new Doctor.Needs(
                hookup.load(hardware.sampling().channels())
                        .map(load -> new Doctor.Spi(load.spi().device(), load.transfers(), load.bytesEach())),
                hookup.serialDevice(),
                hardware.outputs(),
                hardware.inputs(),
                timing.samplerPriority(),
                Math.max(timing.controlCpu(), timing.samplerCpu()),
                hardware.watchdog());
    }
}
