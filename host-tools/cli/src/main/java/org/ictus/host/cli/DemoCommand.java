package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.List;
import org.ictus.device.file.Output;
import org.ictus.device.profile.Profiles;
import org.ictus.host.demo.Demo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Trains on a virtual animal, flashes and arms a simulated device, and writes an HTML report.",
        footer = "  ictus demo --out ictus-demo")
final class DemoCommand extends Subcommand {
    @Option(names = "--out", paramLabel = "DIR", defaultValue = "ictus-demo", description = "Default: ictus-demo.")
    private Path folder;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            defaultValue = "12bit-200hz",
            description = "Default: 12bit-200hz.")
    private String profileName;

    @Mixin
    private AnimalOptions animal;

    @Override
    public void run() {
        Demo demo = new Demo(folder, Profiles.load(profileName), animal.settings(0), this, out()::println);
        Output.folder(folder, origin(List.of(), demo.profile().name(), demo.animal()), this::warn)
                .write(demo::run);
    }
}
