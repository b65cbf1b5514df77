package org.ictus.host.cli;

import java.nio.file.Path;
import org.ictus.core.Refusal;
import org.ictus.host.alert.AlertSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "alerts",
        description = {
            "Sends a test message through each channel of an alerts file, and says what happened.",
            "The alerts themselves come from 'ictus dashboard --alerts FILE.toml'."
        },
        footer = "  ictus alerts test alerts.toml")
final class AlertsCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "test", description = "Try each channel, and the heartbeat, once.")
    private String action;

    @Parameters(index = "1", paramLabel = "FILE.toml", description = "The alerts file; see config/alerts.toml.")
    private Path file;

    @Override
    public void run() {
        if (!action.equals("test")) {
            throw wrongUsage("write 'ictus alerts test FILE.toml'.");
        }
        AlertSettings settings = AlertSettings.read(file, System.getenv());
        int failures = settings.test(out()::println);
        Refusal.unless(
                failures == 0,
                file + ": " + failures + " of " + settings.names().size() + " failed; see above.");
    }
}
