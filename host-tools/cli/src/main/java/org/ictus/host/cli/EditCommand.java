package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.train.ImageEditor;
import org.ictus.host.train.ImageText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "edit",
        description = "Changes an image's threshold, persistence or therapy without retraining, and notes that in it.",
        footer = "  ictus edit rat7.ictus --threshold 6 --persistence 8 --out rat7-strict.ictus")
final class EditCommand extends Subcommand {
    private static final Pattern K_OF_N = Pattern.compile("(\\d{1,4})(?:\\s*(?:/|of)\\s*(\\d{1,4}))?");

    /** The edge of a flat or clipped stretch can cross the threshold for one step before it is flagged. */
    private static final int LEAST_NEEDED_STEPS = 2;

    @Parameters(paramLabel = "IMAGE", description = "A file from 'ictus train'.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "IMAGE", description = "The image to write.")
    private Path target;

    @Option(names = "--threshold", paramLabel = "SCORE", description = "As 'ictus inspect' shows it under Alarm.")
    private @Nullable Double threshold;

    @Option(
            names = "--persistence",
            paramLabel = "K|K/N",
            description = "At least K steps to an alarm; or above the threshold in K of N steps.")
    private @Nullable String persistence;

    @Option(names = "--therapy", paramLabel = "FILE.toml", description = "Carried in the image, for 'flash' to use.")
    private @Nullable Path therapyFile;

    @Override
    public void run() {
        if (threshold == null && persistence == null && therapyFile == null) {
            throw wrongUsage("nothing to change; give --threshold, --persistence or --therapy.");
        }
        ImageFile.requireReplaceable(target);
        ImageEditor editor = new ImageEditor(ImageFile.read(file));
        if (threshold != null) {
            editor.setThreshold(within("--threshold", threshold, 0.01, 10_000));
        }
        if (persistence != null) {
            Matcher parts = K_OF_N.matcher(persistence.strip());
            if (!parts.matches()) {
                throw wrongUsage("--persistence must be one or two numbers of steps, such as 6 or 6/8.");
            }
            int needed = Integer.parseInt(parts.group(1));
            if (parts.group(2) == null) {
                editor.setPersistence(
                        (int) within("--persistence", needed, LEAST_NEEDED_STEPS, DecisionSpec.MAX_OF_STEPS));
            } else {
                int of = (int)
                        within("N of --persistence", Integer.parseInt(parts.group(2)), 2, DecisionSpec.MAX_OF_STEPS);
                editor.setPersistence((int) within("K of --persistence", needed, LEAST_NEEDED_STEPS, of), of);
            }
        }
        if (therapyFile != null) {
            editor.setTherapy(TherapyFile.read(therapyFile));
        }
        ImageFile edited = editor.finish();
        Output.file(target, Origin.of("edit", List.of(file)), this::warn).write(() -> edited.write(target));
        new ImageText(edited.image()).training().forEach(out()::println);
        out().println("Wrote " + target + ".");
    }
}
