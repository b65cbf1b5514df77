package org.ictus.host.cli;

import static org.ictus.host.cli.Survey.ictus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.Program;
import org.ictus.device.main.Firmware;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.system.FolderStorage;
import org.ictus.hal.system.SystemClock;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.dashboard.Dashboard;
import org.ictus.host.recording.Recording;
import org.ictus.host.simulation.VirtualBoard;

/** The topics, signed operations and routes that a device and a dashboard really use, with the keys of each message. */
final class NetworkSurvey {
    private static final String LIVE = "cage3";
    private static final String CAGES = "/api/v1/cages";

    private final Survey survey = new Survey();
    private final Map<String, String> operationsById = new ConcurrentHashMap<>();
    private final HttpClient http = HttpClient.newHttpClient();
    private final Path folder;
    private final Broker broker;

    private NetworkSurvey(Path folder, Broker broker) {
        this.folder = folder;
        this.broker = broker;
    }

    /** The therapy comes from {@code checkout}, since the program has to accept it. */
    static Survey take(Path stored, Path checkout, Path scratch) throws Exception {
        try (EmbeddedBroker server = new EmbeddedBroker(0)) {
            NetworkSurvey network = new NetworkSurvey(Survey.workingCopy(stored, scratch), Broker.at(server.url()));
            network.withDevice(checkout.resolve("therapies/trigger.toml"));
            return network.survey;
        }
    }

    private void withDevice(Path therapy) throws Exception {
        ictus("keygen", "--out", folder);
        // The device starts on the stored journal, so that there are clips to read.
        Path state = Files.createDirectory(folder.resolve(LIVE));
        for (Path file : Survey.filesIn(folder.resolve("trial/cage1/state"))) {
            Files.copy(file, state.resolve(file.getFileName()));
        }
        Profile profile = Profiles.load("12bit-200hz");
        VirtualBoard board = VirtualBoard.withRecording(
                new PacedClock(new SystemClock(), 5),
                new FolderStorage(state, false),
                profile.converter(),
                Recording.open(folder.resolve("rat.edf"), warning -> {}),
                null);
        try (Connection listener = Connection.open(broker, this::hear);
                Firmware firmware = new Firmware(LIVE, board, profile, true, record -> {});
                Dashboard dashboard = new Dashboard(new Dashboard.Settings(
                        broker, Keys.readPrivate(folder.resolve("host.key")), folder.resolve("trial"), 0))) {
            listener.subscribe("ictus/#");
            firmware.install(Program.monitoring(ImageFile.read(folder.resolve("images/energy.ictus"))));
            FutureTask<Void> life = new FutureTask<>(() -> {
                firmware.run();
                return null;
            });
            new Thread(life).start();
            try {
                // So that the first message on health, which is sent at once, tells of a signal.
                await("a signal", () -> firmware.loop().session().isPresent());
                firmware.connect(broker, Keys.readTrusted(List.of(folder.resolve("host.pub"))));
                await("health", () -> survey.hasPrefix("ictus/v1/ID/health"));
                commands(therapy);
                routes(URI.create(dashboard.link()));
            } finally {
                firmware.requestShutdown();
                life.get();
            }
        }
    }

    private void hear(Message message) {
        String topic = message.topic().replaceFirst("cage\\d", "ID");
        ObjectNode json = message.json();
        if (topic.endsWith("/command")) {
            ObjectNode body = Message.parse(json.path("body").asText());
            operationsById.put(body.path("id").asText(), body.path("op").asText());
            survey.addKeys("op " + body.path("op").asText() + ": $", body);
        } else if (topic.endsWith("/reply")) {
            topic += " to " + operationsById.getOrDefault(json.path("id").asText(), "query");
        }
        // Which refusals, records, flags and files there are at this moment depends on timing.
        json.remove("error");
        if (topic.endsWith("/events")) {
            json.retain("v", "seq", "nanos", "utc", "kind", "crc");
        }
        List.of("records", "badChannels", "files").forEach(key -> empty(json.path(key)));
        survey.addKeys(topic + ": $", json);
    }

    private static void empty(JsonNode json) {
        if (json instanceof ContainerNode<?> container) {
            container.removeAll();
        }
    }

    private void commands(Path therapy) throws Exception {
        String[] to = {"--broker=" + broker.url(), "--device=" + LIVE, "--key=" + folder.resolve("host.key")};
        ictus("flash", folder.resolve("images/line-length.ictus"), "--therapy", therapy, to[0], to[1], to[2]);
        ictus("arm", to[0], to[1], to[2]);
        // A device that starts on a journal with trains first waits out its rest.
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        await("a test train", () -> Ictus.run(nowhere, nowhere, "stimulate", to[0], to[1], to[2]) == 0);
        survey.addKeys("status --json: $", Message.parse(ictus("status", "--json", to[0], to[1])));
        survey.addKeys("devices --json: $", Message.parse(ictus("devices", "--json", to[0])));
        ictus("stop", to[0], to[1], to[2]);
        ictus("pull", "--out", folder.resolve("pulled"), to[0], to[1], to[2]);
        ictus("rollback", to[0], to[1], to[2]);
    }

    /** The stored journal stands for a cage with events, and the device for one that is live. */
    private void routes(URI link) throws Exception {
        await("the cages", () -> {
            JsonNode cages = call(link, "GET", "", "").path("cages");
            return cages.findValue("health") != null && cages.findValue("status") != null;
        });
        await("previews", () -> {
            JsonNode previews = call(link, "GET", "/" + LIVE + "/previews?after=0", "");
            return previews.findValues("microvolts").stream().anyMatch(samples -> !samples.isEmpty())
                    && previews.findValues("score").stream().anyMatch(JsonNode::isNumber);
        });
        JsonNode event = call(link, "GET", "/cage1/events", "").path("events").path(0);
        String path = "/cage1/events/" + event.path("id").asLong();
        double alarmSeconds = event.path("alarmSeconds").asDouble();
        ObjectNode review = Message.object()
                .put("verdict", "seizure")
                .put("onsetSeconds", alarmSeconds - 1)
                .put("endSeconds", alarmSeconds + 5);
        note(link, "GET", "", "");
        note(link, "GET", "/" + LIVE + "/previews?after=0", "");
        note(link, "GET", path + "/clip", "");
        note(link, "GET", path + "/clip?channel=0", "");
        note(link, "PUT", path + "/review", review.toString());
        note(link, "GET", "/cage1/events", "");
        note(link, "DELETE", path + "/review", "");
        note(link, "POST", "/" + LIVE + "/stop", "");
        note(link, "POST", "/stop", "");
    }

    private void note(URI link, String method, String path, String body) throws Exception {
        String route = path.replaceAll("cage\\d", "ID").replaceAll("\\d+", "N");
        ObjectNode answer = call(link, method, path, body);
        answer.findValues("badChannels").forEach(NetworkSurvey::empty);
        survey.addKeys(method + " " + CAGES + route + ": $", answer);
    }

    private ObjectNode call(URI link, String method, String path, String body)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(link.resolve(CAGES + path))
                .header("Authorization", "Bearer " + link.getFragment().replace("token=", ""))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != (method.equals("POST") ? 202 : 200)) {
            throw new AssertionError(method + " " + path + " gave " + response.statusCode() + ": " + response.body());
        }
        return Message.parse(response.body());
    }

    /** The limit only keeps a broken build from hanging. */
    private static void await(String what, Callable<Boolean> done) throws Exception {
        for (long end = System.nanoTime() + 60_000_000_000L; !done.call(); Thread.sleep(20)) {
            if (System.nanoTime() - end > 0) {
                throw new AssertionError("waited in vain for " + what);
            }
        }
    }
}
