package org.ictus.host.cli;

import java.nio.file.Path;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.device.mqtt.Keys;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.Remote;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that is signed and sent to one device. */
abstract class SignedCommand extends Subcommand {
    @Option(names = "--device", required = true, paramLabel = "ID", description = "The device's id.")
    private String deviceId;

    @Option(names = "--key", paramLabel = "FILE.key", description = "Default: host.key in ~/.ictus.")
    private Path keyFile = Keys.defaultFolder().resolve(Keys.PRIVATE_NAME);

    @Mixin
    private BrokerOptions broker;

    @Override
    public final void run() {
        if (deviceId.contains("*") || deviceId.contains(",")) {
            throw wrongUsage("this command takes no group; give --device one id.");
        }
        try (Remote remote = new Remote(broker.broker(), deviceId, this)) {
            run(new Operator(remote, Keys.readPrivate(keyFile)), deviceId);
        }
    }

    /** Nothing has been sent when this is called. */
    abstract void run(Operator operator, String device);
}
