package org.ictus.host.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.TextFile;
import org.ictus.device.file.WholeFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When messages go, in simulated time. */
class AlertsTest implements AlertSource {
    private static final String NEWS = "Ictus: cage1 - Headstage may be unplugged";
    private static final String REMINDER = "Ictus, reminder: cage1 - Headstage may be unplugged";
    private static final String CLEARED = "Ictus, cleared: cage1 - Headstage may be unplugged";

    private final HookServer hooks = new HookServer();
    private final Map<String, Alert> open = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private Instant now = Instant.parse("2026-03-06T18:00:00Z");
    private boolean watching = true;
    private Executor executor = Runnable::run;
    private Alerts alerts;

    @TempDir
    private Path data;

    @Override
    public List<Alert> open() {
        return List.copyOf(open.values());
    }

    @Override
    public List<String> summary() {
        return List.of("All is well.");
    }

    @Override
    public boolean isWatching() {
        return watching;
    }

    @BeforeEach
    void start() {
        start(hooks.table("ntfy"));
    }

    @AfterEach
    void stop() {
        hooks.close();
    }

    @Test
    void itRepeatsUntilAcknowledgedAndSaysWhenItClears() {
        raise("cage1");
        run(61 * 60);
        assertThat(hooks.titles()).containsExactly(NEWS, REMINDER, REMINDER);
        open.replaceAll((cage, alert) -> new Alert(cage, alert.notice(), true));
        run(2 * 3600);
        open.clear();
        run(2 * 3600);
        assertThat(hooks.titles()).containsExactly(NEWS, REMINDER, REMINDER, CLEARED);
        assertThat(hooks.requests("ntfy").stream()
                        .map(request -> request.headers().getFirst("Priority")))
                .containsExactly("urgent", "urgent", "urgent", "default");
    }

    @Test
    void theSubjectNamesTheGravestCondition() {
        raise("cage1");
        open.put("cage2", new Alert("cage2", new Notice(Condition.PROLONGED_SEIZURE, now, ""), false));
        run(20);
        assertThat(hooks.titles()).containsExactly("Ictus: 2 cages - Too much time in seizure, and more");
    }

    @Test
    void restartsNeitherForgetNorFlood() {
        raise("cage1");
        run(2);
        for (int restart = 0; restart < 40; restart++) {
            start();
            run(60);
        }
        assertThat(hooks.titles()).containsExactly(NEWS, REMINDER);
        open.clear();
        start();
        run(90);
        assertThat(hooks.titles()).containsExactly(NEWS, REMINDER, CLEARED);
    }

    @Test
    void readsVersion1AndSendsAgainIfItIsDamaged() {
        String sample = TextFile.resource(AlertsTest.class, "outbox-1.json");
        now = now.minusSeconds(610);
        raise("cage1");
        now = now.plusSeconds(610);
        WholeFile.write(data.resolve(".alerts/ntfy.json"), sample);
        start();
        run(20);
        assertThat(hooks.titles()).containsExactly(REMINDER);
        assertThat(lastBody()).contains("Storage is running out, 2 times. The disk is full.");
        WholeFile.write(data.resolve(".alerts/ntfy.json"), sample.substring(0, 99));
        start();
        run(20);
        assertThat(hooks.titles()).containsExactly(REMINDER, NEWS);
        assertThat(alerts.problem()).contains("ntfy.json: is damaged");
    }

    @Test
    void aFailingChannelBacksOffIsReportedAndLosesNothing() {
        start(hooks.table("ntfy") + hooks.table("slack"));
        hooks.statuses.put("ntfy", 503);
        raise("cage1");
        run(20);
        assertThat(alerts.problem()).isEmpty();
        open.clear();
        run(600);
        assertThat(hooks.titles()).as("at 10, 15, 25, 45, 85, 165 and 325 s").hasSize(7);
        assertThat(hooks.requests("slack")).hasSize(2);
        assertThat(alerts.problem()).contains("[ntfy]", "503").doesNotContain(HookServer.SECRET);
        assertThat(warnings).containsExactly(alerts.problem());
        hooks.statuses.clear();
        run(600);
        assertThat(hooks.titles()).hasSize(8).endsWith(CLEARED);
        assertThat(lastBody()).contains("Check the headstage.");
        assertThat(alerts.problem()).isEmpty();
    }

    @Test
    void aChannelThatHangsHoldsUpNoOtherAndGetsWhatCameMeanwhile() {
        List<Runnable> held = new ArrayList<>();
        start(hooks.table("ntfy") + hooks.table("slack"));
        run(1);
        raise("cage1");
        run(10);
        executor = turn -> {
            held.add(turn);
            executor = Runnable::run;
        };
        run(200);
        assertThat(hooks.requests("slack")).hasSize(1);
        assertThat(hooks.titles()).isEmpty();
        assertThat(alerts.problem()).contains("[ntfy]", "hangs");
        raise("cage2");
        run(1);
        held.get(0).run();
        assertThat(hooks.titles()).containsExactly("Ictus: 2 cages - Headstage may be unplugged");
    }

    @Test
    void theRateLimitGathersAndKeepsRoomForNews() {
        for (int flap = 0; flap < 120; flap++) {
            raise("cage1");
            run(15);
            open.clear();
            run(15);
        }
        assertThat(hooks.titles())
                .as("half the allowance at once, then one in 6 minutes")
                .hasSizeBetween(14, 15);
        raise("cage2");
        run(11);
        assertThat(hooks.titles()).last().asString().startsWith("Ictus: cage2");
        int told = hooks.requests("ntfy").stream()
                .flatMap(request -> request.body().lines())
                .filter(line -> line.startsWith("cage1") && line.endsWith("Check the headstage."))
                .mapToInt(line -> line.contains(" times") ? Integer.parseInt(line.replaceAll(".*, | times.*", "")) : 1)
                .sum();
        assertThat(told).isEqualTo(120);
    }

    @Test
    void evenNewsIsLimitedAndNoneIsLost() {
        for (int cage = 0; cage < 30; cage++) {
            raise("cage" + cage);
            run(11);
        }
        assertThat(hooks.titles()).hasSize(10);
        run(360);
        assertThat(hooks.titles()).hasSize(11).endsWith("Ictus: 20 cages - Headstage may be unplugged");
    }

    @Test
    void theSummaryComesOnceADayInItsZoneAndLateIfTheDashboardWasDown() {
        String file = "summary_at = \"8:00\"\ntime_zone = \"Asia/Tokyo\"\n" + hooks.table("ntfy");
        start(file);
        run(5 * 3600);
        assertThat(hooks.titles()).isEmpty();
        run(1);
        start(file);
        run(60);
        assertThat(hooks.titles()).containsExactly("Ictus: daily summary");
        now = now.plus(Duration.ofHours(50));
        start(file);
        run(3600);
        assertThat(hooks.titles()).hasSize(2);
    }

    @Test
    void aHostClockThatIsSetBackSilencesNothing() {
        start(hooks.table("ntfy") + hooks.table("heartbeat") + "every_s = 3600");
        raise("cage1");
        run(20);
        now = now.minus(Duration.ofDays(2000));
        run(20);
        assertThat(hooks.titles()).containsExactly(NEWS, REMINDER);
        assertThat(hooks.requests("heartbeat")).hasSize(2);
    }

    @Test
    void theHeartbeatStopsWhileWatchingIsStuckOrNobodyCanBeTold() {
        start(hooks.table("ntfy") + hooks.table("heartbeat"));
        run(180);
        watching = false;
        run(180);
        assertThat(hooks.requests("heartbeat")).hasSize(3);
        watching = true;
        hooks.statuses.put("ntfy", 403);
        raise("cage1");
        run(600);
        assertThat(hooks.requests("heartbeat")).hasSize(4);
        hooks.statuses.clear();
        open.replaceAll((cage, alert) -> new Alert(cage, alert.notice(), true));
        run(60);
        assertThat(hooks.titles()).endsWith("Ictus: alerts arrive again");
        assertThat(hooks.requests("heartbeat")).hasSize(5);
    }

    private void start(String toml) {
        Path file = data.resolve("alerts.toml");
        WholeFile.write(file, toml);
        alerts = new Alerts(
                AlertSettings.read(file, Map.of()),
                this,
                data,
                () -> now,
                turn -> executor.execute(turn),
                warnings::add);
    }

    private void raise(String cage) {
        open.put(cage, new Alert(cage, new Notice(Condition.MAINS, now, "Check the headstage."), false));
    }

    private void run(int seconds) {
        for (int second = 0; second < seconds; second++, now = now.plusSeconds(1)) {
            alerts.tick();
        }
    }

    private String lastBody() {
        return hooks.requests("ntfy").get(hooks.titles().size() - 1).body();
    }
}
