package org.ictus.host.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.EventReader;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.run.StateFolder;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.review.Script;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The copy begins with three files of records, of 10, 20 and 30, and 25 and 5 blocks of EEG. */
class MirrorTest {
    private static final String EEG = "clips-000000000001.eeg";
    private static final int BLOCK_BYTES = 432;

    private static EmbeddedBroker server;
    private static FolderDevice device;
    private static Operator operator;

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final RemoteJournal source = new RemoteJournal(operator, Feedback.withoutProgress(warnings::add));

    @TempDir
    private Path folder;

    private Path theirs;
    private Path ours;
    private List<String> whole;

    @BeforeAll
    static void connect() throws IOException, GeneralSecurityException {
        server = new EmbeddedBroker(0);
        Broker broker = Broker.at(server.url());
        device = new FolderDevice(broker);
        operator = new Operator(
                new Remote(broker, FolderDevice.TOPICS.id(), Feedback.SILENT),
                KeyPairGenerator.getInstance("Ed25519").generateKeyPair().getPrivate());
    }

    @AfterAll
    static void disconnect() {
        operator.remote().close();
        device.close();
        server.close();
    }

    @BeforeEach
    void copy() throws IOException {
        theirs = folder.resolve("device/state");
        ours = folder.resolve("host");
        device.state = theirs;
        for (int records : List.of(10, 30, 60)) {
            install(script(records));
            assertThat(pull()).isEmpty();
        }
        whole = contents(theirs);
        assertThat(contents(ours)).hasSize(60 + 30).isEqualTo(whole);
    }

    @Test
    void aFlippedBitAnywhereInTheCopyIsRepairedAndReported() throws IOException {
        Random random = new Random(14);
        for (int round = 0; round < 16; round++) {
            Path file = ours.resolve(round % 2 == 0 ? EEG : events(1 + round % 3));
            int size = (int) Files.size(file);
            // The ends first: a magic number, the first record, the last checksum and the last line feed.
            int at = round < 4 ? 0 : round < 10 ? size - 1 : random.nextInt(size);
            flip(file, at);

            assertThat(pull()).as("%s at %d", file, at).anyMatch(said -> said.startsWith(file + ": repaired"));
            assertThat(contents(ours)).isEqualTo(whole);
        }
        assertThat(pull()).isEmpty();
        assertThat(ours.resolve(EEG)).hasSameBinaryContentAs(theirs.resolve(EEG));
    }

    @Test
    void lostFilesAndShiftedBytesComeBack() throws IOException {
        Files.delete(ours.resolve(events(1)));
        edit(ours.resolve(events(2)), text -> text.substring(0, 700));
        edit(ours.resolve(EEG), text -> text.substring(0, 1000) + text.substring(1100));

        assertThat(pull()).hasSize(3).allMatch(said -> said.contains("repaired"));
        assertThat(contents(ours)).isEqualTo(whole);
        assertThat(ours.resolve(EEG)).hasSameBinaryContentAs(theirs.resolve(EEG));
    }

    @Test
    void whatIsWholeInEitherIsKept() throws IOException {
        install(script(70));
        List<String> grown = contents(theirs);
        for (int seq : List.of(15, 57, 58, 59, 60)) {
            damageRecord(theirs.resolve(events(1)), seq);
        }
        damageRecord(ours.resolve(events(2)), 16);
        flip(theirs.resolve(EEG), 3 * BLOCK_BYTES + 50);
        flip(ours.resolve(EEG), 4 * BLOCK_BYTES + 50);

        assertThat(pull()).hasSize(2).allMatch(said -> said.contains("repaired"));
        assertThat(contents(ours)).isEqualTo(grown);
    }

    @Test
    void aRecordAfterALostLineFeedIsKeptThoughTheDeviceHasLostIt() throws IOException {
        damageRecord(theirs.resolve(events(1)), 15);
        edit(ours.resolve(events(2)), text -> text.replace("\n{\"v\":1,\"seq\":15,", "*{\"v\":1,\"seq\":15,"));

        assertThat(pull()).singleElement().asString().contains("repaired;");
        assertThat(contents(ours)).isEqualTo(whole);
    }

    @Test
    void whatBothHaveLostIsSaidAndKeptAndCostsLittle() throws IOException {
        damageRecord(theirs.resolve(events(1)), 11);
        damageRecord(ours.resolve(events(2)), 11);
        flip(theirs.resolve(EEG), 500);
        flip(ours.resolve(EEG), 500);
        byte[] before = Files.readAllBytes(ours.resolve(events(2)));

        assertThat(pull())
                .satisfiesExactly(
                        said -> assertThat(said).contains("cannot be repaired", "number 11"),
                        said -> assertThat(said).contains(EEG + ": cannot be repaired; " + BLOCK_BYTES + " bytes"));
        assertThat(ours.resolve(events(2))).hasBinaryContent(before);
        assertThat(device.sentEegBytes).as("one reply").hasValue(4096);
    }

    @Test
    void aWholeCopyCostsTheDeviceOnlyItsLastRecords() throws IOException {
        assertThat(pull()).isEmpty();
        assertThat(device.sentRecords).hasValue(4);
        assertThat(device.sentEegBytes).hasValue(0);
    }

    @Test
    void smallTurnsCheckTheCopyBitByBitAndThenRest() throws IOException {
        damageRecord(ours.resolve(events(2)), 20);
        Mirror mirror = new Mirror(ours);
        List<Integer> repairs = new ArrayList<>();
        for (int turn = 0; turn < 7; turn++) {
            assertThat(mirror.update(source, 1)).isTrue();
            repairs.add(mirror.repairs());
            damageRecord(ours.resolve(events(1)), 1 + turn);
        }
        assertThat(repairs).containsExactly(0, 1, 1, 1, 1, 1, 1);
    }

    @Test
    void aDeviceThatLostItsLastRecordAndUsedTheNumberAgainIsFollowed() throws IOException {
        install(script(59).boot(100, "MCP3208").at(101, "heartbeat"));

        assertThat(pull()).singleElement().asString().contains("lost its record 60");
        assertThat(contents(ours)).isEqualTo(contents(theirs));
        assertThat(pull()).isEmpty();
        assertThat(ours.resolve(events(3))).content().contains("\"seq\":60,");
    }

    @Test
    void aNewCardOrARestoredBackupIsNeverMixedIn() throws IOException {
        Script longer = script(50).boot(100, "MCP3208");
        Script newCard = new Script().off(9).boot(0, "MCP3208");
        for (int i = 0; i < 30; i++) {
            longer.at(101 + i, "heartbeat");
        }
        for (Script other :
                List.of(script(50).boot(100, "MCP3208"), script(58).boot(100, "MCP3208"), longer, newCard)) {
            install(other.clip(30, 32));

            assertThatThrownBy(this::pull).hasMessageContainingAll("holds another journal", "pull into a new one");
            assertThat(contents(ours)).isEqualTo(whole);
        }
    }

    @Test
    @SuppressWarnings("try")
    void aPullWaitsForAnotherButNotForADevice() throws IOException {
        install(script(70));
        CompletableFuture<Void> told = new CompletableFuture<>();
        RemoteJournal waiting = new RemoteJournal(operator, Feedback.withoutProgress(said -> told.complete(null)));
        CopyLock.holding(ours, Duration.ZERO, Feedback.SILENT, () -> {
                    assertThatThrownBy(() -> new Mirror(ours, Duration.ZERO).update(source, 1))
                            .hasMessageContaining("still copying");
                    CompletableFuture<Void> pull = CompletableFuture.runAsync(() -> waiting.copyTo(ours));
                    CompletableFuture.anyOf(told, pull).join();
                    return pull;
                })
                .join();
        assertThat(told).isDone();
        assertThat(contents(ours)).isEqualTo(contents(theirs));

        try (StateFolder running = StateFolder.claim(ours)) {
            assertThatThrownBy(this::pull).hasMessageContaining("device is running");
        }
    }

    private static Script script(int records) {
        Script script = Script.armed().clip(0, 30);
        for (int seq = 4; seq <= records; seq++) {
            script.at(seq, "heartbeat");
        }
        return script;
    }

    private void install(Script script) {
        script.writeTo(folder.resolve("device"));
    }

    private List<String> pull() {
        warnings.clear();
        device.sentRecords.set(0);
        device.sentEegBytes.set(0);
        source.copyTo(ours);
        return List.copyOf(warnings);
    }

    private static String events(int number) {
        return "events-00000000000" + number + ".jsonl";
    }

    private static List<String> contents(Path state) throws IOException {
        Storage storage = new FolderStorage(state, false);
        List<String> found = new ArrayList<>();
        EventReader.readAll(storage, record -> found.add(record.toString()));
        EegBlock.readAll(storage, false).forEachRemaining(block -> found.add("EEG from " + block.firstFrame()));
        return found;
    }

    private static void damageRecord(Path file, int seq) throws IOException {
        flip(file, Files.readString(file).indexOf("\"seq\":" + seq + ","));
    }

    private static void flip(Path file, int at) throws IOException {
        edit(file, text -> text.substring(0, at) + (char) (text.charAt(at) ^ 4) + text.substring(at + 1));
    }

    private static void edit(Path file, UnaryOperator<String> change) throws IOException {
        Files.writeString(file, change.apply(Files.readString(file, ISO_8859_1)), ISO_8859_1);
    }
}
