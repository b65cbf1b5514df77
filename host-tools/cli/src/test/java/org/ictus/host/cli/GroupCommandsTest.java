package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.profile.Profiles;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.remote.Directory;
import org.ictus.host.simulation.Colony;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three virtual devices, commanded together. */
class GroupCommandsTest {
    @TempDir
    private Path folder;

    @Test
    void aDeviceThatFailsNeitherHoldsUpNorHidesTheRest() throws Exception {
        try (EmbeddedBroker server = new EmbeddedBroker(0);
                Lab lab = new Lab(folder)) {
            Broker broker = Broker.at(server.url());
            List<String> access = List.of("--broker", server.url(), "--key", lab.key.toString());
            Colony colony = new Colony(
                    new Colony.Settings(
                            Colony.ids("cage", 3),
                            folder.resolve("cages"),
                            Profiles.load("12bit-200hz"),
                            AnimalSettings.defaults(1),
                            10,
                            broker,
                            Keys.readTrusted(List.of(lab.trust))),
                    Feedback.SILENT);
            CompletableFuture<List<String>> failed =
                    CompletableFuture.supplyAsync(() -> colony.run(booted -> {}), task -> new Thread(task).start());
            try {
                Ward.await(() -> Directory.list(broker).size(), known -> known == 3);
                flashEachItsOwn(lab, access);

                Run armed = run(access, "arm", "--device", "cage001,cage002", "--device=cage003");
                assertThat(armed.exitCode()).isEqualTo(1);
                assertThat(armed.out()).contains("cage001 is armed", "cage003 is armed", "Armed: 2 of 3.");
                assertThat(armed.err()).contains("cage002 refused: it has no image", "again with --device cage002.");

                Run stopped = run(access, "stop", "--device", "*3,rat*");
                assertThat(stopped.out().lines())
                        .containsExactly("cage003 is disarmed, with its output off.", "Stopped: 1 of 1.");
                assertThat(stopped.err()).contains("no device that fits rat*");
                assertThat(Directory.list(broker))
                        .extracting(status -> status.path("armed").asBoolean())
                        .containsExactly(true, false, false);

                assertThat(run(access, "pull", "--all", "--out", folder.resolve("pulled"))
                                .out())
                        .contains("Pulled: 3 of 3.");
                assertThat(folder.resolve("pulled/cage003/log.tsv")).content().contains("cage003");
            } finally {
                colony.requestShutdown();
            }
            assertThat(failed.join()).isEmpty();
        }
    }

    @Test
    void aGroupThatCannotBeMeantIsRefusedBeforeAnythingIsSent() {
        assertThat(Run.of("stop").err()).contains("either --device or --all");
        assertThat(Run.of("stop", "--all", "--device=cage1").exitCode()).isEqualTo(2);
        assertThat(Run.of("rollback", "--device=cage*").err()).contains("takes no group");
        assertThat(Run.refused("stop", "--device=cage1,cage/#")).contains("a device id must be");
        assertThat(Run.of("devices", "simulate", "--count=1001", "--state", folder)
                        .err())
                .contains("--count must be from 1 to 1000");
    }

    private void flashEachItsOwn(Lab lab, List<String> access) throws IOException {
        Path images = Files.createDirectories(folder.resolve("images"));
        Files.copy(lab.image, images.resolve("cage001.ictus"));
        Files.copy(lab.otherImage, images.resolve("cage003.ictus"));
        Run flashed = run(access, "flash", images, "--device=cage*", "--therapy", Lab.TRIGGER);
        assertThat(flashed.out()).contains("Change 1:", "Change 2:", "Flashed: 2 of 3.");
        assertThat(flashed.err()).contains("cage002.ictus");
        assertThat(Directory.list(Broker.at(access.get(1))))
                .extracting(status -> status.path("image").asText())
                .containsExactly(Lab.sha256(lab.image), "null", Lab.sha256(lab.otherImage));
    }

    private static Run run(List<String> access, Object... words) {
        return Run.of(Stream.concat(Stream.of(words), access.stream()).toArray());
    }
}
