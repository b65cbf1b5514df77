package org.ictus.host.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictus.device.file.TextFile;
import org.ictus.device.file.WholeFile;
import org.ictus.host.export.Export;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Event;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReviewsTest {
    private static final Review SEIZURE = new Review(Review.Verdict.SEIZURE, 97.5, 131.25);
    private static final Review ARTEFACT = new Review(Review.Verdict.ARTEFACT, 300, 304);
    private static final String SAMPLE = TextFile.resource(ReviewsTest.class, "reviews-1.json");

    @TempDir
    Path folder;

    private static Script script() {
        return Script.armed().treated(100, 30, "stimulation").alarm(300).end(304);
    }

    @Test
    void formatOneIsWrittenAndReadAndOutlastsAGrowingJournal() {
        Casebook book = script().writeTo(folder);
        Reviews.put(book, 300_000, ARTEFACT);
        Reviews.put(book, 100_000, SEIZURE);
        assertThat(folder.resolve("reviews.json")).hasContent(SAMPLE);

        Casebook later = script().alarm(308).end(320).alarm(900).end(910).writeTo(folder);
        Export.run(folder.resolve("state"), folder, Feedback.SILENT);
        Reviews.put(later, 900_000, new Review(Review.Verdict.ARTEFACT, 900, 910));
        Reviews.remove(book, 300_000);

        assertThat(Reviews.read(later)).containsOnlyKeys(100_000L, 900_000L).containsEntry(100_000L, SEIZURE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format\":1|\"format\":2|upgrade Ictus",
                "]}|''|is not valid JSON",
                "artefact|maybe|review 2: has no known verdict",
                "131.25|90|review 1: a review runs from",
                "131.25|9000|review 1: the times are too far",
                "97.5|null|review 1: lacks a number",
                "2026-03-01T00:01|2025-03-01T00:01|review 1: is of an event that this journal does not have"
            })
    void aDamagedFileIsRefusedAndKept(String good, String bad, String message) {
        Casebook book = script().writeTo(folder);
        WholeFile.write(folder.resolve("reviews.json"), SAMPLE.replace(good, bad));

        assertThatThrownBy(() -> Reviews.put(book, 100_000, SEIZURE))
                .hasMessageContaining("reviews.json")
                .hasMessageContaining(message);
        assertThat(folder.resolve("reviews.json")).hasContent(SAMPLE.replace(good, bad));
    }

    @Test
    void clipsOutlastTheLossOfTheirReviews() throws IOException {
        Casebook book =
                script().clip(85, 147).clip(285, 347).at(400, "heartbeat").writeTo(folder);
        Reviews.put(book, 100_000, SEIZURE);
        assertThat(ReviewedClips.write(book).remark()).isEmpty();
        String[] first = folder.resolve("reviewed").toFile().list();
        Files.move(folder.resolve("reviews.json"), folder.resolve("away.json"));

        assertThat(ReviewedClips.write(book).remark()).contains("reviews.json: is missing");
        assertThat(folder.resolve("reviewed").toFile().list()).hasSize(2).containsOnly(first);

        Reviews.put(book, 300_000, ARTEFACT);
        assertThat(ReviewedClips.write(book).remark()).contains("reviewed-set-aside: holds clips");
        assertThat(folder.resolve("reviewed").toFile().list()).hasSize(2).doesNotContain(first);
        assertThat(folder.resolve("reviewed-set-aside").toFile().listFiles())
                .singleElement()
                .satisfies(aside -> assertThat(aside.list()).containsOnly(first));
    }

    @Test
    void aFileOfMillionsOfEmptyObjectsIsRefusedBeforeItFillsTheHeap() {
        Casebook book = script().writeTo(folder);
        WholeFile.write(
                folder.resolve("reviews.json"), "{\"format\":1,\"reviews\":[" + "{},".repeat(10_000_000) + "{}]}");

        assertThatThrownBy(() -> Reviews.read(book))
                .hasMessageContaining("reviews.json: holds more than a file of 100000 reviews would");
    }

    @Test
    void reviewedClipsLeaveOutTrainsAndUnreviewedEvents() {
        Casebook book = script().alarm(325)
                .end(330)
                .clip(85, 147)
                .clip(285, 347)
                .at(400, "heartbeat")
                .writeTo(folder);
        Reviews.put(book, 100_000, SEIZURE);
        Reviews.put(book, 300_000, ARTEFACT);

        ReviewedClips clips = ReviewedClips.write(book);

        assertThat(clips).isEqualTo(new ReviewedClips(folder.resolve("reviewed"), 1, 1, 0));
        List<Recording> files = RecordingFiles.find(List.of(clips.folder())).stream()
                .map(file -> Recording.open(file, warning -> {}))
                .toList();
        // The mask starts at 99.985 s, and 14 whole seconds come before it.
        Event label = EventsFile.readFor(files.get(0)).seizures().get(0);
        assertThat(label.onsetSeconds()).isCloseTo(97.5 - 85.985, within(1e-5));
        assertThat(label.durationSeconds()).isCloseTo(33.75, within(1e-5));
        assertThat(files.get(0).signals().get(0).samples()).isEqualTo((14 + 45) * 200);
        // The artefact's file stops 15 s ahead of the unreviewed alarm.
        assertThat(EventsFile.readFor(files.get(1)).seizures()).isEmpty();
        assertThat(files.get(1).durationSeconds()).isEqualTo(310 - 285);

        Reviews.remove(book, 100_000);
        ReviewedClips.write(book);
        assertThat(clips.folder().toFile().list()).hasSize(2);
        assertThat(clips.remark()).isEmpty();
    }
}
