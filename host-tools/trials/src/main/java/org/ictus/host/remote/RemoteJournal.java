package org.ictus.host.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.link.Operation;
import org.ictus.device.mqtt.Message;
import org.ictus.host.feedback.Feedback;

/**
 * Reads a device's journal. Records are asked for by number, so each comes once and in order whatever the broker does.
 */
public record RemoteJournal(Operator operator, Feedback feedback) {
    private static final long IDLE_MILLIS = 500;

    /**
     * Gives {@code pages} the records after number {@code afterSeq}, up to the present, and returns the last number.
     */
    public long read(long afterSeq, Consumer<List<ObjectNode>> pages) {
        long lastSeq = operator.remote().readStatus().lastSeq();
        long seq = afterSeq;
        do {
            List<ObjectNode> page = page(seq);
            if (page.isEmpty()) {
                break;
            }
            pages.accept(page);
            seq = seq(page.get(page.size() - 1));
        } while (seq < lastSeq);
        return seq;
    }

    /** Goes on for as long as {@code wanted}, through any outage. */
    public void follow(long afterSeq, Consumer<List<ObjectNode>> pages, BooleanSupplier wanted) {
        for (long seq = read(afterSeq, pages); wanted.getAsBoolean(); ) {
            try {
                ObjectNode request = Message.object().put("after", seq);
                List<ObjectNode> page = records(operator.remote().send(operator.key(), Operation.EVENTS, request), seq);
                pages.accept(page);
                seq = page.isEmpty() ? seq : seq(page.get(page.size() - 1));
                Remote.pause(page.isEmpty() ? IDLE_MILLIS : 0);
            } catch (Remote.Silence silence) {
                feedback.warn("still waiting: " + silence.getMessage());
            }
        }
    }

    /** Brings the copy in {@code folder} up to date, and repairs it. It can be interrupted and run again. */
    public void copyTo(Path folder) {
        new Mirror(folder).update(this, Long.MAX_VALUE);
    }

    List<ObjectNode> page(long afterSeq) {
        return records(operator.call(Operation.EVENTS, Message.object().put("after", afterSeq)), afterSeq);
    }

    List<ObjectNode> between(long afterSeq, long lastSeq) {
        List<ObjectNode> found = new ArrayList<>();
        for (long seq = afterSeq; seq < lastSeq; ) {
            List<ObjectNode> page = page(seq);
            page.stream().filter(record -> seq(record) <= lastSeq).forEach(found::add);
            seq = page.isEmpty() ? lastSeq : seq(page.get(page.size() - 1));
        }
        return found;
    }

    private static List<ObjectNode> records(JsonNode reply, long afterSeq) {
        return reply.path("records")
                .valueStream()
                .filter(record -> seq(record) > afterSeq)
                .map(ObjectNode.class::cast)
                .toList();
    }

    static long seq(JsonNode record) {
        return JournalRecord.seqOf(record);
    }
}
