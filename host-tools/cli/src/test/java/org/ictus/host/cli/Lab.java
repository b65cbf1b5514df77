package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ictus.core.image.ImageFormat;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.Kind;
import org.ictus.device.main.Firmware;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.hal.Board;
import org.ictus.hal.Storage;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.system.FolderStorage;
import org.ictus.hal.system.SystemClock;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Recording;
import org.ictus.host.remote.Remote;
import org.ictus.host.simulation.VirtualBoard;
import picocli.CommandLine;

/** A key, a recording, two images, and devices that run in this process, for the tests of the link. */
final class Lab implements AutoCloseable {
    static final String ID = "cage3";
    static final Path TRIGGER = Path.of(System.getProperty("ictus.root", ".."), "therapies", "trigger.toml");

    final Path folder;
    final Path key;
    final Path trust;
    final Path recording;
    final Path image;
    final Path otherImage;

    /** What the devices confirmed. */
    final List<ObjectNode> records = new CopyOnWriteArrayList<>();

    private final List<String> brokerOptions;
    private final Remote remote;
    private final List<Running> devices = new ArrayList<>();

    /** A device, whose simulated time runs at {@code clock}'s speed. */
    record Running(Firmware firmware, PacedClock clock, CompletableFuture<Void> end) {}

    Lab(Path folder, String... brokerOptions) {
        this.folder = folder;
        this.brokerOptions = List.of(brokerOptions);
        this.remote = new Remote(
                CommandLine.populateCommand(new BrokerOptions(), brokerOptions).broker(), ID, Feedback.SILENT);
        Run.ok("keygen", "--out", folder);
        key = folder.resolve("host.key");
        trust = folder.resolve("host.pub");
        recording = Eeg.labelled(folder.resolve("rat.edf"), 900, 1, 200, 400, 600, 800);
        image = folder.resolve("rat.ictus");
        otherImage = folder.resolve("strict.ictus");
        Run.ok("train", recording, "--profile=12bit-200hz", "--out", image);
        Run.ok("edit", image, "--persistence=12/12", "--out", otherImage);
    }

    /** Starts a device on the recording, slowly enough that the first seizure is minutes away. */
    Running start(String state, Broker broker) throws IOException {
        Profile profile = Profiles.load("12bit-200hz");
        PacedClock clock = new PacedClock(new SystemClock(), 2);

        VirtualBoard board = VirtualBoard.withRecording(
                clock, storage(state), profile.converter(), Recording.open(recording, warning -> {}), null);
        return start(board, profile, clock, broker);
    }

    Storage storage(String state) throws IOException {
        return new FolderStorage(Files.createDirectories(folder.resolve(state)), false);
    }

    Running start(Board board, Profile profile, PacedClock clock, Broker broker) throws IOException {
        return start(ID, board, profile, clock, broker);
    }

    Running start(String id, Board board, Profile profile, PacedClock clock, Broker broker) throws IOException {
        Firmware firmware = new Firmware(id, board, profile, true, records::add);
        firmware.connect(broker, Keys.readTrusted(List.of(trust)));
        Runnable life = () -> {
            try (firmware) {
                firmware.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        devices.add(new Running(firmware, clock, CompletableFuture.runAsync(life, task -> new Thread(task).start())));
        return devices.get(devices.size() - 1);
    }

    /** The words of a command to the device. */
    Object[] to(Object... words) {
        List<Object> all = new ArrayList<>(List.of(words));
        all.addAll(brokerOptions);
        all.addAll(List.of("--device", ID));
        if (!words[0].equals("status") && !all.contains("--key")) {
            all.addAll(List.of("--key", key));
        }
        return all.toArray();
    }

    /** Over one connection, since Paho takes 0.3 s to open each. */
    ObjectNode status() {
        return remote.status();
    }

    List<String> recorded(Kind kind, String field) {
        return records.stream()
                .filter(kind::is)
                .map(record -> record.path(field).asText())
                .toList();
    }

    /** The limit only keeps a broken build from hanging. */
    void awaitRecord(Kind kind, String field, String value) throws InterruptedException {
        for (int tries = 0; tries < 3000 && !recorded(kind, field).contains(value); tries++) {
            Thread.sleep(20);
        }
        assertThat(recorded(kind, field)).contains(value);
    }

    /** The records in a state folder, which may not be there yet. */
    static List<ObjectNode> journal(Path state) {
        List<ObjectNode> found = new ArrayList<>();
        try {
            if (Files.isDirectory(state)) {
                EventReader.readAll(new FolderStorage(state, false), found::add);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found;
    }

    static String sha256(Path image) throws IOException {
        return HexFormat.of().formatHex(ImageFormat.sha256().digest(Files.readAllBytes(image)));
    }

    /** Shuts all devices down. */
    @Override
    public void close() {
        devices.forEach(device -> device.firmware.requestShutdown());
        devices.forEach(device -> device.end.exceptionally(failure -> null).join());
        devices.clear();
        remote.close();
    }
}
