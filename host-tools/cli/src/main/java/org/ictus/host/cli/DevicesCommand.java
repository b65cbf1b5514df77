package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.device.attention.Condition;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.device.link.DeviceStatus;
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
        TextTable table =
                new TextTable("Device", "Link", "Output", "Therapy", "Image", "Profile", "Subject", "Needs attention");
        for (ObjectNode said : listing.statuses()) {
            DeviceStatus status = DeviceStatus.of(said);
            String image = Printable.text(status.image().orElse("-"));
            table.add(
                    Printable.text(status.device()),
                    status.online() ? "online" : said.has(Directory.LAST_STATUS) ? "silent" : "offline",
                    // A device that has only lost its broker may well be stimulating.
                    status.online() ? (status.armed() ? "armed" : "disarmed") : "unknown",
                    Printable.text(status.mode().orElse("-")),
                    image.substring(0, Math.min(SHOWN_HASH_CHARS, image.length())),
                    status.profile().isEmpty() ? "-" : Printable.text(status.profile()),
                    Printable.text(status.subject().orElse("-")),
                    status.online() ? attention(status, Instant.now()) : Condition.OUT_OF_CONTACT.title());
        }
        table.print(out());
    }

    private static String attention(DeviceStatus status, Instant now) {
        List<String> titles = Stream.concat(status.notices().stream(), status.wrongClock(now).stream())
                .map(notice -> notice.condition().title())
                .distinct()
                .toList();
        return titles.isEmpty() ? "-" : String.join("; ", titles);
    }
}
