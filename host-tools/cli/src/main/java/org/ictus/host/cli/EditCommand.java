package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.textform.Amount;
import org.ictus.host.train.ImageEditor;
import org.ictus.host.train.ImageText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "edit",
        description = "Changes an image's threshold, persistence or therapy without retraining, and notes that in it.",
        footer = "  ictus edit rat7.ictus --threshold 300%% --persistence 8 --out rat7-strict.ictus")
final class EditCommand extends Subcommand {
    private static final Pattern SCORE = Pattern.compile("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?[dDfF]?\\s*");
    private static final Pattern K_OF_N = Pattern.compile("(\\d{1,4})(?:\\s*(?:/|of)\\s*(\\d{1,4}))?");

    /** The edge of a flat or clipped stretch can cross the threshold for one step before it is flagged. */
    private static final int LEAST_NEEDED_STEPS = 2;

    @Parameters(paramLabel = "IMAGE", description = "A file from 'ictus train' or 'ictus build'.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "IMAGE", description = "The image to write.")
    private Path target;

    @Option(
            names = "--threshold",
            paramLabel = "VALUE",
            description = "With a unit, such as 150uV, or 300%% of the trend. A bare number is a score, as"
                    + " 'ictus inspect' shows it under Alarm.")
    private @Nullable String threshold;

    @Option(names = "--rule", paramLabel = "N", description = "Give only this rule the threshold. Default: every rule.")
    private @Nullable Integer rule;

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
        if (rule != null && (threshold == null || SCORE.matcher(threshold).matches())) {
            throw wrongUsage("--rule goes with a --threshold that has a unit.");
        }
        if (threshold != null) {
            setThreshold(editor, threshold);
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
        if (threshold != null) {
            editor.thresholdChanges().forEach(out()::println);
        }
        out().println("Wrote " + target + ".");
    }

    private void setThreshold(ImageEditor editor, String typed) {
        try {
            if (SCORE.matcher(typed).matches()) {
                editor.setThreshold(within("--threshold", Double.parseDouble(typed), 0.01, 10_000));
                out().println(ImageText.line("Threshold", typed.strip() + " has no unit, so it is taken as a score"));
            } else {
                editor.setThreshold(amount(typed), rule == null ? OptionalInt.empty() : OptionalInt.of(rule));
            }
        } catch (Refusal cause) {
            throw cause.at(file);
        }
    }

    private Amount amount(String typed) {
        try {
            return Amount.parse(typed);
        } catch (Refusal cause) {
            throw wrongUsage("--threshold: " + cause.getMessage());
        }
    }
}
