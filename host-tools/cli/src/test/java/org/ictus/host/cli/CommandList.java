package org.ictus.host.cli;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.ictus.device.cli.IctusDevice;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What picocli's model says of commands, a line for each thing that a script could lean on. */
record CommandList(Set<String> lines) {
    private static final String REQUIRED = " is required";

    static CommandList ofBothPrograms() throws ReflectiveOperationException {
        // By reflection, since this also runs against a release's jar, where the method is private.
        Method model = Ictus.class.getDeclaredMethod("toRun", String[].class);
        model.setAccessible(true);
        return of((CommandSpec) model.invoke(null, (Object) new String[0]), commandSpec(IctusDevice.class));
    }

    static CommandSpec commandSpec(Class<?> command) {
        return new CommandLine(command).getCommandSpec();
    }

    static CommandList of(CommandSpec... programs) {
        CommandList list = new CommandList(new TreeSet<>());
        for (CommandSpec program : programs) {
            list.addCommand(program.name() + ":", program);
        }
        return list;
    }

    /** What a script written for {@code earlier} would trip over. */
    List<String> breaksSince(CommandList earlier) {
        List<String> breaks = new ArrayList<>();
        earlier.lines.stream()
                .filter(line -> !line.endsWith(REQUIRED) && !lines.contains(line))
                .forEach(line -> breaks.add("gone: " + line));
        lines.stream()
                .filter(line -> line.endsWith(REQUIRED) && !earlier.lines.contains(line))
                .filter(line -> earlier.lines.contains(line.substring(0, line.indexOf(':') + 1)))
                .forEach(line -> breaks.add("new: " + line));
        return breaks;
    }

    private void addCommand(String path, CommandSpec command) {
        lines.add(path);
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                addArgument(path + " " + name, option);
            }
            if (option.required()) {
                lines.add(path + " " + option.longestName() + REQUIRED);
            }
        }
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            String name = path + " parameter " + parameter.index().min();
            addArgument(name, parameter);
            if (parameter.arity().min() > 0) {
                lines.add(name + REQUIRED);
            }
        }
        command.subcommands()
                .forEach((name, child) -> addCommand(path.replace(":", " " + name + ":"), child.getCommandSpec()));
    }

    private void addArgument(String name, ArgSpec argument) {
        // A line for each count, so that an arity may widen but not narrow.
        int most = argument.arity().max();
        for (int count = argument.arity().min(); count <= Math.min(most, 3); count++) {
            lines.add(name + " takes " + count);
        }
        if (argument.arity().isVariable() && most == Integer.MAX_VALUE) {
            lines.add(name + " takes any number");
        }
        if (argument.isMultiValue()) {
            lines.add(name + " repeats");
        }
        if (!argument.splitRegex().isEmpty()) {
            lines.add(name + " splits at " + argument.splitRegex());
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(value -> lines.add(name + " accepts " + value));
        }
    }
}
