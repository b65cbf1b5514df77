package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.host.remote.Remote;
import org.ictus.host.text.Printable;
import org.ictus.host.train.ImageText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = "Asks a device what it runs and whether it is armed.",
        footer = "  ictus status --device cage3")
final class StatusCommand extends Subcommand {
    @Option(names = "--device", required = true, paramLabel = "ID", description = "The device's id.")
    private String deviceId;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private BrokerOptions broker;

    @Override
    public void run() {
        ObjectNode status;
        try (Remote remote = new Remote(broker.broker(), deviceId, this)) {
            status = remote.status();
        }
        if (Notice.listedIn(status).stream().noneMatch(notice -> notice.condition() == Condition.WRONG_CLOCK)) {
            Notice.ofClock(status, Instant.now())
                    .map(Notice::toJson)
                    .ifPresent(status.withArrayProperty("attention")::add);
        }
        if (json) {
            Json.print(out(), status);
            return;
        }
        line(
                "Device",
                deviceId + ", " + status.path("board").asText() + ", profile "
                        + status.path("profile").asText());
        line(
                "Image",
                status.path("image").asText("none") + (status.path("trial").asBoolean() ? " (on trial)" : ""));
        line("Previous", status.path("previousImage").asText("none"));
        line("Therapy", status.path("mode").asText("none"));
        line("Output", status.path("armed").asBoolean() ? "armed" : "disarmed");
        line("Signal", status.path("signal").asBoolean() ? "running" : "none");
        if (status.hasNonNull("problem")) {
            line("Problem", status.path("problem").asText());
        }
        Notice.listedIn(status)
                .forEach(notice -> line(
                        "Attention",
                        notice.condition().title() + ", since " + notice.since().truncatedTo(ChronoUnit.SECONDS) + ". "
                                + notice.detail()));
    }

    private void line(String label, String text) {
        out().println(ImageText.line(label, Printable.text(text)));
    }
}
