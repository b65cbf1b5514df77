package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.host.dashboard.Dashboard;
import org.ictus.host.simulation.Colony;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hundred devices in a process of their own, a Mosquitto that this test starts and kills, and one dashboard. */
@Tag("mosquitto")
class ColonyTest {
    private static final int COUNT = 100;
    private static final List<String> IDS = Colony.ids("cage", COUNT);

    @TempDir
    private Path folder;

    private final List<Process> processes = new ArrayList<>();
    private Mosquitto mosquitto;

    @AfterEach
    void killProcesses() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        mosquitto.close();
    }

    @Test
    void noRecordIsLostThroughRestartsOfTheBrokerAndTheDashboard() throws Exception {
        mosquitto = new Mosquitto(folder);
        Path image = train();
        Process colony = Child.start(
                "768m",
                folder.resolve("colony.log"),
                "devices",
                "simulate",
                "--count",
                COUNT,
                "--state",
                folder.resolve("cages"),
                "--speed=4",
                "--seizures-per-day=480",
                "--broker",
                url(),
                "--trust",
                folder.resolve("host.pub"));
        processes.add(colony);
        awaitEach(this::own, Kind.LINK, "state", "up", 1);

        Dashboard first = dashboard();
        try (first) {
            assertThat(toAll("flash", image, "--therapy", Lab.TRIGGER))
                    .containsOnlyOnce("+ Therapy")
                    .contains("Flashed: 100 of 100.");
            assertThat(toAll("arm")).contains("Armed: 100 of 100.");
            awaitEach(this::copied, Kind.BOOT, "kind", "boot", 1);

            mosquitto.kill();
            awaitMoreAlarms();
            mosquitto.start();
            awaitEach(this::own, Kind.LINK, "state", "up", 2);
        }
        awaitMoreAlarms();
        Dashboard second = dashboard();
        try (second) {
            assertThat(toAll("stop")).contains("Stopped: 100 of 100.");
            awaitEach(this::copied, Kind.COMMAND, "op", "stop", 1);
            colony.destroy();
            colony.waitFor();
            awaitEach(this::copied, Kind.SHUTDOWN, "kind", "shutdown", 1);
        }

        for (String id : IDS) {
            List<ObjectNode> own = own(id);
            assertThat(copied(id)).as(id).isEqualTo(own);
            assertThat(own.get(own.size() - 1).path("seq").asInt()).as(id).isEqualTo(own.size());
        }
        assertThat(all(Kind.TRAIN)).isNotEmpty();
        assertThat(all(Kind.ALARM).map(alarm -> alarm.path("frame").asLong()).distinct())
                .as("each animal has its own seizures")
                .hasSizeGreaterThan(10);
    }

    private Path train() {
        Path image = folder.resolve("rat.ictus");
        Run.ok("keygen", "--out", folder);
        Run.ok(
                "animal",
                "--profile=12bit-200hz",
                "--hours=0.25",
                "--seizures-per-day=480",
                "--out",
                folder.resolve("rat.edf"));
        Run.ok("train", folder.resolve("rat.edf"), "--profile=12bit-200hz", "--out", image);
        return image;
    }

    private String url() {
        return mosquitto.url();
    }

    private Dashboard dashboard() {
        return new Dashboard(new Dashboard.Settings(
                Broker.at(url()), Keys.readPrivate(folder.resolve("host.key")), folder.resolve("trial"), 0));
    }

    /** By name, so that the test does not hang on how soon a busy broker lists them. */
    private String toAll(Object... words) {
        Stream<Object> options =
                Stream.of("--device", String.join(",", IDS), "--broker", url(), "--key", folder.resolve("host.key"));
        return Run.ok(Stream.concat(Stream.of(words), options).toArray()).out();
    }

    private void awaitMoreAlarms() {
        long before = all(Kind.ALARM).count();
        Ward.await(
                () -> {
                    LockSupport.parkNanos(500_000_000);
                    return all(Kind.ALARM).count();
                },
                alarms -> alarms >= before + 10);
    }

    private static void awaitEach(
            Function<String, List<ObjectNode>> journal, Kind kind, String field, String value, int times) {
        for (String id : IDS) {
            Ward.await(
                    () -> journal.apply(id),
                    records -> records.stream()
                                    .filter(record -> kind.is(record)
                                            && record.path(field).asText().equals(value))
                                    .count()
                            >= times);
        }
    }

    private Stream<ObjectNode> all(Kind kind) {
        return IDS.stream().flatMap(id -> own(id).stream()).filter(kind::is);
    }

    private List<ObjectNode> own(String id) {
        return Lab.journal(folder.resolve("cages").resolve(id));
    }

    private List<ObjectNode> copied(String id) {
        return Lab.journal(folder.resolve("trial").resolve(id).resolve("state"));
    }
}
