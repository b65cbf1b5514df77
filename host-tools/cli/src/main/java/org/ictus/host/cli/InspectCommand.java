package org.ictus.host.cli;

import java.nio.file.Path;
import org.ictus.core.image.Provenance;
import org.ictus.device.file.ImageFile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.predict.PredictorText;
import org.ictus.host.train.ImageText;
import org.ictus.host.train.RuleText;
import org.ictus.host.train.TherapyText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Checks an image and prints its stages, thresholds and origin.",
        footer = "  ictus inspect rat7.ictus")
final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "IMAGE", description = "A file from 'ictus train'.")
    private Path file;

    @Override
    public void run() {
        ImageFile stored = ImageFile.read(file);
        ImageText text = new ImageText(stored.image());
        out().println(ImageText.line("SHA-256", stored.sha256()));
        out().println(ImageText.line("Checks", "checksum and known-answer test passed"));
        text.signalPath().forEach(out()::println);
        text.training().forEach(out()::println);
        PredictorText.lines(stored.image()).forEach(out()::println);
        TherapyText.lines(TherapyFile.forImage(stored, null).therapy()).forEach(out()::println);
        text.caveats().forEach(caveat -> out().println(ImageText.line("Caveat", caveat)));
        out().println();
        RuleText rules = new RuleText(stored.image().pipeline());
        rules.table().forEach(out()::println);
        rules.measures().forEach(out()::println);
        out().println();
        out().println("SHA-256 of each training recording, and of its labels:");
        for (Provenance.Source source : stored.image().provenance().sources()) {
            out().println(source.recordingSha256() + " " + source.labelsSha256());
        }
    }
}
