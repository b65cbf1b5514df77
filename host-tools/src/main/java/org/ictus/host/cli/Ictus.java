package org.ictus.host.cli;

import java.io.PrintWriter;
import org.ictus.device.cli.DoctorCommand;
import org.ictus.device.cli.Shell;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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
        footer = "  ictus demo",
        subcommands = {
            DemoCommand.class,
            InfoCommand.class,
            ConvertCommand.class,
            FeaturesCommand.class,
            TrainCommand.class,
            CompareCommand.class,
            InspectCommand.class,
            ReplayCommand.class,
            ScoreCommand.class,
            CohortCommand.class,
            EditCommand.class,
            AnimalCommand.class,
            SimulateCommand.class,
            KeygenCommand.class,
            BrokerCommand.class,
            DeviceCommand.class,
            FlashCommand.class,
            ArmCommand.class,
            StopCommand.class,
            StatusCommand.class,
            DevicesCommand.class,
            StimulateCommand.class,
            RollbackCommand.class,
            EventsCommand.class,
            DashboardCommand.class,
            PullCommand.class,
            ExportCommand.class,
            ReportCommand.class,
            DoctorCommand.class,
            BenchCommand.class,
            RecordCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Ictus {
    private Ictus() {}

    public static void main(String[] args) {
        Shell.runAndExit(new Ictus(), args);
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        return Shell.run(new Ictus(), out, err, args);
    }
}
