package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.review.Casebook;
import org.ictus.host.review.Review;
import org.ictus.host.review.Reviews;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The page in Chromium, against a live device, on a laptop and on a phone. */
@Tag("browser")
class DashboardPageTest {
    private static final String CLIP_SHOWN = "document.querySelector('.clip .eeg').ariaLabel.startsWith('EEG of')";

    @ParameterizedTest
    @CsvSource({"1366,768", "390,740"})
    void aCageIsWatchedStoppedAndReviewed(int widthPx, int heightPx, @TempDir Path folder) throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(widthPx, heightPx)) {
            page.visit(ward.link().resolve("/"));
            page.awaitText("#banner", "open the link");
            page.visit(ward.link());
            page.awaitText("main", "No cages yet");
            assertThat(page.evaluate("location.href")).asString().doesNotContain(ward.token());

            ward.startDevice();
            ward.runUntil(Ward.LOOSE_SECONDS + 10);
            page.awaitText(".card", Ward.CHANNELS.get(0) + " flat");
            assertThat(page.awaitText(".card", "Review 3")).contains("Online", "Armed", "Simulated", " of 60");
            assertThat(page.evaluate("document.querySelectorAll('main img, main b').length"))
                    .isEqualTo(0L);
            page.checkLayout("cages");

            watchAndStop(ward, page);
            Run.ok(ward.lab.to("arm"));
            page.awaitText(".output", "Armed");
            page.awaitTrue("!document.querySelector('.stop-note').textContent");
            ward.lab.close();
            page.awaitText(".veil", "Not live");
            assertThat(page.awaitText(".card", "Shut down")).contains("Unknown").doesNotContain(" of 60");
            page.click("button.stop");
            page.awaitText(".stop-note", "Not confirmed: the output may be on");
            page.checkLayout("offline");

            review(ward, page, widthPx > heightPx);
            ward.dashboard.close();
            page.awaitText("#banner", "Nothing here is live");
            page.press("a");
            page.awaitText(".review-note", "Not saved");
            assertThat(page.errors()).isEmpty();
        }
    }

    /** The others say that they are online and then answer nothing, so their pulls hold every thread for minutes. */
    @Test
    void aStopDoesNotWaitBehindThePullsOfAHundredCages(@TempDir Path folder) throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(1366, 768);
                Connection others = Connection.open(ward.broker, List.of(), Optional.empty())) {
            ward.startDevice();
            ward.awaitCage(cage -> cage.has("status"));
            for (int number = 4; number < 103; number++) {
                Topics topics = new Topics("rack" + number);
                others.publish(
                        topics.of(Topics.Leaf.STATUS),
                        Message.object()
                                .put("device", topics.id())
                                .put("online", true)
                                .put("board", "simulated"),
                        true);
            }
            others.awaitAcknowledged();
            page.visit(ward.link());
            page.awaitText("#summary", "of 100 online");
            page.click("[data-cage=cage3] button.stop");
            page.awaitText("[data-cage=cage3]", "The device confirmed it");
            assertThat(ward.armed()).isFalse();
            assertThat(ward.get("").findValuesAsText("copyProblem"))
                    .filteredOn(String::isEmpty)
                    .hasSizeGreaterThan(1);
            assertThat(page.evaluate("document.querySelectorAll('.rack a').length"))
                    .isEqualTo(100L);
            assertThat(page.evaluate(
                            "[...document.querySelectorAll('.rack a')].every(a => a.scrollWidth <= a.clientWidth)"))
                    .isEqualTo(true);
            page.checkLayout("hundred");

            Run.ok(ward.lab.to("arm"));
            page.evaluate("void (window.confirm = () => true)");
            page.click(".stop-all");
            assertThat(page.awaitText(".stop-all-note", "1 of 100 devices"))
                    .contains("may be on in rack4, ", "and 89 more");
            assertThat(ward.armed()).isFalse();
            page.click("input");
            page.press("rack10");
            page.awaitTrue("document.querySelectorAll('.card:not([hidden])').length === 4");
            assertThat(page.errors()).isEmpty();
        }
    }

    private static void watchAndStop(Ward ward, Browser page) throws IOException {
        page.click(".card h2 a");
        page.awaitText(".live", " against ");
        page.awaitTrue("document.querySelector('.eeg').ariaLabel.endsWith('" + Ward.CHANNELS.get(1) + "')");
        // Dark pixels in the second lane, away from its name, can only be its trace.
        page.awaitTrue("""
                (canvas => canvas.getContext('2d')
                    .getImageData(canvas.width / 2, canvas.height * 0.6, canvas.width / 2, canvas.height / 4)
                    .data.filter(level => level > 20 && level < 70).length > 300
                )(document.querySelector('.eeg canvas'))""");
        page.checkLayout("live");
        assertThat(ward.armed()).isTrue();
        page.click("button.stop");
        page.awaitText(".stop-note", "The device confirmed it");
        assertThat(ward.armed()).isFalse();
        page.awaitText(".output", "Disarmed");
    }

    private static void review(Ward ward, Browser page, boolean keyboard) throws IOException {
        page.click(".actions a[href$=review]");
        page.awaitText(".list", "0 of 3 reviewed");
        page.awaitTrue(CLIP_SHOWN);
        page.awaitText(".clip", "on " + Ward.CHANNELS.get(1));
        if (keyboard) {
            page.press(Keys.ARROW_LEFT, Keys.ARROW_LEFT, "e", Keys.ARROW_RIGHT);
        } else {
            Stream.of("[title=Earlier]", "[title=Earlier]", ".edge.end", "[title=Later]")
                    .forEach(page::click);
        }
        page.awaitText(".edge.onset", "−0.50 s");
        page.checkLayout("review");
        List<Runnable> verdicts = keyboard
                ? List.of(() -> page.press("s"), () -> page.press("a"))
                : List.of(() -> page.click(".verdicts .primary"), () -> page.click(".verdicts :nth-child(2)"));
        for (int done = 0; done < verdicts.size(); done++) {
            verdicts.get(done).run();
            page.awaitText(".list", done + 1 + " of 3 reviewed");
            page.awaitTrue(CLIP_SHOWN);
        }
        assertThat(page.evaluate("document.querySelectorAll('main img, main b').length"))
                .isEqualTo(0L);

        Casebook book = Casebook.read(AnimalFolder.open(ward.data.resolve(Lab.ID)));
        List<Review> saved = List.copyOf(Reviews.read(book).values());
        assertThat(saved).extracting(Review::seizure).containsExactly(true, false);
        assertThat(saved.get(0).onsetSeconds()).isCloseTo(book.bouts().get(0).alarmSeconds() - 0.5, within(0.002));
        assertThat(saved.get(0).endSeconds()).isCloseTo(book.bouts().get(0).endSeconds() + 0.25, within(0.002));
    }
}
