package org.ictus.host.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.host.remote.Directory;
import org.ictus.host.text.Printable;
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
        Directory.Listing listing = Directory.read(broker.broker());
        listing.warning().ifPresent(this::warn);
        if (json) {
            ObjectNode all = Json.object();
            all.putArray("devices").addAll(listing.statuses());
            all.put("mayBeIncomplete", listing.warning().isPresent());
            Json.print(out(), all);
            return;
        }
        TextTable table = new TextTable("Device", "Link", "Output", "Therapy", "Image", "Profile", "Needs attention");
        for (ObjectNode status : listing.statuses()) {
            boolean online = status.path("online").asBoolean();
            String image = cell(status, "image");
            table.add(
                    cell(status, "device"),
                    online ? "online" : status.has(Directory.LAST_STATUS) ? "silent" : "offline",
                    // A device that has only lost its broker may well be stimulating.
                    online ? (status.path("armed").asBoolean() ? "armed" : "disarmed") : "unknown",
                    cell(status, "mode"),
                    image.substring(0, Math.min(SHOWN_HASH_CHARS, image.length())),
                    cell(status, "profile"),
                    online ? attention(status, Instant.now()) : Condition.OUT_OF_CONTACT.title());
        }
        table.print(out());
    }

    private static String attention(JsonNode status, Instant now) {
        List<String> titles = Stream.concat(Notice.listedIn(status).stream(), Notice.ofClock(status, now).stream())
                .map(notice -> notice.condition().title())
                .distinct()
                .toList();
        return titles.isEmpty() ? "-" : String.join("; ", titles);
    }

    private static String cell(JsonNode status, String field) {
        return Printable.text(status.path(field).asText("-"));
    }
}
