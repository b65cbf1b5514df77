package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.List;
import org.ictus.device.file.Output;
import org.ictus.device.journal.JournalOrigin;
import org.ictus.host.export.Export;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Writes a device's journal as tables and EDF+ files. The device may be running.",
            "events.tsv has the detections, trains.tsv and pulses.tsv the stimulation, and log.tsv the rest."
        },
        footer = "  ictus export cage3 --out cage3-export")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "STATE", description = "A device's state folder.")
    private Path state;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write to.")
    private Path folder;

    @Override
    public void run() {
        export(this, state, folder);
    }

    static void export(Subcommand command, Path state, Path folder) {
        Export export = Output.folder(folder, JournalOrigin.of("export", List.of(state)), command::warn)
                .asOneSet("clips/at-*s.edf", "continuous/at-*s.edf")
                .writeAndGet(() -> Export.run(state, folder, command));
        command.out()
                .println("Wrote " + folder + ". Detections: "
                        + export.timeline().detections().seizures().size()
                        + ", trains: " + export.timeline().trains().size() + ", clips: " + export.clipFiles()
                        + ", files of continuous EEG: " + export.continuousFiles() + ".");
    }
}
