package org.ictus.host.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.TextFile;
import org.ictus.device.file.WholeFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenConditionsTest {
    private static final Notice MAINS = new Notice(Condition.MAINS, Rack.START, "Check the headstage.");
    private static final String SAMPLE = TextFile.resource(Dashboard.class, "attention-1.json");

    private final Rack rack = new Rack();

    @TempDir
    private Path data;

    private Cage cage;

    @BeforeEach
    void start() {
        cage = rack.cage(data, "cage");
    }

    @Test
    void aReconnectRaisesNothingAndAKilledCageKeepsItsConditions() {
        cage.hearStatus(rack.online(true, MAINS), false);
        cage.hearStatus(Rack.will(), false);
        rack.millis += 29_000;
        assertThat(open()).containsExactly("mains");
        cage.hearStatus(rack.online(true, MAINS), false);
        assertThat(flag("mayBeStimulating")).isFalse();
        cage.hearStatus(Rack.will(), false);
        rack.millis += 30_000;
        assertThat(open()).containsExactly("out-of-contact", "mains");

        restart();
        assertThat(open()).containsExactly("out-of-contact", "mains");
        assertThat(first("sinceUtc")).isEqualTo("2026-03-06T18:00:29Z");
        assertThat(flag("mayBeStimulating")).isTrue();
        cage.hearStatus(rack.online(false), false);
        assertThat(open()).isEmpty();
    }

    @Test
    void aCageThatNeverSpeaksIsOutOfContactAndTheBrokerIsBlamedIfItIsGone() {
        rack.millis += 30_000;
        assertThat(first("detail")).contains("does not answer").doesNotContain("armed");
        rack.hasBroker = false;
        assertThat(first("detail")).contains("cannot reach the broker");
    }

    @Test
    void onlyAShutdownWhileArmedOrWithAFaultNeedsSomebody() {
        cage.hearStatus(rack.online(true), false);
        cage.hearStatus(Rack.shutDown(false), false);
        restart();
        rack.millis += 3_600_000;
        assertThat(open()).isEmpty();
        assertThat(flag("shutDown")).isTrue();

        cage.hearStatus(Rack.shutDown(true), false);
        assertThat(open()).as("it may be restarting").isEmpty();
        rack.millis += 30_000;
        assertThat(first("detail")).contains("shut down while armed");
        assertThat(flag("mayBeStimulating")).isFalse();

        cage.hearStatus(Rack.shutDown(false, new Notice(Condition.DISARMED, rack.now(), "It crashed.")), false);
        assertThat(open()).containsExactly("disarmed");
    }

    @Test
    void whatABrokerRemembersSettlesNothing() {
        cage.hearStatus(rack.online(true, MAINS).put("epoch", "a").put("lastSeq", 5), false);
        cage.attention().save();
        cage.hearStatus(rack.online(true, MAINS).put("epoch", "b").put("lastSeq", 20), false);
        cage.presence().loseBroker();
        cage.hearStatus(Rack.shutDown(false).put("lastSeq", 10), true);
        restart();
        cage.hearStatus(Rack.shutDown(false).put("lastSeq", 10), true);
        cage.hearStatus(rack.online(false).put("lastSeq", 21), true);
        rack.millis += 30_000;
        assertThat(open()).containsExactly("out-of-contact", "mains");
        assertThat(flag("mayBeStimulating")).isTrue();
    }

    @Test
    void whatHappenedWhileNoDashboardRanIsTakenFromTheBroker() {
        cage.hearStatus(rack.online(true), false);
        restart();
        cage.hearStatus(Rack.shutDown(false), true);
        rack.millis += 30_000;
        assertThat(open()).isEmpty();
        restart();
        cage.hearStatus(Rack.will(), true);
        cage.hearStatus(Rack.shutDown(false), true);
        rack.millis += 30_000;
        assertThat(open()).as("that sign-off came before the will").containsExactly("out-of-contact");
    }

    @Test
    void aShutdownDuringAReconnectionIsNotMissed() {
        cage.hearStatus(rack.online(true).put("lastSeq", 20), false);
        cage.presence().loseBroker();
        cage.hearStatus(Rack.shutDown(false).put("lastSeq", 22), true);
        restart();
        cage.hearStatus(rack.online(true).put("lastSeq", 20), true);
        rack.millis += 30_000;
        assertThat(open()).isEmpty();
        assertThat(flag("mayBeStimulating")).isFalse();
    }

    @Test
    void anAcknowledgementDoesNotCoverANewCause() {
        Notice low = new Notice(Condition.STORAGE, Rack.START, "Its disk is low.");
        Notice dropped = new Notice(Condition.STORAGE, Rack.START, "Clips are being dropped.");
        cage.hearStatus(rack.online(true, low), false);
        cage.attention().acknowledge(Condition.STORAGE, Rack.START);
        restart();
        cage.hearStatus(rack.online(true, dropped), false);
        assertThat(first("acknowledged")).isEqualTo("false");
        cage.hearStatus(rack.online(true, low), false);
        assertThat(first("acknowledged")).as("nobody has seen the new one").isEqualTo("false");
        cage.hearStatus(rack.online(true, dropped), false);
        cage.attention().acknowledge(Condition.STORAGE, Rack.START);
        cage.hearStatus(rack.online(true, low), false);
        assertThat(first("acknowledged")).isEqualTo("true");
    }

    @Test
    void firmwareThatListsNoConditionsDoesNotPassForHealthy() {
        cage.hearStatus(rack.online(true).without("attention"), false);
        cage.attention().acknowledge(Condition.OTHER, Rack.START);
        rack.millis += 5000;
        cage.hearStatus(rack.online(true).putNull("problem").without("attention"), false);
        assertThat(first("detail")).endsWith("update it.");
        assertThat(first("acknowledged")).isEqualTo("true");
        cage.hearStatus(rack.online(true).put("problem", "slot-a is damaged").without("attention"), false);
        assertThat(first("detail")).endsWith("slot-a is damaged");
        assertThat(first("acknowledged")).isEqualTo("false");
        cage.hearStatus(rack.online(true), false);
        assertThat(open()).isEmpty();
    }

    @Test
    void anAcknowledgementHoldsForOneOccurrence() {
        cage.hearStatus(rack.online(true, MAINS), false);
        assertThat(cage.attention().acknowledge(Condition.MAINS, Rack.START)).isTrue();
        restart();
        cage.hearStatus(rack.online(true, new Notice(Condition.MAINS, Rack.START, "Other words.")), false);
        assertThat(first("acknowledged")).isEqualTo("true");
        cage.hearStatus(rack.online(true, new Notice(Condition.MAINS, Rack.START.plusSeconds(9), "")), false);
        assertThat(cage.attention().acknowledge(Condition.MAINS, Rack.START)).isFalse();
        assertThat(first("acknowledged")).isEqualTo("false");
    }

    @Test
    void aWrongClockIsOneOccurrenceWhoeverNoticesIt() {
        String past = "2020-01-01T00:00:00Z";
        cage.hearStatus(rack.online(false).put("utc", past), false);
        rack.millis += 5000;
        Notice own = new Notice(Condition.WRONG_CLOCK, Instant.parse(past), "It went back.");
        cage.hearStatus(rack.online(false, own).put("utc", past), false);
        assertThat(open()).containsExactly("wrong-clock");
        assertThat(first("sinceUtc")).isEqualTo(Rack.START.toString());
        cage.hearStatus(rack.online(false), false);
        assertThat(open()).isEmpty();
    }

    @Test
    void readsVersion1() {
        WholeFile.write(data.resolve(".attention/cage.json"), SAMPLE);
        start();
        assertThat(open()).containsExactly("out-of-contact", "mains");
        assertThat(cage.toJson().findValuesAsText("acknowledged")).containsExactly("false", "true");
        assertThat(first("sinceUtc")).isEqualTo("2026-03-06T23:10:00Z");
        assertThat(flag("mayBeStimulating")).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"}]}}, '', is damaged", "armed\", shut-down\", is damaged", "\"format\":1, \"format\":2, newer Ictus"})
    void aDamagedFileIsReportedAndKeptAndTheWorstIsAssumed(String sound, String damaged, String words) {
        WholeFile.write(data.resolve(".attention/cage.json"), SAMPLE.replace(sound, damaged));
        start();
        assertThat(rack.warnings).singleElement().asString().contains("cage.json", words);
        assertThat(cage.attention().problem()).contains(words);
        assertThat(data.resolve(".attention/cage.json.unread")).exists();
        restart();
        rack.millis += 30_000;
        assertThat(first("detail")).contains("may be stimulating");
    }

    @Test
    void aWriteThatFailsIsReportedOnceAndTriedAgain() throws IOException {
        Files.createFile(data.resolve(".attention"));
        cage.hearStatus(rack.online(true, MAINS), false);
        cage.attention().save();
        cage.attention().save();
        assertThat(rack.warnings).hasSize(1);
        Files.delete(data.resolve(".attention"));
        restart();
        assertThat(open()).containsExactly("mains");
    }

    private void restart() {
        cage.attention().save();
        start();
    }

    private List<String> open() {
        return cage.toJson().path("attention").findValuesAsText("condition");
    }

    private String first(String field) {
        return cage.toJson().at("/attention/0/" + field).asText();
    }

    private boolean flag(String name) {
        return cage.toJson().path(name).asBoolean();
    }
}
