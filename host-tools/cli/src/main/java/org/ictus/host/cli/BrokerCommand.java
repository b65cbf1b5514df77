package org.ictus.host.cli;

import org.ictus.device.mqtt.Broker;
import org.ictus.host.broker.EmbeddedBroker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "broker",
        description = "Runs an MQTT broker for this machine alone, until it is interrupted.",
        footer = "  ictus broker --port 1883")
final class BrokerCommand extends Subcommand {
    @Option(names = "--port", paramLabel = "N", description = "0 takes any free one. Default: ${DEFAULT-VALUE}.")
    private int port = Broker.PORT;

    @Override
    public void run() {
        try (EmbeddedBroker broker = new EmbeddedBroker((int) within("--port", port, 0, 65_535))) {
            out().println("Listening on " + broker.url());
            Thread.currentThread().join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
