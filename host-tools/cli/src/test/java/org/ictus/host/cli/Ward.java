package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.system.SystemClock;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.dashboard.Dashboard;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.Recording;
import org.ictus.host.simulation.VirtualBoard;

/** A broker, a dashboard and one live device, whose channels have markup in their names. */
final class Ward implements AutoCloseable {
    static final List<String> CHANNELS = List.of("<img src=x>", "<b>right</b>");
    static final Path SHAM = Lab.TRIGGER.resolveSibling("sham-controlled.toml");
    static final int[] ONSETS_SECONDS = {300, 400, 500};

    /** From then on the first channel is flat. */
    static final int LOOSE_SECONDS = 600;

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    final EmbeddedBroker server = new EmbeddedBroker(0);
    final Broker broker = Broker.at(server.url());
    final Lab lab;
    final Path data;
    Dashboard dashboard;
    private Lab.Running device;

    Ward(Path folder) {
        lab = new Lab(folder, "--broker", server.url());
        data = folder.resolve("trial");
        dashboard = open(broker, lab.key);
    }

    Dashboard open(Broker at, Path key) {
        return new Dashboard(new Dashboard.Settings(at, Keys.readPrivate(key), data, 0));
    }

    /** Leaves it armed for a sham-controlled trial, minutes before the first seizure. */
    void startDevice() throws IOException {
        Eeg.Shape seizures = Eeg.withSeizures(2, ONSETS_SECONDS);
        Eeg.Shape loosening =
                (channel, frame) -> channel == 0 && frame > LOOSE_SECONDS * 200 ? 0 : seizures.at(channel, frame);
        Path signal = Eeg.write(lab.folder.resolve("live.edf"), 200, 1500, CHANNELS, loosening);
        Path baseline =
                Eeg.write(lab.folder.resolve("base.edf"), 200, 900, CHANNELS, Eeg.withSeizures(1, 200, 400, 600, 800));
        Files.copy(EventsFile.beside(lab.recording), EventsFile.beside(baseline));
        Path image = lab.folder.resolve("marked.ictus");
        Run.ok("train", baseline, "--profile=12bit-200hz", "--method=line-length", "--out", image);
        Profile profile = Profiles.load("12bit-200hz");
        PacedClock clock = new PacedClock(new SystemClock(), 2);
        VirtualBoard board = VirtualBoard.withRecording(
                clock, lab.storage("board"), profile.converter(), Recording.open(signal, warning -> {}), null);
        device = lab.start(board, profile, clock, broker);
        Run.ok(lab.to("flash", image, "--therapy", SHAM));
        Run.ok(lab.to("arm"));
    }

    /** Hurries the device to about that time, and lets it go on at its usual pace. */
    void runUntil(int seconds) {
        device.clock().setSpeed(400);
        await(() -> device.clock().nowNanos(), nanos -> nanos > seconds * 1_000_000_000L);
        device.clock().setSpeed(2);
    }

    boolean armed() {
        return device.firmware().loop().gauges().armed();
    }

    URI link() {
        return URI.create(dashboard.link());
    }

    String token() {
        return link().getFragment().replace("token=", "");
    }

    HttpResponse<String> send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(link().resolve(path)).method(method, HttpRequest.BodyPublishers.ofString(body));
        try {
            return HTTP.send(
                    (headers.length > 0 ? request.headers(headers) : request).build(),
                    HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** As the page would. {@code path} follows {@code /api/v1/cages}. */
    ObjectNode call(String method, String path, String body) {
        return Message.parse(send(method, "/api/v1/cages" + path, body, "Authorization", "Bearer " + token())
                .body());
    }

    ObjectNode get(String path) {
        return call("GET", path, "");
    }

    JsonNode awaitCage(Predicate<JsonNode> wanted) {
        return await(() -> get("").path("cages").path(0), wanted);
    }

    /** The limit only keeps a broken build from hanging. */
    static <T> T await(Supplier<T> look, Predicate<T> wanted) {
        T seen = look.get();
        for (long end = System.nanoTime() + 90_000_000_000L; !wanted.test(seen); seen = look.get()) {
            assertThat(System.nanoTime() - end).as("still %s", seen).isNegative();
            LockSupport.parkNanos(20_000_000);
        }
        return seen;
    }

    @Override
    public void close() {
        dashboard.close();
        lab.close();
        server.close();
    }
}
