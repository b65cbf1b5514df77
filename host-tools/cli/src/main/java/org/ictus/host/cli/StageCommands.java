package org.ictus.host.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.core.Refusal;
import org.ictus.host.cohort.Commands;
import org.ictus.host.cohort.Stage;
import picocli.CommandLine;

/** Takes a manifest's keys and checks from the commands themselves, so that a new option needs no change here. */
final class StageCommands implements Commands {
    private static final Set<String> COHORTS_OWN = Set.of("--out", "--json");

    @Override
    public Set<String> options(Stage stage) {
        return new CommandLine(SubjectCommand.of(stage))
                .getCommandSpec().optionsMap().keySet().stream()
                        .filter(name -> name.startsWith("--") && !COHORTS_OWN.contains(name))
                        .map(name -> name.substring(2))
                        .collect(Collectors.toSet());
    }

    @Override
    public void check(Stage stage, List<String> arguments) {
        try {
            parse(stage, arguments, Writer.nullWriter());
        } catch (CommandLine.ParameterException e) {
            throw new Refusal(String.valueOf(e.getMessage()), e);
        }
    }

    /** The command of {@code stage}, with its options checked, ready to work and to print to {@code out}. */
    static SubjectCommand parse(Stage stage, List<String> arguments, Writer out) {
        SubjectCommand command = SubjectCommand.of(stage);
        new CommandLine(command)
                .setOut(new PrintWriter(out))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .parseArgs(arguments.toArray(String[]::new));
        command.checkOptions();
        return command;
    }
}
