package org.ictus.device.journal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.hal.Storage;

/** A journal's records copied to another place, where they read like the original. */
public final class JournalCopy {
    private final Storage storage;
    private final EventLog log;
    private Optional<ObjectNode> last = Optional.empty();

    /** Opens what has been copied so far, which may be nothing. */
    public JournalCopy(Storage storage) throws IOException {
        this.storage = storage;
        List<String> segments = Segments.EVENTS.list(storage);
        for (int i = segments.size(); i > 0 && last.isEmpty(); i--) {
            EventReader.read(storage, segments.subList(i - 1, i), record -> last = Optional.of(record));
        }
        log = new EventLog(storage, 0);
    }

    public Optional<ObjectNode> last() {
        return last;
    }

    /** The whole records that are numbered above {@code afterSeq} and no higher than {@code lastSeq}. */
    public List<ObjectNode> between(long afterSeq, long lastSeq) throws IOException {
        List<ObjectNode> found = new ArrayList<>();
        for (int before = -1; found.size() > before; ) {
            before = found.size();
            long seq = found.isEmpty() ? afterSeq : JournalRecord.seqOf(found.get(before - 1));
            found.addAll(EventReader.between(storage, seq, lastSeq, Integer.MAX_VALUE));
        }
        return found;
    }

    public void append(List<ObjectNode> records) throws IOException {
        records.forEach(log::add);
        log.flush().forEach(record -> last = Optional.of(record));
    }
}
