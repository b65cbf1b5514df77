package org.ictus.host.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.review.Casebook;
import org.ictus.host.review.Review;
import org.ictus.host.review.Reviews;
import org.ictus.host.review.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which folders are one animal. */
class RosterTest {
    @TempDir
    Path folder;

    private Trial read(List<String> unnamed, Map<String, List<String>> named) {
        Map<String, List<Path>> paths = new TreeMap<>();
        named.forEach((name, each) ->
                paths.put(name, each.stream().map(folder::resolve).toList()));
        return Trial.read(
                new Roster(unnamed.stream().map(folder::resolve).toList(), paths),
                ZoneOffset.UTC,
                300,
                Feedback.SILENT);
    }

    private static Script card(double offSeconds) {
        return new Script()
                .off(offSeconds)
                .boot(0, "MCP3208")
                .program(0, "a", Script.THERAPY)
                .at(0, "armed");
    }

    private static Script upToBackup() {
        return card(0).treated(100, 20, "sham").treated(200, 4, "stimulation").at(300, "heartbeat", "armed", true);
    }

    private void twoCards() {
        upToBackup().writeTo(folder.resolve("first"));
        card(1000)
                .treated(100, 30, "sham")
                .treated(200, 6, "stimulation")
                .at(300, "shutdown")
                .writeTo(folder.resolve("second"));
    }

    @Test
    void oneDeviceInTwoFoldersIsNeverTwoAnimalsInSilence() {
        twoCards();

        assertThat(Answer.of(read(List.of("first", "second"), Map.of()))
                        .cautions()
                        .get(0))
                .contains("count as 2 animals, but share the device id 'cage': first, second", "--animal");
        assertThat(read(List.of(), Map.of("rat7", List.of("first"), "rat8", List.of("second")))
                        .doubts())
                .isEmpty();
    }

    @Test
    void namedJournalsAreOneAnimalInTheOrderOfTheirClocks() {
        twoCards();

        Trial trial = read(List.of(), Map.of("rat7", List.of("second", "first")));

        assertThat(trial.animals()).extracting(Animal::name).containsExactly("rat7");
        Animal rat = trial.animals().get(0);
        assertThat(rat.events())
                .extracting(ReviewedEvent::secondsAfterDetection)
                .containsExactly(20.0, 4.0, 30.0, 6.0);
        assertThat(rat.arms().differenceSeconds()).isEqualTo(5.0 - 25.0);
        assertThat(rat.arms().outcomes().stream().map(EventDuration::block).distinct())
                .hasSize(2);
        assertThat(rat.total().observedSeconds).isEqualTo(600);
        assertThat(rat.secondsIn(StateInterval.State.OFF)).isEqualTo(700);
        assertThat(rat.total().trains).isEqualTo(2);
        assertThat(rat.overlaps()).isFalse();
    }

    @Test
    void journalsOfOneAnimalThatRanAtOnceAreQuestioned() {
        upToBackup().writeTo(folder.resolve("first"));
        card(10).treated(150, 30, "sham").writeTo(folder.resolve("second"));

        assertThat(Answer.of(read(List.of(), Map.of("rat7", List.of("first", "second"))))
                        .cautions())
                .anyMatch(caution -> caution.startsWith("Two journals of rat7 overlap"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"original restored", "restored original"})
    void whatARestoredBackupSharesCountsOnceWithItsReviews(String order) {
        upToBackup()
                .at(360, "heartbeat", "armed", true)
                .treated(400, 40, "sham")
                .at(500, "heartbeat", "armed", true)
                .writeTo(folder.resolve("original"));
        Casebook restored = upToBackup()
                .off(2000)
                .boot(300, "MCP3208")
                .program(300, "a", Script.THERAPY)
                .treated(400, 8, "stimulation")
                .writeTo(folder.resolve("restored"));
        Reviews.put(restored, 100_000, new Review(Review.Verdict.SEIZURE, 99, 125));

        Trial trial = read(List.of(order.split(" ")), Map.of());

        assertThat(trial.animals()).hasSize(1);
        assertThat(trial.events().map(ReviewedEvent::secondsAfterDetection))
                .containsExactlyInAnyOrder(25.0, 4.0, 40.0, 8.0);
        assertThat(trial.total().trains).isEqualTo(2);
        assertThat(trial.total().shamTrains).isEqualTo(2);
        assertThat(trial.animals().get(0).overlaps()).isFalse();
        assertThat(trial.doubts()).singleElement().asString().contains("restored backup");
    }

    @Test
    void aCageThatHeldTwoSubjectsIsTwoAnimalsAndASubjectInTwoCagesIsOne() {
        new Script()
                .at(0, "boot", "device", "cage", "subject", "rat7")
                .program(0, "a", Script.THERAPY)
                .treated(100, 20, "sham")
                .at(200, "assigned", "subject", "rat8")
                .program(210, "b", Script.THERAPY)
                .treated(300, 30, "stimulation")
                .at(400, "shutdown")
                .writeTo(folder.resolve("first"));
        new Script()
                .off(1000)
                .at(0, "boot", "device", "other", "subject", "rat7")
                .program(0, "a", Script.THERAPY)
                .treated(100, 5, "stimulation")
                .at(150, "shutdown")
                .writeTo(folder.resolve("second"));

        Trial trial = read(List.of("first", "second"), Map.of());

        assertThat(trial.animals()).extracting(Animal::name).containsExactly("rat7", "rat8");
        assertThat(trial.animals().get(0).events())
                .extracting(ReviewedEvent::secondsAfterDetection)
                .containsExactly(20.0, 5.0);
        assertThat(trial.animals().get(0).total().observedSeconds).isEqualTo(350);
        assertThat(trial.animals().get(1).events())
                .extracting(ReviewedEvent::secondsAfterDetection)
                .containsExactly(30.0);
        assertThat(trial.animals().get(1).log().programs())
                .extracting(span -> span.program().image())
                .containsExactly("b");
        assertThat(trial.animals()).extracting(animal -> animal.total().trains).containsExactly(1, 1);
        assertThat(trial.doubts()).containsExactly("first holds more than one subject, so it counts as rat7, rat8.");
        assertThatThrownBy(() -> read(List.of(), Map.of("rat", List.of("first"))))
                .hasMessageContaining("subjects rat7, rat8");
    }

    private void cageOf(String device, String subject, String laterSubject, double offSeconds) {
        new Script()
                .off(offSeconds)
                .at(0, "boot", "device", device, "subject", subject)
                .program(0, "a", Script.THERAPY)
                .treated(100, 20, "sham")
                .at(200, "assigned", "subject", laterSubject)
                .program(200, "a", Script.THERAPY)
                .treated(300, 30, "stimulation")
                .at(400, "shutdown")
                .writeTo(folder.resolve(device));
    }

    @Test
    void letterCaseDoesNotMakeASecondAnimal() {
        cageOf("first", "rat7", "Rat7", 0);
        cageOf("second", "RAT7", "RAT7", 1000);

        Trial trial = read(List.of("first", "second"), Map.of());
        assertThat(trial.animals()).extracting(Animal::name).containsExactly("rat7");
        assertThat(trial.events()).hasSize(4);
        assertThat(read(List.of("second"), Map.of("rAt7", List.of("first"))).animals())
                .extracting(Animal::name)
                .containsExactly("rAt7");
    }

    @Test
    void aNameThatIsAnotherFoldersSubjectMixesNoEvents() {
        cageOf("first", "rat7", "rat7", 0);
        cageOf("second", "rat8", "rat8", 1000);
        new Script()
                .at(0, "boot", "device", "third")
                .at(0, "program", "rateHz", 200, "subject", "rat8")
                .alarm(50)
                .end(60)
                .writeTo(folder.resolve("rat7"));

        assertThatThrownBy(() -> read(List.of("first"), Map.of("rat7", List.of("second"))))
                .hasMessageContaining("would hold events of the subjects rat7, rat8");
        assertThatThrownBy(() -> read(List.of("first", "rat7"), Map.of()))
                .hasMessageContaining("would hold events of the subjects rat7, rat8");
    }

    @Test
    void theSubjectsOfImagesSplitAFolderButJoinNone() {
        new Script()
                .boot(0, "MCP3208")
                .at(0, "program", "rateHz", 200, "subject", "rat7")
                .alarm(100)
                .end(110)
                .at(200, "program", "rateHz", 200, "subject", "rat8")
                .alarm(300)
                .end(310)
                .writeTo(folder.resolve("first"));
        new Script()
                .at(0, "boot", "device", "other")
                .at(0, "program", "rateHz", 200, "subject", "rat7")
                .alarm(50)
                .end(60)
                .writeTo(folder.resolve("second"));

        assertThat(read(List.of("first", "second"), Map.of()).animals())
                .extracting(Animal::name)
                .containsExactly("first (rat7)", "first (rat8)", "second");
    }

    @Test
    void anEarlierPullIsRefusedUnlessItIsNamedAsTheSameAnimal() {
        upToBackup().writeTo(folder.resolve("early"));
        upToBackup().treated(400, 40, "sham").writeTo(folder.resolve("late"));

        assertThatThrownBy(() -> read(List.of("early", "late"), Map.of())).hasMessageContaining("would count twice");
        assertThatThrownBy(() -> read(List.of(), Map.of("a", List.of("early"), "b", List.of("late"))))
                .hasMessageContaining("would count twice");
        assertThat(read(List.of(), Map.of("rat7", List.of("early", "late"))).events())
                .hasSize(3);
        assertThat(read(List.of(), Map.of("rat7", List.of("late", "early"))).events())
                .hasSize(3);
    }

    @Test
    void aReviewInAThirdJournalReachesTheFirst() {
        upToBackup().treated(400, 40, "sham").writeTo(folder.resolve("first"));
        restoredOnce().treated(600, 9, "sham").writeTo(folder.resolve("second"));
        Casebook third = restoredOnce().off(2000).boot(410, "MCP3208").writeTo(folder.resolve("third"));
        Reviews.put(third, 100_000, new Review(Review.Verdict.SEIZURE, 99, 125));

        assertThat(read(List.of("first", "second", "third"), Map.of())
                        .events()
                        .map(ReviewedEvent::secondsAfterDetection))
                .containsExactlyInAnyOrder(25.0, 4.0, 40.0, 8.0, 9.0);
    }

    private static Script restoredOnce() {
        return upToBackup()
                .off(2000)
                .boot(300, "MCP3208")
                .program(300, "a", Script.THERAPY)
                .treated(400, 8, "stimulation");
    }
}
