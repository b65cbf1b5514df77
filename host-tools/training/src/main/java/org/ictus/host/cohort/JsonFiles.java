package org.ictus.host.cohort;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.device.file.WholeFile;

/** This package's records as JSON files. */
final class JsonFiles {
    private static final int MAX_BYTES = 1 << 28;
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private JsonFiles() {}

    static <T> T read(Path file, Class<T> type) {
        String damaged = file + ": is damaged, or from another version of Ictus; delete its folder.";
        try {
            return Optional.ofNullable(MAPPER.readValue(WholeFile.read(file, "a cohort's record", MAX_BYTES), type))
                    .orElseThrow(() -> new Refusal(damaged));
        } catch (IOException e) {
            throw new Refusal(damaged, e);
        }
    }

    static void write(Path file, Object value) {
        WholeFile.write(file, out -> {
            out.write(MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(value));
            out.write('\n');
        });
    }
}
