package org.ictus.host.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.junit.jupiter.api.Test;

class ActionHistoryTest {
    private static final Payload STOPPED = new Payload.Faulted("stop-command", "", 0, 0, "");
    private static final Payload ARMED = new Payload.Armed(false, "", null);

    @Test
    void commandsThatAreStoredAfterAllTheirEffectsKeepTheirOrder() {
        assertThat(history(
                        ARMED,
                        STOPPED,
                        new Payload.Disarmed("stop-command", ""),
                        STOPPED,
                        signed("arm", "a", "alice"),
                        signed("stop", "b", "bob"),
                        signed("stop", "c", "carol")))
                .containsExactly("alice armed", "bob stopped", "carol stopped");
    }

    @Test
    void anEffectWithNoCommandDoesNotTakeThatOfTheNext() {
        assertThat(history(STOPPED, STOPPED, signed("stop", "b", "bob"), STOPPED, signed("stop", "c", "carol")))
                .containsExactly("unknown stopped", "bob stopped", "carol stopped");
    }

    @Test
    void twoKeysOfOneNameAreToldApart() {
        assertThat(history(STOPPED, signed("stop", "a", "alice"), STOPPED, signed("stop", "b", "Alice")))
                .containsExactly("alice (a) stopped", "Alice (b) stopped");
    }

    @Test
    void aChangeOfSubjectIsListedOnceEvenIfItsRecordWasLost() {
        assertThat(history(
                        boot("rat7"), new Payload.Assigned("rat7", "", ""), boot("Rat7"), boot("rat8"), boot("rat8")))
                .containsExactly(
                        "restart started",
                        "--subject assigned",
                        "restart started",
                        "unknown assigned",
                        "restart started",
                        "restart started");
    }

    private static Payload boot(String subject) {
        return new Payload.Boot("", "", "", "", false, false, false, 0, subject);
    }

    private static Payload signed(String op, String key, String name) {
        return new Payload.Command(op, key, Payload.Command.DONE, name);
    }

    private static List<String> history(Payload... payloads) {
        ActionHistory history = new ActionHistory();
        for (int i = 0; i < payloads.length; i++) {
            history.accept(new JournalRecord(i + 1, i * 1_000_000_000L, Instant.EPOCH, 0, payloads[i]));
        }
        return history.actions().stream()
                .map(action -> action.who() + " " + action.action())
                .toList();
    }
}
