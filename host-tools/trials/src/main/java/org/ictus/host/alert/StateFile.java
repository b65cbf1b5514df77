package org.ictus.host.alert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.ictus.core.Refusal;
import org.ictus.device.file.WholeFile;
import org.ictus.device.mqtt.Message;

/**
 * A versioned JSON file in which the dashboard remembers something over a restart. Watching must go on whatever the
 * disk does, so a failure is reported and never thrown. A checksum keeps a flipped bit from silencing an alert.
 */
public final class StateFile {
    private static final int MAX_BYTES = 32 << 20;

    private final Path file;
    private final int format;
    private final Consumer<String> warnings;
    private volatile String readProblem = "";
    private volatile String writeProblem = "";

    public StateFile(Path file, int format, Consumer<String> warnings) {
        this.file = file;
        this.format = format;
        this.warnings = warnings;
    }

    /** Empty if there is no file, or if it is of no use; then it is set aside, and {@code loss} says what follows. */
    public <T> Optional<T> read(Function<JsonNode, T> parser, String loss) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        String fault = "is damaged";
        try {
            ObjectNode json =
                    Message.parse(new String(WholeFile.read(file, "saved state", MAX_BYTES), StandardCharsets.UTF_8));
            JsonNode state = json.path("state");
            if (json.path("format").asInt() > format) {
                fault = "was written by a newer Ictus";
            } else if (json.path("crc32").asLong(-1) == checksum(state)) {
                return Optional.of(parser.apply(state));
            }
        } catch (RuntimeException e) {
            fault = "cannot be read";
        }
        readProblem = file + ": " + fault + ", so " + loss + "; " + setAside() + ".";
        warnings.accept(readProblem);
        return Optional.empty();
    }

    /** Returns whether it is on the disk. For one thread at a time. */
    public boolean write(JsonNode state) {
        ObjectNode json = Message.object().put("format", format).put("crc32", checksum(state));
        try {
            WholeFile.write(file, json.set("state", state) + "\n");
            writeProblem = "";
            return true;
        } catch (Refusal refusal) {
            boolean first = writeProblem.isEmpty();
            writeProblem = String.valueOf(refusal.getMessage());
            if (first) {
                warnings.accept(writeProblem);
            }
            return false;
        }
    }

    /** Why the last write failed, or else why the file was of no use at the start, or nothing. */
    public String problem() {
        String writing = writeProblem;
        return writing.isEmpty() ? readProblem : writing;
    }

    private String setAside() {
        Path kept = file.resolveSibling(file.getFileName() + ".unread");
        try {
            Files.move(file, kept, StandardCopyOption.REPLACE_EXISTING);
            return "it is kept as " + kept.getFileName();
        } catch (IOException e) {
            return "move it away";
        }
    }

    private static long checksum(JsonNode state) {
        CRC32 crc = new CRC32();
        crc.update(state.toString().getBytes(StandardCharsets.UTF_8));
        return crc.getValue();
    }
}
