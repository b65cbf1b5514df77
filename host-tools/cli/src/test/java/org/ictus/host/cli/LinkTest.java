package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.PrivateKey;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.link.Operation;
import org.ictus.device.loop.Program;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.remote.Directory;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.Remote;
import org.ictus.host.remote.RemoteJournal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against the embedded broker. */
class LinkTest {
    private static final String COMMANDS = "ictus/v1/cage3/command";

    @TempDir
    private Path folder;

    private EmbeddedBroker server;
    private Broker broker;
    private Lab lab;

    @BeforeEach
    void start() {
        server = new EmbeddedBroker(0);
        broker = Broker.at(server.url());
        lab = new Lab(folder, "--broker", server.url());
    }

    @AfterEach
    void stop() {
        lab.close();
        server.close();
    }

    @Test
    void theWholeStoryRuns() throws Exception {
        EndToEnd.run(lab, broker);
        assertThat(Message.parse(Run.ok(lab.to("status", "--json")).out()).get("image"))
                .isEqualTo(lab.status().get("image"));
        assertThat(Run.ok("devices", "--broker", server.url()).out())
                .containsPattern("cage3 +online +disarmed +closed-loop");
        long lastSeq = lab.status().path("lastSeq").asLong();
        lab.close();
        assertThat(Run.ok("devices", "--broker", server.url()).out()).containsPattern("cage3 +offline +unknown");
        assertThat(Directory.list(broker).get(0).path("lastSeq").asLong())
                .as("the sign-off counts the record of the shutdown")
                .isGreaterThan(lastSeq);
    }

    @Test
    void badMessagesChangeNothingAndAreJournalledWithoutFillingTheJournal() throws Exception {
        Lab.Running device = lab.start("state", broker);
        Run.ok(lab.to("flash", lab.image, "--therapy", Lab.TRIGGER));
        byte[] arm;
        try (Connection listener = Connection.open(broker, List.of(COMMANDS), Optional.empty())) {
            Run.ok(lab.to("arm"));
            arm = listener.receive(5000).orElseThrow().payload();
        }
        Run.ok(lab.to("stop"));
        Run.ok("keygen", "--out", folder.resolve("other"));
        assertThat(Run.refused(lab.to("arm", "--key", folder.resolve("other/host.key"))))
                .contains("not trusted");
        try (MqttClient raw = new MqttClient(server.url(), "raw", new MemoryPersistence())) {
            raw.connect();
            raw.publish(COMMANDS, arm, 1, true);
            raw.publish(
                    COMMANDS,
                    new String(arm, StandardCharsets.UTF_8)
                            .replace("cage3", "cage4")
                            .getBytes(StandardCharsets.UTF_8),
                    1,
                    false);
            raw.publish(COMMANDS, new byte[3 << 20], 1, false);
            for (int i = 0; i < 3000; i++) {
                raw.publish(COMMANDS, "{\"op\":\"arm\"}".getBytes(StandardCharsets.UTF_8), 0, false);
            }
            raw.disconnect();
        }
        for (String cause : List.of("untrusted", "replayed", "other-device", "oversized", "unsigned")) {
            lab.awaitRecord(Kind.MESSAGE_REFUSED, "cause", cause);
        }
        assertThat(device.firmware().loop().gauges().armed()).isFalse();

        lab.close();
        lab.start("state", broker);
        lab.awaitRecord(Kind.MESSAGE_REFUSED, "cause", "retained");
        assertThat(lab.status().get("armed").asBoolean()).isFalse();
        assertThat(lab.recorded(Kind.MESSAGE_REFUSED, "cause")).hasSizeLessThan(30);
    }

    @Test
    void anArmThatAStopOvertookDoesNothing() throws Exception {
        lab.start("state", broker);
        Run.ok(lab.to("flash", lab.image));
        ObjectNode before = lab.status().retain("program", "stops");
        Run.ok(lab.to("stop"));

        try (Remote slow = new Remote(broker, Lab.ID, Feedback.SILENT)) {
            assertThatThrownBy(() -> slow.call(Keys.readPrivate(lab.key), Operation.ARM, before))
                    .hasMessageContaining("stopped or flashed after");
        }
        assertThat(lab.status().get("armed").asBoolean()).isFalse();
    }

    @Test
    void chunksMayComeTwiceOrBackwardsAndASecondHostIsToldToWaitOrMayFinishTheJob() throws Exception {
        lab.start("state", broker);
        byte[] image = Files.readAllBytes(padded());
        String program = Program.fingerprint(ImageFile.sha256(image), "");
        try (Remote first = new Remote(broker, Lab.ID, Feedback.SILENT)) {
            ObjectNode offer =
                    Message.object().put("image", ImageFile.sha256(image)).put("bytes", image.length);
            PrivateKey key = Keys.readPrivate(lab.key);
            int chunks = first.call(key, Operation.BEGIN, offer).get("missing").size();
            for (int index : new int[] {3, 1, 3, 0}) {
                byte[] data = Arrays.copyOfRange(image, index * 4096, (index + 1) * 4096);
                first.call(
                        key,
                        Operation.CHUNK,
                        Message.object()
                                .put("program", program)
                                .put("index", index)
                                .put("data", data));
            }
            assertThat(first.call(key, Operation.BEGIN, offer).get("missing")).hasSize(chunks - 3);
            ObjectNode garbled =
                    Message.object().put("program", program).put("index", 2).put("data", "?");
            assertThatThrownBy(() -> first.call(key, Operation.CHUNK, garbled)).hasMessageContaining("not base 64");
        }
        assertThat(Run.refused(lab.to("flash", lab.otherImage))).contains("another flash is under way");
        Run.ok(lab.to("flash", padded(), "--therapy", Files.writeString(folder.resolve("none.toml"), "")));
        assertThat(lab.status().get("image").asText()).isEqualTo(ImageFile.sha256(image));
    }

    @Test
    void aFlashRidesOutABrokerThatDiesHalfway() throws Exception {
        lab.start("state", broker);
        lab.status();
        AtomicInteger chunks = new AtomicInteger();
        Feedback saboteur = new Feedback() {
            @Override
            public void warn(String sentence) {}

            @Override
            public Task start(String name, long totalWork) {
                return work -> {
                    if (chunks.incrementAndGet() == 2) {
                        server.close();
                        server = new EmbeddedBroker(URI.create(broker.url()).getPort());
                    }
                };
            }
        };
        try (Remote remote = new Remote(broker, Lab.ID, saboteur)) {
            new Operator(remote, Keys.readPrivate(lab.key))
                    .flash(new Operator.Load(ImageFile.read(padded()), TherapyFile.MONITOR), saboteur);
        }
        assertThat(chunks.get()).isGreaterThan(2);
        assertThat(lab.status().get("image").asText()).isEqualTo(Lab.sha256(padded()));
    }

    @Test
    void therapyGoesOnWithoutTheBrokerAndTheHostThenGetsEveryEventOnceInOrder() throws Exception {
        Lab.Running device = lab.start("state", broker);
        // With a record for each pulse, the outage holds back several pages of events.
        Path pulses = Files.writeString(
                folder.resolve("pulses.toml"),
                Files.readString(Lab.TRIGGER.resolveSibling("sham-controlled.toml"))
                        .replace("kind = \"trigger\"", "kind = \"pulses\""));
        Run.ok(lab.to("flash", lab.image, "--therapy", pulses));
        Run.ok(lab.to("arm"));
        List<ObjectNode> heard = new CopyOnWriteArrayList<>();
        CountDownLatch listening = new CountDownLatch(1);
        CompletableFuture<Void> host = CompletableFuture.runAsync(
                () -> {
                    try (Remote remote = new Remote(broker, Lab.ID, Feedback.SILENT)) {
                        new RemoteJournal(new Operator(remote, Keys.readPrivate(lab.key)), Feedback.SILENT)
                                .follow(0, heard::addAll, () -> {
                                    listening.countDown();
                                    return heard.stream().noneMatch(Kind.DISARMED::is);
                                });
                    }
                },
                task -> new Thread(task).start());
        listening.await();
        server.close();
        device.clock().setSpeed(2000);
        lab.awaitRecord(Kind.DISARMED, "cause", "signal-ended");
        device.clock().setSpeed(2);
        server = new EmbeddedBroker(URI.create(broker.url()).getPort());
        host.get();

        assertThat(heard.stream().filter(Kind.PULSE::is).count()).isEqualTo(2 * 3 * 130);
        assertThat(heard.toString())
                .isEqualTo(lab.records.subList(0, heard.size()).toString());
    }

    @Test
    void aSecondDeviceWithTheSameIdGivesWay() throws Exception {
        lab.start("state", broker);
        String epoch = lab.status().get("epoch").asText();
        assertThatThrownBy(lab.start("second", broker).end()::join).hasMessageContaining("has the id cage3");
        assertThat(lab.status().get("epoch").asText()).isEqualTo(epoch);

        String topic = "ictus/v1/cage3/status";
        try (Connection rival = Connection.open(broker, List.of(topic), Optional.empty())) {
            long firstMillis =
                    statusAfterAWill(rival, topic).get("uptimeMillis").asLong();
            statusAfterAWill(rival, topic);
            assertThat(statusAfterAWill(rival, topic).get("uptimeMillis").asLong() - firstMillis)
                    .as("a rival's will is put right without waiting for heartbeats, which would take two periods")
                    .isLessThan(2 * 5000);
        }
    }

    private static ObjectNode statusAfterAWill(Connection rival, String topic) throws IOException {
        ObjectNode will = Message.object().put("device", Lab.ID).put("online", false);
        rival.publish(topic, will, true);
        ObjectNode heard;
        do {
            heard = rival.receive(60_000).orElseThrow().json();
        } while (!heard.equals(will));
        return rival.receive(60_000).orElseThrow().json();
    }

    @Test
    void theDeviceRefusesWhatDoesNotFitItAndKeepsWhatItHad() throws Exception {
        lab.start("state", broker);
        Run.ok(lab.to("flash", lab.image));
        Path wide = folder.resolve("wide.ictus");
        Run.ok("train", lab.recording, "--profile=16bit-12khz", "--method=energy", "--channels=right", "--out", wide);
        Path alien = folder.resolve("alien.ictus");
        Run.ok("animal", "--profile=12bit-200hz", "--hours=0.05", "--out", folder.resolve("animal/a.edf"));
        Run.ok("train", folder.resolve("animal"), "--profile=12bit-200hz", "--out", alien);
        Path strong = Files.writeString(
                folder.resolve("strong.toml"), Files.readString(Lab.TRIGGER).replace("= 150", "= 600"));

        assertThat(Run.refused(lab.to("flash", wide))).contains("trained for 16 bits");
        assertThat(Run.refused(lab.to("flash", alien))).contains("EEG1");
        assertThat(Run.refused(lab.to("flash", lab.otherImage, "--therapy", strong)))
                .contains("60 nC", "50 nC");
        assertThat(Run.refused(lab.to("flash", lab.otherImage, "--therapy", strong, "--dry-run")))
                .contains("60 nC");
        Run.ok(lab.to("flash", lab.otherImage, "--dry-run"));
        assertThat(Run.refused(lab.to("rollback"))).contains("no earlier image");
        assertThat(lab.status().get("image").asText()).isEqualTo(Lab.sha256(lab.image));
    }

    @Test
    void aFlashOnASignalThatEndsBeforeTheFirstStepSaysSo() throws Exception {
        byte[] edf = Files.readAllBytes(Eeg.write(lab.recording, 200, 1, List.of("left", "right"), Eeg::noise));
        // The header's record length, which makes the whole recording a tenth of a second.
        System.arraycopy("0.1     ".getBytes(StandardCharsets.US_ASCII), 0, edf, 244, 8);
        Files.write(lab.recording, edf);
        lab.start("state", broker);

        assertThat(Run.refused(lab.to("flash", lab.image))).contains("no signal to run on");
        Run.ok(lab.to("rollback"));
        assertThat(lab.status().get("image").isNull()).isTrue();
    }

    @Test
    void keysAreTheOwnersAloneAndAreNeverReplaced() throws IOException {
        assertThat(Files.getPosixFilePermissions(lab.key)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Run.refused("keygen", "--out", folder)).contains("exists");
        assertThat(Run.refused(lab.to("stop", "--key", lab.trust))).contains("host.pub", "PRIVATE KEY");
        Files.setPosixFilePermissions(lab.key, PosixFilePermissions.fromString("rw-r-----"));
        assertThat(Run.refused(lab.to("stop"))).contains("chmod 600");
        assertThat(Run.refused("broker", "--port", URI.create(server.url()).getPort()))
                .contains("cannot be used");
    }

    @Test
    void anEditIsKeptInTheImageAndItsTherapyTravelsWithIt() throws Exception {
        Path edited = folder.resolve("edited.ictus");
        Run.ok("edit", lab.otherImage, "--threshold=500", "--therapy", Lab.TRIGGER, "--out", edited);
        assertThat(Run.ok("inspect", edited).out())
                .contains(
                        "above 500 in 12 of 12",
                        "before the edits",
                        "150 µA",
                        Lab.sha256(lab.image),
                        Lab.sha256(lab.otherImage));
        assertThat(Run.ok("replay", edited, lab.recording, "--out", folder.resolve("found"))
                        .out())
                .contains("0 alarms");
        lab.start("state", broker);
        Run.ok(lab.to("flash", edited));
        assertThat(lab.status().get("mode").asText()).isEqualTo("closed-loop");
    }

    /** An image of several chunks. */
    private Path padded() throws IOException {
        Path therapy = Files.writeString(folder.resolve("long.toml"), "# padding\n".repeat(2000));
        Run.ok("edit", lab.image, "--therapy", therapy, "--out", folder.resolve("padded.ictus"));
        return folder.resolve("padded.ictus");
    }
}
