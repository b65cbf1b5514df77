package org.ictus.host.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.host.recording.Printable;
import org.ictus.host.remote.Directory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "devices",
        description = "Lists the devices that a broker knows of, or simulates many.",
        subcommands = ColonyCommand.class,
        footer = "  ictus devices")
final class DevicesCommand extends Subcommand {
    private static final int SHOWN_HASH_CHARS = 12;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private BrokerOptions broker;

    @Override
    public void run() {
        List<ObjectNode> statuses = Directory.list(broker.broker());
        if (json) {
            ObjectNode all = Json.object();
            all.putArray("devices").addAll(statuses);
            Json.print(out(), all);
            return;
        }
        TextTable table = new TextTable("Device", "Link", "Output", "Therapy", "Image", "Profile");
        for (ObjectNode status : statuses) {
            boolean online = status.path("online").asBoolean();
            String image = cell(status, "image");
            table.add(
                    cell(status, "device"),
                    online ? "online" : "offline",
                    // A device that has only lost its broker may well be stimulating.
                    online ? (status.path("armed").asBoolean() ? "armed" : "disarmed") : "unknown",
                    cell(status, "mode"),
                    image.substring(0, Math.min(SHOWN_HASH_CHARS, image.length())),
                    cell(status, "profile"));
        }
        table.print(out());
    }

    private static String cell(JsonNode status, String field) {
        return Printable.text(status.path(field).asText("-"));
    }
}
