package org.ictus.host.cli;

import java.io.PrintWriter;
import java.util.List;
import org.ictus.device.cli.DoctorCommand;
import org.ictus.device.cli.Shell;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;

/** The {@code ictus} command.  */
@Command(
        name = "ictus",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Shell.Version.class,
        usageHelpWidth = 100,
        sortOptions = false,
        description = "Trains, tests and runs the seizure detector of a responsive neurostimulator.",
        footerHeading = "%nExample:%n",
        footer = "  ictus demo")
public final class Ictus {
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            DemoCommand.class,
            InfoCommand.class,
            ConvertCommand.class,
            FeaturesCommand.class,
            TrainCommand.class,
            CompareCommand.class,
            BuildCommand.class,
            InspectCommand.class,
            ReplayCommand.class,
            ScoreCommand.class,
            CohortCommand.class,
            EditCommand.class,
            DiffCommand.class,
            VectorsCommand.class,
            AdaptCommand.class,
            AnimalCommand.class,
            SimulateCommand.class,
            KeygenCommand.class,
            KeysCommand.class,
            BrokerCommand.class,
            DeviceCommand.class,
            AssignCommand.class,
            FlashCommand.class,
            ArmCommand.class,
            StopCommand.class,
            StatusCommand.class,
            DevicesCommand.class,
            StimulateCommand.class,
            RollbackCommand.class,
            EventsCommand.class,
            HistoryCommand.class,
            DashboardCommand.class,
            AlertsCommand.class,
            PullCommand.class,
            ExportCommand.class,
            VerifyCommand.class,
            ReportCommand.class,
            DoctorCommand.class,
            BenchCommand.class,
            RecordCommand.class,
            CommandLine.HelpCommand.class);

    private Ictus() {}

    public static void main(String[] args) {
        Shell.runAndExit(toRun(args), args);
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        return Shell.run(toRun(args), out, err, args);
    }

    /**
     * Reading every subcommand's options takes a good part of a second, so where one is named the others are left out.
     */
    private static CommandSpec toRun(String... args) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> args.length > 0
                        && type != CommandLine.HelpCommand.class
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine root = new CommandLine(new Ictus());
        (named.isEmpty() ? SUBCOMMANDS : named).forEach(root::addSubcommand);
        return root.getCommandSpec();
    }
}
