package org.ictus.device.journal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * Copies of the two records that readers cannot do without, the start's and the program's. They ride in the first
 * heartbeat after either, in one 20 minutes later, and then in one an hour, so that damage to one place on the
 * disk cannot take them all.
 */
final class Repeats {
    static final String FIELD = "repeats";
    private static final int HEARTBEATS_APART = 60;

    /** This many fill more than a sector of 4 KiB. The first copy usually shares one with its original. */
    private static final int HEARTBEATS_TO_SECOND_COPY = 20;

    /** By kind. A copy has no {@code kind} field, so that a search of the text for a kind finds each record once. */
    private final ObjectNode latest = JsonNodeFactory.instance.objectNode();

    private long heartbeats;

    /** Takes each record before it is written, and adds the copies to it if they are due. */
    void addTo(Kind kind, ObjectNode record) {
        boolean runEnds = kind == Kind.SHUTDOWN || (kind == Kind.PROGRAM && latest.has(kind.word()));
        boolean due = kind == Kind.HEARTBEAT
                ? heartbeats % HEARTBEATS_APART == 0 || heartbeats == HEARTBEATS_TO_SECOND_COPY
                : runEnds && heartbeats <= HEARTBEATS_TO_SECOND_COPY;
        heartbeats += kind == Kind.HEARTBEAT ? 1 : 0;
        if (due) {
            record.set(FIELD, latest.deepCopy());
        }
        if (kind == Kind.BOOT || kind == Kind.PROGRAM) {
            latest.set(kind.word(), record.deepCopy().remove(List.of("v", "kind", FIELD)));
            heartbeats = 0;
        }
    }

    /** The records that {@code record} holds copies of. */
    static Stream<ObjectNode> in(ObjectNode record) {
        return record.path(FIELD)
                .propertyStream()
                .flatMap(copy -> copy.getValue() instanceof ObjectNode fields
                        ? Stream.of(fields.put("v", Line.VERSION).put("kind", copy.getKey()))
                        : Stream.empty());
    }
}
