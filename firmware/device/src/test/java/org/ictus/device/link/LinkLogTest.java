package org.ictus.device.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.ictus.device.journal.Payload;
import org.ictus.device.link.LinkLog.State;
import org.junit.jupiter.api.Test;

class LinkLogTest {
    private final List<Payload.Link> records = new ArrayList<>();
    private long nowMillis;
    private final LinkLog log = new LinkLog(records::add, () -> nowMillis);

    @Test
    void anOutageIsOneRecordButEachDenialIsItsOwn() {
        log.note(State.DOWN, "refused");
        log.note(State.DOWN, "hung up");
        log.note(State.DENIED, "login");
        log.note(State.DENIED, "login");
        log.note(State.DENIED, "access list");

        assertThat(records).extracting(Payload.Link::detail).containsExactly("refused", "login", "access list");
    }

    @Test
    void aFlappingLinkIsCountedAndNeverLeftAsUp() {
        log.note(State.DOWN, "");
        for (int flap = 0; flap < 100; flap++) {
            last(State.UP, 2);
            last(State.DOWN, 8);
            assertThat(latest().state()).isEqualTo("down");
        }
        assertThat(records).hasSize(11);

        last(State.UP, 61);
        assertThat(latest().state()).isEqualTo("up");
        assertThat(latest().skipped()).isEqualTo(1 + 200 - 11);
    }

    private void last(State state, int seconds) {
        for (int second = 0; second < seconds; second++, nowMillis += 1000) {
            log.note(state, "");
        }
    }

    private Payload.Link latest() {
        return records.get(records.size() - 1);
    }
}
