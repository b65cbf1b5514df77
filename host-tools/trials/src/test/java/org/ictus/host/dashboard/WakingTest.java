package org.ictus.host.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.WholeFile;
import org.ictus.host.alert.AlertSettings;
import org.ictus.host.alert.Alerts;
import org.ictus.host.alert.HookServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** From what devices say, or fail to say, to a mailbox and a webhook, in simulated time. */
class WakingTest {
    private static final GreenMail MAIL = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());

    private final Rack rack = new Rack();
    private final HookServer hooks = new HookServer();

    @TempDir
    private Path data;

    private List<Cage> cages;
    private Alerts alerts;

    @BeforeAll
    static void startMail() {
        MAIL.start();
        MAIL.setUser("rig@lab.test", "rig", HookServer.SECRET);
    }

    @AfterAll
    static void stopMail() {
        MAIL.stop();
    }

    @AfterEach
    void stop() throws Exception {
        MAIL.purgeEmailFromAllMailboxes();
        hooks.close();
    }

    @ParameterizedTest
    @EnumSource
    void everyConditionArrivesWithinAMinute(Condition condition) throws MessagingException, IOException {
        start(1);
        run(60, cage -> cage.hearStatus(rack.online(true), false));
        Notice notice = new Notice(condition, rack.now(), "Look at the cage.");
        run(55, cage -> {
            if (condition == Condition.WRONG_CLOCK) {
                cage.hearStatus(rack.online(true).put("utc", "2020-01-01T00:00:00Z"), false);
            } else if (condition != Condition.OUT_OF_CONTACT) {
                cage.hearStatus(rack.online(true, notice), false);
            }
        });
        String subject = "Ictus: cage0 - " + condition.title();
        assertThat(hooks.titles()).containsExactly(subject);
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        MimeMessage mail = MAIL.getReceivedMessages()[0];
        assertThat(mail.getSubject()).isEqualTo(subject);
        assertThat(mail.getContent().toString())
                .contains(
                        switch (condition) {
                            case OUT_OF_CONTACT -> "may be stimulating";
                            case WRONG_CLOCK -> "reads 2020-01-01";
                            default -> notice.detail();
                        });
    }

    @Test
    void aLostBrokerIsOneMessageAndSoIsItsReturn() {
        start(30);
        run(60, cage -> cage.hearStatus(rack.online(true), false));
        rack.hasBroker = false;
        run(55, cage -> cage.presence().loseBroker());
        assertThat(hooks.titles()).containsExactly("Ictus: 30 cages - Out of contact");
        assertThat(hooks.requests("ntfy").get(0).body()).containsOnlyOnce("cannot reach the broker");
        rack.hasBroker = true;
        run(300, cage -> cage.hearStatus(rack.online(true), false));
        assertThat(hooks.titles()).hasSize(2).endsWith("Ictus, cleared: 30 cages - Out of contact");
    }

    @Test
    void acknowledgingALostBrokerHidesNoCageThatDiedMeanwhile() {
        start(3);
        run(10, cage -> cage.hearStatus(rack.online(true), false));
        Cage retired = cages.get(0);
        Cage sound = cages.get(1);
        run(60, cage -> List.of(sound, cages.get(2)).forEach(each -> each.hearStatus(rack.online(true), false)));
        acknowledge(retired);
        rack.hasBroker = false;
        run(60, cage -> cage.presence().loseBroker());
        acknowledge(sound);
        acknowledge(cages.get(2));
        rack.hasBroker = true;
        run(15, cage -> {});
        run(40, cage -> sound.hearStatus(rack.online(true), false));
        assertThat(hooks.titles())
                .containsExactly(
                        "Ictus: cage0 - Out of contact",
                        "Ictus: 2 cages - Out of contact",
                        "Ictus: cage2 - Out of contact");
        assertThat(hooks.requests("ntfy").get(2).body()).contains("does not answer", "may be stimulating");
    }

    @Test
    void aLostBrokerWithNoCageToMissStopsTheHeartbeat() {
        start(1);
        rack.hasBroker = false;
        assertThat(source().isWatching()).isTrue();
        cages.get(0).hearStatus(Rack.shutDown(false), false);
        alerts.tick();
        assertThat(hooks.requests("heartbeat")).isEmpty();
    }

    @Test
    void aHealthyWeekSendsOnlySummariesAndHeartbeats() {
        start(2);
        cages.get(1).hearStatus(Rack.shutDown(false), false);
        for (int beat = 0; beat < 7 * 24 * 180; beat++, rack.millis += 20_000) {
            // Only every fourth beat is played. The clock is a little off, and every six hours the link drops for 20 s.
            ObjectNode status =
                    rack.online(true).put("utc", rack.now().plusSeconds(7).toString());
            if (beat % 1080 == 1) {
                cages.get(0).hearStatus(Rack.will(), false);
                alerts.tick();
            }
            cages.get(0).hearStatus(status, false);
            alerts.tick();
        }
        assertThat(hooks.titles()).hasSize(7).containsOnly("Ictus: daily summary");
        assertThat(hooks.requests("ntfy").get(6).body())
                .contains("Cages: 2. Armed: 1. Open conditions: 0.", "cage0: armed", "cage1: shut down");
        assertThat(MAIL.getReceivedMessages()).hasSize(7);
        assertThat(hooks.requests("heartbeat")).hasSize(7 * 24);
        assertThat(rack.warnings).isEmpty();
    }

    @Test
    void whatGrowsWithRealTrainsReachesNeitherThePageNorAnAlert() {
        start(1);
        Notice notice = new Notice(Condition.DOSE_LIMIT, rack.now(), "");
        run(20, cage -> {
            cage.hearStatus(rack.online(true, notice).put("lastSeq", 918_273), false);
            cage.presence().hearHealth(Rack.will().put("journalBytes", 918_273));
        });
        assertThat(hooks.requests("ntfy").get(0).body() + cages.get(0).toJson() + source().summary())
                .doesNotContain("918273");
    }

    private void start(int count) {
        cages = IntStream.range(0, count)
                .mapToObj(n -> rack.cage(data, "cage" + n))
                .toList();
        Path file = data.resolve("alerts.toml");
        WholeFile.write(
                file,
                """
                format = 1
                summary_at = "08:00"
                time_zone = "UTC"
                [email]
                host = "127.0.0.1"
                port = %d
                security = "none"
                user = "rig"
                password_env = "MAIL"
                from = "rig@lab.test"
                to = "vet@lab.test"
                """.formatted(MAIL.getSmtp().getPort()) + hooks.table("ntfy") + hooks.table("heartbeat")
                        + "every_s = 3600");
        AlertSettings settings = AlertSettings.read(file, Map.of("MAIL", HookServer.SECRET));
        alerts = new Alerts(settings, source(), data, rack::now, Runnable::run, rack.warnings::add);
    }

    private static void acknowledge(Cage cage) {
        Notice notice = cage.attention().open().get(0).notice();
        assertThat(cage.attention().acknowledge(notice.condition(), notice.since()))
                .isTrue();
    }

    private CageAlerts source() {
        return new CageAlerts(cages, () -> rack.hasBroker ? "" : "no broker", () -> true);
    }

    /** Each cage has its turn every five seconds, and not all in the same one. */
    private void run(int seconds, Consumer<Cage> turn) {
        for (int second = 0; second < seconds; second++, rack.millis += 1000) {
            for (int n = second % 5; n < cages.size(); n += 5) {
                turn.accept(cages.get(n));
            }
            alerts.tick();
        }
    }
}
