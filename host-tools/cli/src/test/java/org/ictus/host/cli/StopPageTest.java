package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.system.SystemClock;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.recording.Recording;
import org.ictus.host.simulation.VirtualBoard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the page says of a stop must stay true whatever happens afterwards, and must be seen. */
@Tag("browser")
class StopPageTest {
    private static final String TIME = "\\d\\d:\\d\\d:\\d\\d";
    private static final String ALL = ".stop-all-note";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"1366,768", "390,740"})
    void stopAllKeepsItsResultWithItsTime(int widthPx, int heightPx) throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(widthPx, heightPx);
                ScriptedCages cages = new ScriptedCages(ward.broker)) {
            ward.startDevice();
            startWithoutImage(ward, "cage2");
            page.visit(ward.link());
            page.awaitText("#summary", "2 of 2 online, 1 of them armed");
            page.evaluate("void (window.confirm = () => true)");
            page.watchTones(ALL);
            page.click(".stop-all");
            page.awaitTrue("document.querySelector('" + ALL + "').dataset.tone === 'good'");
            assertThat(page.awaitText(ALL, "")).matches("Stop all at " + TIME + ": all 2 devices confirmed it.");
            assertThat(page.tonesShown()).startsWith("warn: Stopping…").doesNotContain("bad");

            Run.ok(ward.lab.to("arm"));
            cages.runArmed("cage4");
            page.awaitText("#summary", "3 of 3 online, 2 of them armed");
            cages.kill("cage4");
            page.click(".stop-all");
            page.awaitText(ALL, ": 2 of 3 devices confirmed it. The output may be on in cage4;");
            Run.ok(ward.lab.to("arm"));
            assertThat(page.awaitText(ALL, "Armed again since: cage3.")).contains(": 2 of 3 devices confirmed it.");
            page.checkLayout("stop-all");
            page.click(".stop-all-result button");
            page.awaitTrue("!document.querySelector('" + ALL + "').checkVisibility()");
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void nothingStaysGreenOnceTheDashboardHasEnded() throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(1366, 768)) {
            ward.startDevice();
            startWithoutImage(ward, "cage2");
            page.visit(ward.link());
            page.awaitText("#summary", "2 of 2 online");
            page.evaluate("void (window.confirm = () => true)");
            page.click(".stop-all");
            page.awaitText(ALL, "all 2 devices confirmed it");
            ward.dashboard.close();
            Run.ok(ward.lab.to("arm"));
            assertThat(page.awaitText(ALL, "may have been armed since: cage2, cage3"))
                    .containsPattern(TIME);
            assertThat(page.awaitText("[data-cage=cage3] .stop-note", "It may have been armed since"))
                    .containsPattern(TIME);
            assertThat(page.evaluate("document.querySelectorAll('[data-tone=good]').length"))
                    .isEqualTo(0L);
            assertThat(page.evaluate("document.title")).isEqualTo("Not live · Ictus");
            page.awaitText(".toolbar", "Needs attention ?");
            page.click("[data-cage=cage3] button.stop");
            assertThat(page.awaitText("[data-cage=cage3] .stop-note", "does not answer"))
                    .containsPattern("failed at " + TIME);
            page.checkLayout("ended");
        }
    }

    @ParameterizedTest
    @CsvSource({"1280,720", "390,740"})
    void aStopThatFailedWithTheBrokerSaysWhenAndToPressAgain(int widthPx, int heightPx) throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(widthPx, heightPx)) {
            ward.startDevice();
            try (ScriptedCages cages = new ScriptedCages(ward.broker)) {
                List.of("cage001", "cage002", "cage002-" + "long".repeat(14)).forEach(cages::runArmed);
                page.visit(ward.link());
                page.awaitText("#summary", "4 of 4 online");
            }
            ward.server.close();
            page.awaitText("[data-cage=cage001]", "No contact · ");
            assertThat(page.evaluate("document.querySelector('[data-cage=cage001] h2 a').getClientRects().length"))
                    .as("lines of the name")
                    .isEqualTo(1L);

            // The lowest card, with its button on the window's lower edge.
            String stop = "[data-cage=cage3] button.stop";
            String note = "[data-cage=cage3] .stop-note";
            page.evaluate("document.querySelector('" + stop + "').scrollIntoView({block: 'end'})");
            page.click(stop);
            page.awaitText(note, "Not confirmed: the output may be on");
            assertThat(page.inView(note) && page.inView(stop)).isTrue();
            page.checkLayout("no-broker");

            EmbeddedBroker back =
                    new EmbeddedBroker(URI.create(ward.server.url()).getPort());
            try (back) {
                page.awaitText("[data-cage=cage3] .output", "Armed");
                assertThat(page.awaitText(note, "Press Stop again"))
                        .containsPattern("failed at " + TIME + ".* The reason then: ");
                page.click(stop);
                page.awaitText(note, "The device confirmed it");
                assertThat(ward.armed()).isFalse();
                assertThat(page.inView(note)).isTrue();

                page.click("[data-cage=cage3] .actions a");
                page.awaitText(".live", " against ");
                assertThat(page.inView(".card h2") && page.inView("button.stop"))
                        .isTrue();
                assertThat(page.awaitText("button.stop", "Stop").contains("cage3"))
                        .isEqualTo(widthPx < heightPx);
                page.checkLayout("live-from-lowest");
                ward.lab.close();
            }
            assertThat(page.errors()).isEmpty();
        }
    }

    private static void startWithoutImage(Ward ward, String id) throws IOException {
        Profile profile = Profiles.load("12bit-200hz");
        PacedClock clock = new PacedClock(new SystemClock(), 1);
        Recording signal = Recording.open(ward.lab.recording, warning -> {});
        VirtualBoard board = VirtualBoard.withRecording(clock, ward.lab.storage(id), profile.converter(), signal, null);
        ward.lab.start(id, board, profile, clock, ward.broker);
    }
}
