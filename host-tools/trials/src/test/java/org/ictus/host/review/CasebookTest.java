package org.ictus.host.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.therapy.Sham;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CasebookTest {
    @TempDir
    Path folder;

    @Test
    void theTrainOfALaterWarningIsNotTheLastSeizures() {
        List<Bout> bouts = Script.armed()
                .treated(100, 30, "sham")
                .train(900, "stimulation", "warning")
                .alarm(2000)
                .end(2020)
                .at(2500, "train-refused", "cause", "daily-limit", "prompt", "warning")
                .train(3000, "stimulation", "warning")
                .writeTo(folder)
                .bouts();

        assertThat(bouts.get(0).treatment().orElseThrow())
                .extracting(Bout.Treatment::sham, Bout.Treatment::trains, Bout.Treatment::crossed)
                .containsExactly(true, 1, false);
        assertThat(bouts.get(1).treatment()).isEmpty();
        assertThat(bouts.get(1).refused()).isEmpty();
    }

    @Test
    void detectionsCloseTogetherAreOneEventInTheArmOfItsFirstTrain() {
        List<Bout> bouts = Script.armed()
                .alarm(100)
                .at(100, "train-refused", "cause", "refractory", "prompt", "alarm")
                .end(104)
                .treated(110, 30, "sham")
                .treated(150, 5, "stimulation")
                .alarm(165.25)
                .end(170)
                .writeTo(folder)
                .bouts();

        assertThat(bouts).extracting(Bout::id).containsExactly(100_000L, 165_250L);
        assertThat(bouts).extracting(Bout::endSeconds).containsExactly(155.0, 170.0);
        assertThat(bouts.get(0).detections()).isEqualTo(3);
        assertThat(bouts.get(0).refused()).isEqualTo("refractory");
        assertThat(bouts.get(0).treatment())
                .contains(new Bout.Treatment(110, true, 0, Optional.of(new Sham(1, 4, 2)), 2, false, true));
        assertThat(bouts.get(1).treatment()).isEmpty();
    }

    @Test
    void anEventWhoseEndWasNotSeenSaysSo() {
        List<Bout> bouts = Script.armed()
                .alarm(100)
                .at(120, "fault", "fault", "adc-overrun")
                .end(118)
                .alarm(200)
                .at(205, "fault", "fault", "adc-overrun")
                .end(204)
                .alarm(209)
                .end(230)
                .alarm(300)
                .at(309, "quality", "channel", "EEG1", "quality", "flat")
                .end(309)
                .at(350, "quality", "channel", "EEG1", "quality", "good")
                .alarm(400)
                .end(410)
                .alarm(500)
                .at(520, "heartbeat")
                .boot(520, "MCP3208")
                .program(520, "b", "")
                .alarm(523)
                .end(530)
                .writeTo(folder)
                .bouts();

        assertThat(bouts).extracting(Bout::ended).containsExactly(false, true, false, true, false, true);
        assertThat(bouts.get(4).endSeconds()).isEqualTo(520);
    }

    @Test
    void bothArmsLookTheSameToAReviewer() {
        List<Casebook> books = Stream.of("sham", "stimulation")
                .map(arm -> Script.armed()
                        .treated(100, 20, arm)
                        .treated(300, 20, arm)
                        .clip(85, 135)
                        .clip(285, 335)
                        .at(360, "heartbeat")
                        .writeTo(folder.resolve(arm)))
                .toList();

        assertThat(books.get(0).blindEvents()).isEqualTo(books.get(1).blindEvents());
        Clip clip = books.get(0).clip(300_000, 20_000).orElseThrow();
        float[] trace = clip.microvolts().get(0);
        assertThat(books.get(1).clip(300_000, 20_000).orElseThrow().microvolts().get(0))
                .isEqualTo(trace);
        assertThat(clip.startSeconds()).isEqualTo(285);
        assertThat(trace).hasSize(50 * 200);
        // From 1 ms before the first pulse to 125 ms after the last, at 0.992 s, with two frames to spare each side.
        assertThat(IntStream.range(0, trace.length).filter(i -> trace[i] != 14))
                .isEqualTo(IntStream.range(3000 - 3, 3000 + 226).boxed().toList());
        assertThat(trace[3100]).isNaN();
        assertThat(books.get(0).clip(300_000, 100).orElseThrow().microvolts().get(0))
                .hasSize(100);
    }

    @Test
    void eegThatIsNewerThanTheRecordsIsNotShown() {
        Casebook book = Script.armed().alarm(100).end(110).clip(85, 127).writeTo(folder);

        assertThat(book.clip(100_000, 20_000).orElseThrow().microvolts().get(0)).hasSize((112 - 85) * 200);
    }

    @Test
    void aFolderAndItsStateAreOneAnimal() {
        Script.armed().writeTo(folder.resolve("rat7"));

        assertThat(AnimalFolder.open(folder.resolve("rat7/state")))
                .isEqualTo(AnimalFolder.open(folder.resolve("rat7")));
        assertThatThrownBy(() -> AnimalFolder.open(folder)).hasMessageContaining("holds no journal");
    }
}
