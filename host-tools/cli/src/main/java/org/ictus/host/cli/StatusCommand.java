package org.ictus.host.cli;

import com.fasterxml.jackson.databind.JsonNode.OverwriteMode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.device.link.DeviceStatus;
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
        ObjectNode said;
        try (Remote remote = new Remote(broker.broker(), deviceId, this)) {
            said = remote.status();
        }
        DeviceStatus status = DeviceStatus.of(said);
        List<Notice> notices = new ArrayList<>(status.notices());
        if (notices.stream().noneMatch(notice -> notice.condition() == Condition.WRONG_CLOCK)) {
            status.wrongClock(Instant.now()).ifPresent(notice -> {
                notices.add(notice);
                said.withArray("/attention", OverwriteMode.ALL, false).add(notice.toJson());
            });
        }
        if (json) {
            Json.print(out(), said);
            return;
        }
        line("Device", deviceId + ", " + status.board() + ", profile " + status.profile());
        line("Subject", status.subject().orElse("none assigned"));
        String owner = status.imageSubject()
                .map(code -> ", version " + status.imageVersion() + " of " + code + "'s")
                .orElse(", which names no subject");
        line(
                "Image",
                status.image().map(image -> image + owner).orElse("none") + (status.trial() ? " (on trial)" : ""));
        line("Previous", status.previousImage().orElse("none"));
        line("Therapy", status.mode().orElse("none"));
        line("Output", status.armed() ? "armed" : "disarmed");
        line("Signal", status.signal() ? "running" : "none");
        status.problem().ifPresent(problem -> line("Problem", problem));
        notices.forEach(notice -> line(
                "Attention",
                notice.condition().title() + ", since " + notice.since().truncatedTo(ChronoUnit.SECONDS) + ". "
                        + notice.detail()));
    }

    private void line(String label, String text) {
        out().println(ImageText.line(label, Printable.text(text)));
    }
}
