package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.device.file.WholeFile;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.dashboard.Dashboard;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server, against the embedded broker and a live device. */
class DashboardTest {
    private static final String CAGE = "/" + Lab.ID;
    private static Ward ward;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        ward = new Ward(folder);
        ward.startDevice();
    }

    @AfterAll
    static void stop() {
        ward.close();
    }

    @Test
    void aCageIsWatchedStoppedAndReviewed() throws IOException {
        JsonNode cage = ward.awaitCage(now -> now.at("/status/armed").asBoolean());
        assertThat(cage.path("simulated").asBoolean()).isTrue();
        assertThat(cage.at("/status/image")).isEqualTo(ward.lab.status().path("image"));
        watchATrain();

        // Everything from here to the stop happens while no dashboard runs.
        ward.dashboard.close();
        ward.runUntil(Ward.LOOSE_SECONDS + 10);
        ward.dashboard = ward.open(ward.broker, ward.lab.key);
        cage = ward.awaitCage(now -> now.at("/events/total").asInt() == 3 && now.has("health"));
        assertThat(cage.at("/health/trainsLastHour").asInt())
                .isEqualTo(ward.lab.recorded(Kind.TRAIN, "arm").size());
        assertThat(cage.at("/health/trainsPerHour").asInt()).isEqualTo(60);
        assertThat(cage.at("/health/badChannels/0/name").asText()).isEqualTo(Ward.CHANNELS.get(0));
        assertThat(cage.toString()).doesNotContain("Seq", "journalBytes");

        assertThat(ward.armed()).isTrue();
        ward.call("POST", CAGE + "/stop", "");
        ward.awaitCage(now -> now.at("/stop/state").asText().equals("confirmed"));
        assertThat(ward.armed()).isFalse();
        ward.awaitCage(now -> !now.at("/status/armed").asBoolean());
        Run.ok(ward.lab.to("arm"));
        ward.awaitCage(now -> now.at("/status/armed").asBoolean() && !now.has("stop"));

        ward.dashboard.close();
        checkTheCopy();
        stopWithAKeyThatIsNotTrusted();
        ward.lab.close();
        assertThat(ward.awaitCage(now -> now.path("link").asText().equals("offline"))
                        .has("status"))
                .isFalse();
        review();
    }

    @Test
    void aConditionIsAcknowledgedByItsTime(@TempDir Path folder) throws IOException {
        Path data = folder.resolve("trial");
        String since = "2026-03-06T23:10:00Z";
        WholeFile.write(
                data.resolve(".attention/old.json"),
                Files.readString(Path.of(
                        System.getProperty("ictus.root"),
                        "host-tools/trials/src/test/resources/org/ictus/host/dashboard/attention-1.json")));
        try (Dashboard other =
                new Dashboard(new Dashboard.Settings(ward.broker, Keys.readPrivate(ward.lab.key), data, 0))) {
            URI link = URI.create(other.link());
            BiFunction<String, String, Integer> acknowledge = (condition, time) -> ward.send(
                            "POST",
                            link.resolve("/api/v1/cages/old/attention/" + condition + "/acknowledge")
                                    .toString(),
                            "{\"sinceUtc\":\"" + time + "\"}",
                            "Authorization",
                            "Bearer " + link.getFragment().replace("token=", ""))
                    .statusCode();
            assertThat(acknowledge.apply("out-of-contact", "2026-03-06T23:10:01Z"))
                    .isEqualTo(409);
            assertThat(acknowledge.apply("storage", since)).isEqualTo(409);
            assertThat(acknowledge.apply("hunger", since)).isEqualTo(404);
            assertThat(acknowledge.apply("out-of-contact", "Friday")).isEqualTo(422);
            assertThat(Files.readString(data.resolve(".attention/old.json"))).contains("\"acknowledged\":false");
            assertThat(acknowledge.apply("out-of-contact", since)).isEqualTo(200);
            assertThat(Files.readString(data.resolve(".attention/old.json"))).doesNotContain("\"acknowledged\":false");
        }
        assertThat(data.resolve("old"))
                .as("'report trial/*' would take it for an animal")
                .doesNotExist();
        try (Dashboard later =
                new Dashboard(new Dashboard.Settings(ward.broker, Keys.readPrivate(ward.lab.key), data, 0))) {
            URI link = URI.create(later.link());
            String token = "Bearer " + link.getFragment().replace("token=", "");
            assertThat(ward.send("GET", link.resolve("/api/v1/cages").toString(), "", "Authorization", token)
                            .body())
                    .as("it has no journal, and is not missed")
                    .contains("\"cages\"")
                    .doesNotContain("\"old\"");
        }
    }

    private void watchATrain() {
        Ward.await(() -> previews("score"), scores -> !scores.isEmpty());
        Ward.await(() -> previews("eeg"), eeg -> !eeg.isEmpty());
        assertThat(previews("eeg").get(0).at("/channels/1/microvolts")).isNotEmpty();
        Run.ok(ward.lab.to("stimulate"));
        JsonNode hidden = Ward.await(
                        () -> previews("eeg").stream()
                                .filter(eeg -> eeg.path("hidden").asBoolean())
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        assertThat(hidden.findValues("microvolts")).hasSize(2).allMatch(JsonNode::isEmpty);
    }

    private static List<JsonNode> previews(String kind) {
        return ward.get(CAGE + "/previews?after=0")
                .path("previews")
                .valueStream()
                .filter(preview -> preview.path("kind").asText().equals(kind))
                .toList();
    }

    private void checkTheCopy() throws IOException {
        Path folder = ward.data.resolve(Lab.ID);
        Run.ok(ward.lab.to("pull", "--out", folder));
        List<String> copied = new ArrayList<>();
        assertThat(EventReader.readAll(
                        new FolderStorage(folder.resolve("state"), false),
                        record -> copied.add(record.path("kind").asText())))
                .isZero();
        assertThat(copied).filteredOn("alarm"::equals).hasSameSizeAs(ward.lab.recorded(Kind.ALARM, "seq"));
    }

    private void stopWithAKeyThatIsNotTrusted() {
        Run.ok("keygen", "--out", ward.lab.folder.resolve("other"));
        ward.dashboard = ward.open(ward.broker, ward.lab.folder.resolve("other/host.key"));
        ward.call("POST", CAGE + "/stop", "");
        JsonNode stop = ward.awaitCage(now -> !now.at("/stop/state").asText().equals("pending"))
                .path("stop");
        assertThat(stop.path("state").asText()).isEqualTo("unconfirmed");
        assertThat(stop.path("reason").asText()).contains("not trusted");
        assertThat(ward.armed()).isTrue();
    }

    private void review() {
        JsonNode events = ward.get(CAGE + "/events").path("events");
        assertThat(events).hasSize(3);
        String first = CAGE + "/events/" + events.at("/0/id");
        double alarmSeconds = events.at("/0/alarmSeconds").asDouble();
        assertThat(ward.get(first + "/clip").at("/channels/1/name").asText()).isEqualTo(Ward.CHANNELS.get(1));
        assertThat(ward.get(first + "/clip?channel=2").path("error").asText()).contains("from 0 to 1");
        assertThat(ward.call("PUT", first + "/review", "{\"verdict\":")
                        .path("error")
                        .asText())
                .contains("lacks a time");
        ObjectNode review = Message.object()
                .put("verdict", "seizure")
                .put("onsetSeconds", alarmSeconds - 2)
                .put("endSeconds", alarmSeconds + 18);
        ward.call("PUT", first + "/review", review.toString());
        assertThat(ward.get(CAGE + "/events").at("/events/0/review")).isEqualTo(review);
        ward.awaitCage(now -> now.path("reviewed").asInt() == 1);

        ward.dashboard.close();
        Path labels = ward.data.resolve(Lab.ID).resolve("reviewed");
        assertThat(Run.ok(
                                "train",
                                ward.lab.folder.resolve("base.edf"),
                                labels,
                                "--profile=12bit-200hz",
                                "--method=line-length",
                                "--out",
                                ward.lab.folder.resolve("second.ictus"))
                        .out())
                .contains("5 seizures");
        ward.dashboard = ward.open(ward.broker, ward.lab.key);
        ward.call("DELETE", first + "/review", "");
        assertThat(ward.get(CAGE + "/events").findValues("review")).isEmpty();
    }

    @Test
    void onlyItsOwnPageWithTheTokenIsObeyed() throws IOException {
        String stop = "/api/v1/cages/nobody/stop";
        String bearer = "Bearer " + ward.token();
        assertThat(ward.send("POST", stop, "").statusCode()).isEqualTo(401);
        assertThat(ward.send("GET", "/api/v1/cages", "", "Authorization", bearer + "0")
                        .statusCode())
                .isEqualTo(401);
        for (String origin : List.of("http://example.org", "null", "http://127.0.0.1:1")) {
            assertThat(ward.send("POST", stop, "", "Authorization", bearer, "Origin", origin)
                            .statusCode())
                    .isEqualTo(403);
        }
        String own = "http://" + ward.link().getAuthority();
        assertThat(ward.send("POST", stop, "", "Authorization", bearer, "Origin", own)
                        .body())
                .contains("there is no cage 'nobody'");
        assertThat(ward.send("GET", "/api/v1/cages/cage3/stop", "", "Authorization", bearer)
                        .statusCode())
                .isEqualTo(404);
        assertThat(ward.send("POST", stop, "x".repeat(1025), "Authorization", bearer)
                        .statusCode())
                .isEqualTo(413);
        assertThat(ward.send("GET", "/", "", "X-Long", "x".repeat(17_000)).statusCode())
                .isEqualTo(431);
        assertThat(statusLine("GET /api/v1/cages", "example.org", bearer)).contains("403");
        assertThat(statusLine("GET /api/v1/cages", "localhost.example.org", bearer))
                .contains("403");
        assertThat(statusLine("GET /api/v1/cages", "localhost:9000", bearer)).contains("200");
        assertThat(statusLine("GET /../../report/page.css", "localhost", bearer))
                .doesNotContain("200");
    }

    /** HttpClient would not send another Host. */
    private static String statusLine(String request, String host, String bearer) throws IOException {
        try (Socket socket = new Socket(ward.link().getHost(), ward.link().getPort())) {
            String head = request + " HTTP/1.1\r\nHost: " + host + "\r\nAuthorization: " + bearer + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
                    .readLine();
        }
    }

    @Test
    void thePageBringsAllThatItNeeds() {
        HttpResponse<String> page = ward.send("GET", "/", "");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(page.body()).doesNotContain("//", ward.token());
        Stream.concat(
                        Pattern.compile("(?:src|href)=\"([\\w.]+)\"")
                                .matcher(page.body())
                                .results()
                                .map(file -> file.group(1)),
                        Stream.of("uplot.js"))
                .forEach(file -> assertThat(ward.send("GET", "/" + file, "").statusCode())
                        .as(file)
                        .isEqualTo(200));
    }

    @Test
    void aPortOrFolderThatCannotBeUsedIsNamed() {
        assertThat(Run.refused(
                        "dashboard",
                        "--data",
                        ward.data,
                        "--key",
                        ward.lab.key,
                        "--broker",
                        ward.server.url(),
                        "--port",
                        ward.link().getPort()))
                .contains("choose another with --port");
        assertThat(Run.refused(
                        "dashboard",
                        "--data",
                        ward.lab.image,
                        "--key",
                        ward.lab.key,
                        "--broker",
                        ward.server.url(),
                        "--port",
                        0))
                .contains("rat.ictus");
    }
}
