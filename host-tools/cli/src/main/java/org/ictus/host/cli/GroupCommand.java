package org.ictus.host.cli;

import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.host.remote.Group;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.Remote;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that is signed and sent to one device, or to many at once. */
abstract class GroupCommand extends Subcommand {
    @Option(
            names = "--device",
            split = ",",
            paramLabel = "ID",
            description = "A device's id, or a pattern such as 'cage*'. Several make a group.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--all", description = "Every device that the broker knows of.")
    private boolean all;

    @Option(names = "--key", paramLabel = "FILE.key", description = "Default: host.key in ~/.ictus.")
    private Path keyFile = Keys.defaultFolder().resolve(Keys.PRIVATE_NAME);

    @Mixin
    private BrokerOptions brokerOptions;

    @Override
    public final void run() {
        if (all != names.isEmpty()) {
            throw wrongUsage("give either --device or --all.");
        }
        Group group = new Group(all ? List.of("*") : names);
        Broker broker = brokerOptions.broker();
        PrivateKey key = Keys.readPrivate(keyFile);
        Optional<String> single = group.single();
        if (single.isPresent()) {
            try (Remote remote = new Remote(broker, single.get(), this)) {
                runOne(new Operator(remote, key));
            }
        } else {
            Consumer<Operator> each = forGroup();
            sumUp(group.run(broker, this, remote -> each.accept(new Operator(remote, key))));
        }
    }

    /** Nothing has been sent when this is called. */
    abstract void runOne(Operator operator);

    /** Checks what it can before anything is sent. What it returns runs for all devices at once, and prints a line. */
    Consumer<Operator> forGroup() {
        return this::runOne;
    }

    /** What has become of a device that succeeded, such as "Armed". */
    abstract String done();

    private void sumUp(Group.Outcome outcome) {
        List<String> failed = outcome.failed();
        out().println(done() + ": " + (outcome.devices() - failed.size()) + " of " + outcome.devices() + ".");
        List<String> troubles = new ArrayList<>();
        if (!outcome.unmatched().isEmpty()) {
            troubles.add("the broker knows of no device that fits " + String.join(" or ", outcome.unmatched())
                    + "; 'ictus devices' lists those that it does");
        }
        if (outcome.searchCut()) {
            troubles.add("the broker went away, so there may be devices that were not found; run this again");
        }
        if (!failed.isEmpty()) {
            troubles.add(failed.size() + " failed, as said above; try again with --device " + String.join(",", failed));
        }
        Refusal.unless(troubles.isEmpty(), String.join(". Also, ", troubles) + ".");
    }
}
