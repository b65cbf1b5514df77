package org.ictus.host.cli;

import java.nio.file.Path;
import org.ictus.device.mqtt.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "keygen",
        description = "Makes the key pair that signs images and commands. Give host.pub to each device.",
        footer = "  ictus keygen")
final class KeygenCommand extends Subcommand {

    @Option(names = "--out", paramLabel = "DIR", description = "Default: ~/.ictus, where the other commands look.")
    private Path folder = Keys.defaultFolder();

    @Override
    public void run() {
        String fingerprint = Keys.generate(folder.resolve(Keys.PRIVATE_NAME), folder.resolve(Keys.PUBLIC_NAME));
        out().println("Wrote " + folder.resolve(Keys.PRIVATE_NAME) + ", which is secret, and "
                + folder.resolve(Keys.PUBLIC_NAME) + ". Journals will call this key " + fingerprint + ".");
    }
}
