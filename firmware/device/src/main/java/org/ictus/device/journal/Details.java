package org.ictus.device.journal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.device.file.Words;

/** A record's own fields as one line for people. */
public final class Details {
    private static final Set<String> LEFT_OUT =
            Set.of("v", "seq", "nanos", "utc", "kind", "frame", "therapy", "terms", "arming", Repeats.FIELD);

    private Details() {}

    public static String of(JsonNode record) {
        return record.propertyStream()
                .filter(field -> !LEFT_OUT.contains(field.getKey()))
                .map(field -> field.getKey() + "=" + text(field.getValue()))
                .map(Words::printable)
                .collect(Collectors.joining("; "));
    }

    private static String text(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
                : value.asText();
    }
}
