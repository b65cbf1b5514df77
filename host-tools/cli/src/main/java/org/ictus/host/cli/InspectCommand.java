package org.ictus.host.cli;

import java.nio.file.Path;
import org.ictus.core.Refusal;
import org.ictus.core.image.Provenance;
import org.ictus.device.file.ImageFile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.predict.PredictorText;
import org.ictus.host.textform.TextForm;
import org.ictus.host.train.ImageText;
import org.ictus.host.train.RuleText;
import org.ictus.host.train.TherapyText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Checks an image and prints its stages, thresholds and origin.",
        footer = {"  ictus inspect rat7.ictus", "  ictus inspect rat7.ictus --toml > rat7.toml"})
final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "IMAGE", description = "A file from 'ictus train' or 'ictus build'.")
    private Path file;

    @Option(names = "--toml", description = "Print it as text that you can edit, and give to 'ictus build'.")
    private boolean toml;

    @Option(names = "--json", description = "Print the same settings as JSON.")
    private boolean json;

    @Override
    public void run() {
        if (toml && json) {
            throw wrongUsage("give --toml or --json, not both.");
        }
        ImageFile stored = ImageFile.read(file);
        if (toml) {
            printToml(stored);
        } else if (json) {
            Json.print(out(), TextForm.json(stored));
        } else {
            printWords(stored);
        }
    }

    private void printToml(ImageFile stored) {
        try {
            TextForm.toml(stored).lines().forEach(out()::println);
        } catch (Refusal cause) {
            throw cause.at(file);
        }
    }

    private void printWords(ImageFile stored) {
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
        if (stored.image().provenance().handWritten()) {
            return;
        }
        out().println();
        out().println("SHA-256 of each training recording, and of its labels:");
        for (Provenance.Source source : stored.image().provenance().sources()) {
            out().println(source.recordingSha256() + " " + source.labelsSha256());
        }
    }
}
