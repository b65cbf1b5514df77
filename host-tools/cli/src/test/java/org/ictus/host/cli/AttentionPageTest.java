package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.host.dashboard.Dashboard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server's one list of conditions decides what the page asks attention for. */
@Tag("browser")
class AttentionPageTest {
    private static final String ORDER = "[...document.querySelectorAll('.card')].map(card => card.dataset.cage).join()";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"1366,768", "390,740"})
    void aNoticeLeadsUntilItIsAcknowledged(int widthPx, int heightPx) throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(widthPx, heightPx);
                ScriptedCages cages = new ScriptedCages(ward.broker)) {
            List.of("cage1", "cage2", "cage3").forEach(cages::runArmed);
            page.visit(ward.link());
            page.awaitText("[data-cage=cage3]", "4 channels good");
            page.awaitText(".toolbar", "Needs attention 0");
            page.awaitText("footer:not([hidden])", "No alerts are configured");
            assertThat(page.evaluate("document.title")).isEqualTo("Ictus");

            cages.runArmed(
                    "cage2",
                    notice("mains", "2020-03-04T12:00:00Z", "Most of the signal is <b>mains</b>; check the plug."));
            cages.runArmed(
                    "cage3",
                    notice("prolonged-seizure", "2020-03-04T12:00:00Z", "12 min of the last 15; see to the animal."),
                    notice("dose-limit", "2020-03-04T12:05:00Z", "Alarms go untreated."));
            page.awaitText(".toolbar", "Needs attention 2");
            assertThat(page.evaluate(ORDER)).isEqualTo("cage2,cage3,cage1");
            assertThat(page.evaluate("document.title")).isEqualTo("(2) Ictus");
            assertThat(page.awaitText("[data-cage=cage2]", "Headstage may be unplugged"))
                    .contains("<b>mains</b>; check the plug.", "Mar 2020", "Mostly mains")
                    .doesNotContain("good");
            page.checkLayout("attention");

            page.click("[data-cage=cage2] .notice button");
            page.awaitText(".toolbar", "Needs attention 1");
            assertThat(page.awaitText("[data-cage=cage2]", "Acknowledged"))
                    .contains("Headstage may be unplugged")
                    .doesNotContain("good");
            assertThat(page.evaluate("document.querySelectorAll('.needs-attention').length"))
                    .isEqualTo(1L);
            page.awaitTrue(ORDER + " === 'cage3,cage1,cage2'");

            page.click("[data-cage=cage3] h2 a");
            page.awaitText(".wide", "Too much time in seizure");
            page.click("[data-condition=dose-limit] button");
            page.awaitText("[data-condition=dose-limit]", "Acknowledged");
            assertThat(page.evaluate("document.title")).isEqualTo("(1) cage3 · Ictus");
            page.checkLayout("attention-cage");

            cages.runArmed("cage2", notice("mains", "2020-03-05T12:00:00Z", "Again."));
            page.awaitTrue("document.title === '(2) cage3 · Ictus'");
            cages.runArmed("cage3");
            page.awaitTrue("!document.querySelector('.notice, .needs-attention')");
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void noCardMovesFromUnderThePointer() throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(1366, 768);
                ScriptedCages cages = new ScriptedCages(ward.broker)) {
            List.of("cage1", "cage2").forEach(cages::runArmed);
            page.visit(ward.link());
            page.awaitText("#summary", "2 of 2 online");
            page.evaluate("window.hand = setInterval(() => document.querySelector('.grid')"
                    + ".dispatchEvent(new Event('pointermove')), 20)");
            cages.runArmed("cage2", notice("storage", "2020-03-04T12:00:00Z", "The disk is nearly full."));
            page.awaitText("[data-cage=cage2]", "Storage is running out");
            assertThat(page.evaluate(ORDER)).isEqualTo("cage1,cage2");
            page.evaluate("clearInterval(hand)");
            page.awaitTrue(ORDER + " === 'cage2,cage1'");
        }
    }

    @ParameterizedTest
    @CsvSource({"1366,768", "390,740"})
    void aRestartedDashboardKnowsWhoMayBeStimulatingAndAnOldLinkDoesNoHarm(int widthPx, int heightPx)
            throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(widthPx, heightPx);
                ScriptedCages cages = new ScriptedCages(ward.broker)) {
            ward.startDevice();
            cages.runArmed("cage1");
            URI oldLink = ward.link();
            page.visit(oldLink);
            page.awaitText("#summary", "2 of 2 online, 2 of them armed");
            cages.kill("cage1");
            ward.lab.close();
            page.awaitText("#summary", "0 of 2 online");

            ward.dashboard.close();
            ward.dashboard = new Dashboard(
                    new Dashboard.Settings(ward.broker, Keys.readPrivate(ward.lab.key), ward.data, oldLink.getPort()));
            page.awaitText("#banner", "from an earlier run");
            for (URI link : List.of(ward.link(), oldLink)) {
                page.visit("about:blank");
                page.visit(link);
                page.awaitText("[data-cage=cage1]", "last seen armed; may be stimulating");
                assertThat(page.awaitText("[data-cage=cage3]", "Shut down")).doesNotContain("may be stimulating");
                assertThat(page.evaluate("localStorage.getItem('token')")).isEqualTo(ward.token());
            }
            page.checkLayout("restarted");
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void aProblemWithAlertsIsLoud() throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(390, 740)) {
            ward.dashboard.close();
            Path saved = Files.createDirectories(ward.data.resolve(".attention"));
            Files.writeString(saved.resolve("cage1.json"), "{ torn");
            ward.dashboard = ward.open(ward.broker, ward.lab.key);
            page.visit(ward.link());
            page.awaitText("#alerts-problem", "cage1.json");
            assertThat(page.inView("#alerts-problem")).isTrue();
            assertThat(page.evaluate("document.title")).isEqualTo("Alert problem · Ictus");
            page.checkLayout("alerts-problem");
        }
    }

    private static String notice(String condition, String sinceUtc, String detail) {
        return Message.object()
                .put("condition", condition)
                .put("sinceUtc", sinceUtc)
                .put("detail", detail)
                .toString();
    }
}
