package org.ictus.host.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.run.ShutdownLatch;
import org.ictus.host.alert.AlertSettings;
import org.ictus.host.dashboard.Dashboard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dashboard",
        description = {
            "Serves a page on this machine for watching, stopping and reviewing every cage, until it is interrupted.",
            "Meanwhile it keeps a copy of each cage's journal in DIR/ID/state."
        },
        footer = "  ictus dashboard --data trial")
final class DashboardCommand extends Subcommand {
    @Option(names = "--data", required = true, paramLabel = "DIR", description = "Gets one folder for each cage.")
    private Path folder;

    @Option(names = "--port", paramLabel = "N", description = "0 takes any free one. Default: ${DEFAULT-VALUE}.")
    private int port = 8420;

    @Option(names = "--key", paramLabel = "FILE.key", description = "Default: host.key in ~/.ictus.")
    private Path keyFile = Keys.defaultFolder().resolve(Keys.PRIVATE_NAME);

    @Option(
            names = "--alerts",
            paramLabel = "FILE.toml",
            description = "Whom to tell when a cage needs somebody; see config/alerts.toml. Default: nobody.")
    private @Nullable Path alertsFile;

    @Mixin
    private BrokerOptions broker;

    @Override
    public void run() {
        int wantedPort = (int) within("--port", port, 0, 65_535);
        Dashboard.Settings settings =
                new Dashboard.Settings(broker.broker(), Keys.readPrivate(keyFile), folder, wantedPort);
        AlertSettings alerts =
                alertsFile == null ? AlertSettings.NONE : AlertSettings.read(alertsFile, System.getenv());
        CountDownLatch signalled = new CountDownLatch(1);
        // So that the labels of the last review are written before the process ends.
        ShutdownLatch latch = new ShutdownLatch(signalled::countDown, Duration.ofSeconds(30), () -> {});
        try (latch;
                Dashboard dashboard = new Dashboard(settings, alerts, this::warn)) {
            out().println("Open " + dashboard.link());
            err().println("Keep that link to yourself: it lets anyone on this machine stop a cage. Ctrl-C ends this.");
            if (alerts.wakesSomebody()) {
                err().println("Alerts go to: " + String.join(", ", alerts.names()) + ".");
            } else {
                warn("nobody will be woken when a cage needs somebody; give --alerts a file with e-mail or a webhook.");
            }
            signalled.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
