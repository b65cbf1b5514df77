package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.List;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.host.textform.TextForm;
import org.ictus.host.train.ImageText;
import org.ictus.host.train.RuleText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "build",
        description = {
            "Compiles a detector that is written as TOML, in physical units, into an image. It needs no recording.",
            "Start from a file in the folder detectors, or from 'ictus inspect --toml'. See docs/text-form.md."
        },
        footer = "  ictus build detectors/band-amplitude.toml --profile 12bit-200hz --out rat7.ictus")
final class BuildCommand extends Subcommand {
    @Parameters(paramLabel = "FILE.toml", description = "The detector's text.")
    private Path file;

    @Option(
            names = "--profile",
            required = true,
            paramLabel = "NAME",
            description = "12bit-200hz, 16bit-12khz, or the path of your own profile.")
    private String profileName;

    @Option(names = "--out", required = true, paramLabel = "IMAGE", description = "The image to write.")
    private Path target;

    @Override
    public void run() {
        ImageFile.requireReplaceable(target);
        Profile profile = Profiles.load(profileName);
        ImageFile built = TextForm.build(file, profile, this::warn);
        profile.remarkOn(built.image().pipeline().signal().inputs()).ifPresent(this::warn);
        Output.file(target, Origin.of("build", List.of(file)), this::warn).write(() -> built.write(target));
        new ImageText(built.image()).training().forEach(out()::println);
        new RuleText(built.image().pipeline()).thresholds().forEach(out()::println);
        out().println("Wrote " + target + ".");
    }
}
