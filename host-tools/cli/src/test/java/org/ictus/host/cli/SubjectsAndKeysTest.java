package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Message;
import org.ictus.host.broker.EmbeddedBroker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Subjects, keys and the history, through the commands and the whole firmware. */
class SubjectsAndKeysTest {
    @TempDir
    private Path folder;

    private EmbeddedBroker server;
    private Lab lab;
    private Lab.Running device;

    @BeforeEach
    void start() throws IOException {
        server = new EmbeddedBroker(0);
        lab = new Lab(folder, "--broker", server.url());
        device = lab.start("state", Broker.at(server.url()));
    }

    @AfterEach
    void stop() {
        lab.close();
        server.close();
    }

    @Test
    void aCageChangesItsAnimalAndTheHistoryTellsWhoDidWhat() throws Exception {
        Path rat7 = train("images/a.ictus", "--subject=rat7");
        train("images/rat8/old.ictus", "--subject=rat8");
        Path rat8 = train("images/rat8/new.ictus", "--subject=Rat8", "--image-version=2", "--note=after surgery");
        assertThat(Run.ok("inspect", rat8).out()).contains("Rat8, version 2 (after surgery)");
        assertThat(train("again.ictus", "--subject=rat7")).hasSameBinaryContentAs(rat7);

        assertThat(Run.ok(lab.to("flash", rat7)).err()).contains("takes rat7's image unchecked");
        assertThat(Run.ok(lab.to("flash", rat8, "--dry-run")).err()).contains("lets Rat8's image replace rat7's");
        Run.ok(lab.to("keys", "add", lab.trust, "--name=alice"));
        Run.ok(lab.to("arm"));
        assertThat(Run.ok(lab.to("assign", "rat8")).err()).contains("runs no image");
        assertThat(Run.refused(lab.to("flash", rat7))).contains("is rat7's, but the device is assigned to rat8");
        assertThat(Run.ok(lab.to("flash", folder.resolve("images"), "--therapy", Lab.TRIGGER))
                        .out())
                .contains("runs " + rat8);
        assertThat(lab.status().path("subject").asText()).isEqualTo("rat8");
        device.firmware().armFromConsole();
        lab.awaitRecord(Kind.COMMAND, "name", "console");
        Run.ok(lab.to("stop"));
        lab.awaitRecord(Kind.COMMAND, "op", "stop");

        Run.ok(lab.to("pull", "--out", folder.resolve("copy")));
        for (Path image : List.of(rat7, rat8)) {
            assertThat(folder.resolve(
                            "copy/state/images/" + ImageFile.read(image).sha256() + ".ictus"))
                    .hasSameBinaryContentAs(image);
        }
        String history = Run.ok(lab.to("history", "--json")).out();
        assertThat(Run.ok("history", folder.resolve("copy"), "--json").out()).isEqualTo(history);
        assertThat(Message.parse(history)
                        .path("actions")
                        .valueStream()
                        .map(action -> action.path("who").asText() + " "
                                + action.path("action").asText()))
                .containsSubsequence(
                        "restart started",
                        "alice flashed",
                        "alice key-changed",
                        "alice armed",
                        "alice assigned",
                        "alice refused",
                        "alice flashed",
                        "console armed",
                        "alice stopped")
                .noneMatch(line -> line.startsWith("unknown"));
    }

    @Test
    void aKeyIsRotatedAndDamageToTheStoreLeavesOnlyStopAndReading() throws Exception {
        Path next = keygen("next");
        Path night = keygen("night");
        Run.ok(lab.to("flash", lab.image));
        assertThat(Run.refused(lab.to("keys", "revoke", lab.trust))).contains("the last key that may manage keys");
        Run.ok(lab.to("keys", "add", next.resolveSibling("host.pub"), "--name=next"));
        Run.ok(lab.to("keys", "add", night.resolveSibling("host.pub"), "--name=night", "--limited"));
        Run.ok(lab.to("keys", "revoke", lab.trust, "--key", next));
        restart();

        assertThat(Run.refused(lab.to("stop"))).contains("or was revoked");
        assertThat(Run.refused(lab.to("arm", "--key", night))).contains("limited to stopping and reading");
        assertThat(Run.ok(lab.to("keys", "--key", night)).out())
                .containsPattern("nothing \\(revoked\\) +--trust")
                .containsPattern("night +\\w{16} +stop and read +keys add +\\(this key\\)");

        Files.writeString(folder.resolve("state/keys-a.json"), "damaged");
        Files.writeString(folder.resolve("state/keys-b.json"), "damaged");
        restart();
        device.firmware().armFromConsole();
        lab.awaitRecord(Kind.ARMED, "resumed", "false");
        assertThat(Run.refused(lab.to("arm"))).contains("stored keys are damaged");
        Run.ok(lab.to("stop", "--key", next));
        assertThat(device.firmware().loop().gauges().armed()).isFalse();
        lab.awaitRecord(Kind.ATTENTION, "condition", "keys");
    }

    @Test
    @Timeout(120)
    void aFixedImageOptionDoesNotBringBackWhatAnAssignmentTookOff() {
        Run.ok(lab.to("assign", "rat7"));
        Run.ok(lab.to("flash", lab.image));
        Run.ok(lab.to("assign", "rat8"));
        lab.close();

        assertThat(Run.refused(
                        "device",
                        "--profile=12bit-200hz",
                        "--id=cage",
                        "--offline",
                        "--state",
                        folder.resolve("state"),
                        "--image",
                        lab.image))
                .contains("names no subject, and the device is assigned to rat8");
    }

    private void restart() throws IOException {
        lab.close();
        device = lab.start("state", Broker.at(server.url()));
    }

    private Path keygen(String name) {
        Run.ok("keygen", "--out", folder.resolve(name));
        return folder.resolve(name).resolve("host.key");
    }

    private Path train(String name, String... options) {
        List<Object> words = new ArrayList<>(List.of(
                "train",
                lab.recording,
                "--profile=12bit-200hz",
                "--method=line-length",
                "--out",
                folder.resolve(name)));
        words.addAll(List.of(options));
        Run.ok(words.toArray());
        return folder.resolve(name);
    }
}
