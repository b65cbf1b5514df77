package org.ictus.host.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.profile.Profiles;
import org.ictus.device.run.ShutdownLatch;
import org.ictus.host.simulation.Colony;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = {
            "Runs many virtual devices in one process, until it is interrupted.",
            "Each has its own id, state folder, animal and connection. Their seeds count up from --seed."
        },
        footer = "  ictus devices simulate --count 100 --state colony")
final class ColonyCommand extends Subcommand {
    private static final Duration CLOSING_PATIENCE = Duration.ofSeconds(60);

    @Option(names = "--count", required = true, paramLabel = "N", description = "1 to " + Colony.MAX_DEVICES + ".")
    private int count;

    @Option(names = "--state", required = true, paramLabel = "DIR", description = "Gets DIR/ID for each device.")
    private Path folder;

    @Option(
            names = "--prefix",
            paramLabel = "TEXT",
            description = "The ids are this and 001, 002 and so on. Default: ${DEFAULT-VALUE}.")
    private String prefix = "cage";

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "One with an ideal converter. Default: ${DEFAULT-VALUE}.")
    private String profileName = "12bit-200hz";

    @Option(names = "--speed", paramLabel = "N", description = "At most N times as fast as real time. Default: 1.")
    private double speed = 1;

    @Option(
            names = "--trust",
            paramLabel = "FILE.pub",
            description = "Keys to obey; repeatable. Default: host.pub in ~/.ictus.")
    private List<Path> trustFiles = List.of(Keys.defaultFolder().resolve(Keys.PUBLIC_NAME));

    @Mixin
    private AnimalOptions animal;

    @Mixin
    private BrokerOptions brokerOptions;

    @Override
    public void run() {
        List<String> ids = Colony.ids(prefix, (int) within("--count", count, 1, Colony.MAX_DEVICES));
        Broker broker = brokerOptions.broker();
        Colony colony = new Colony(
                new Colony.Settings(
                        ids,
                        folder,
                        Profiles.load(profileName),
                        animal.settings(1),
                        within("--speed", speed, 0.01, 1e4),
                        broker,
                        Keys.readTrusted(trustFiles)),
                this);
        ShutdownLatch latch = new ShutdownLatch(colony::requestShutdown, CLOSING_PATIENCE, () -> {});
        try (latch) {
            List<String> failed = colony.run(booted -> out().println("Running: " + booted + " of " + count + ", "
                    + ids.get(0) + " to " + ids.get(count - 1) + ", for the broker at " + broker + "."));
            Refusal.unless(failed.isEmpty(), failed.size() + " of " + count + " devices failed, as said above.");
        }
    }
}
