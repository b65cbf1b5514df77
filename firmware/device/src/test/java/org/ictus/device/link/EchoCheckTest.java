package org.ictus.device.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;
import org.junit.jupiter.api.Test;

class EchoCheckTest {
    private final Topics topics = new Topics("cage3");
    private long nowMillis;
    private final EchoCheck check = new EchoCheck(topics, () -> nowMillis);

    @Test
    void aTopicThatIsDroppedIsNamedAndARetainedMessageProvesNothing() {
        check.hear(new Message(topics.of(Leaf.COMMAND), new byte[0], true));
        run(3, Leaf.COMMAND);
        assertThat(check.passed()).isFalse();
        assertThat(check.dropped()).isEmpty();

        run(2, Leaf.COMMAND);
        assertThat(check.dropped()).containsExactly("ictus/v1/cage3/command");
    }

    @Test
    void anAccessListThatChangesIsNoticedBothWays() {
        run(1);
        assertThat(check.passed()).isTrue();
        run(65, Leaf.STATUS, Leaf.REPLY);
        assertThat(check.dropped()).containsExactly("ictus/v1/cage3/status", "ictus/v1/cage3/reply");
        run(5);
        assertThat(check.passed()).isTrue();
    }

    private void run(int seconds, Leaf... dropped) {
        for (int second = 0; second < seconds; second++, nowMillis += 1000) {
            check.due().stream()
                    .filter(leaf -> !List.of(dropped).contains(leaf))
                    .forEach(leaf -> check.hear(new Message(topics.of(leaf), new byte[0], false)));
        }
    }
}
