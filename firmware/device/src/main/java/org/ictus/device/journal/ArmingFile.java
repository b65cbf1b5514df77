package org.ictus.device.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.ArmingTerms;
import org.ictus.hal.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A file that exists only while an arming stands, and names its terms in one line of the journal's format. Resuming
 * needs it as well as the journal, because a disk that is too full to record a stop can still delete a file.
 */
final class ArmingFile {
    private static final String NAME = "armed.json";
    private static final int MAX_BYTES = 4096;

    private static final int FINGERPRINT_CHARS = 16;

    private final Storage storage;
    private final Optional<ArmingTerms> atStart;
    private @Nullable ArmingTerms written;
    private volatile boolean mayExist;

    ArmingFile(Storage storage) throws IOException {
        this.storage = storage;
        this.mayExist = storage.list(NAME).contains(NAME);
        byte[] line = mayExist ? storage.read(NAME, 0, MAX_BYTES) : new byte[0];
        this.atStart = Line.decode(line, 0, line.length)
                .filter(json -> json.path("v").asInt() == Line.VERSION)
                .flatMap(json -> JournalRecord.bind(json, ArmingTerms.class));
    }

    Optional<ArmingTerms> atStart() {
        return atStart;
    }

    /** For any thread. */
    boolean mayExist() {
        return mayExist;
    }

    /** Makes the disk say that {@code terms} stand, or that none do. */
    void store(@Nullable ArmingTerms terms) throws IOException {
        if (mayExist && (terms == null || !Objects.equals(terms, written))) {
            written = null;
            storage.delete(NAME);
            mayExist = false;
        }
        if (terms != null && !mayExist) {
            mayExist = true;
            storage.append(NAME, Line.encode(JournalRecord.fieldsOf(terms).put("v", Line.VERSION)));
            storage.sync(NAME);
            written = terms;
        }
    }

    /** What ties the file to the journal, whose heartbeats repeat it. */
    static String fingerprint(ArmingTerms terms) {
        return ImageFile.sha256(JournalRecord.fieldsOf(terms).toString().getBytes(StandardCharsets.UTF_8))
                .substring(0, FINGERPRINT_CHARS);
    }
}
