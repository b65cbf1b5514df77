package org.ictus.host.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.recording.Stated;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: results go to standard output, progress and warnings to standard error. */
abstract class Subcommand implements Runnable, Feedback {
    @Spec
    private CommandSpec spec;

    private Consumer<String> warnings = sentence -> err().println("warning: " + sentence);
    private BiFunction<String, Long, Task> tasks = (name, totalWork) -> new ProgressTask(name, totalWork, err());

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    @Override
    public final void warn(String sentence) {
        warnings.accept(sentence);
    }

    @Override
    public final Task start(String name, long totalWork) {
        return tasks.apply(name, totalWork);
    }

    /** Gives the warnings and progress to {@code feedback}, in place of standard error. */
    final void reportTo(Feedback feedback) {
        warnings = feedback::warn;
        tasks = feedback::start;
    }

    /** Opens every recording that {@code paths} name or hold. */
    final List<Recording> openAll(List<Path> paths) {
        List<Path> files = RecordingFiles.find(paths, this::warn);
        Stated stated = stated(files.size() > 1);
        return files.stream()
                .map(file -> Recording.open(file, stated, this::warn))
                .toList();
    }

    /** This command on {@code recordings}, for an {@link Output}. See {@link Origin#of} for {@code choices}. */
    final Origin origin(List<Recording> recordings, Object... choices) {
        List<Path> files = recordings.stream()
                .flatMap(recording ->
                        Stream.of(recording.path(), recording.samplesFile()).distinct())
                .toList();
        return Origin.of(spec.name(), files, choices);
    }

    /** Opens one recording. */
    final Recording open(Path path) {
        return Recording.open(path, stated(false), this::warn);
    }

    /** What the command's {@link FormatOptions} and {@link LabelOptions} say, if it has them. */
    final Stated stated(boolean severalRecordings) {
        Labelling labelling = mixins(spec, LabelOptions.class)
                .findFirst()
                .orElseGet(LabelOptions::new)
                .labelling(severalRecordings);
        return mixins(spec, FormatOptions.class)
                .findFirst()
                .orElseGet(FormatOptions::new)
                .stated(this, labelling);
    }

    private static <T> Stream<T> mixins(CommandSpec owner, Class<T> type) {
        return owner.mixins().values().stream()
                .flatMap(mixin -> type.isInstance(mixin.userObject())
                        ? Stream.of(type.cast(mixin.userObject()))
                        : mixins(mixin, type));
    }

    /** Whether the user typed {@code option}. */
    final boolean given(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    /** For the caller to throw; it ends the command with exit code 2. */
    final ParameterException wrongUsage(String sentence) {
        return new ParameterException(spec.commandLine(), sentence);
    }

    /** Returns {@code value} if it lies from {@code min} to {@code max}; NaN does not. */
    final double within(String option, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw wrongUsage(option + " must be from " + plain(min) + " to " + plain(max) + ".");
        }
        return value;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
