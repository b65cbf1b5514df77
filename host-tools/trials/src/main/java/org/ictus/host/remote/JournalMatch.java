package org.ictus.host.remote;

import static org.ictus.host.remote.RemoteJournal.seq;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.device.journal.JournalCopy;
import org.ictus.device.journal.Kind;

/** Finds out whether a copy is of a device's journal, from the latest records that are whole in both. */
final class JournalMatch {
    private static final int FIRST_RECORDS = 4;
    private static final int MAX_RECORDS = 1 << 14;

    private JournalMatch() {}

    /** Returns the number after which the device's records carry the copy on. Refuses another journal. */
    static long resumeAfter(JournalCopy copy, RemoteJournal source, long theirLastSeq, Path folder) throws IOException {
        long ourLastSeq = copy.last().map(RemoteJournal::seq).orElse(0L);
        if (ourLastSeq == 0) {
            return 0;
        }
        long lastSeq = Math.min(ourLastSeq, theirLastSeq);
        String why = "none of their latest records is whole in both";
        for (int count = FIRST_RECORDS; count <= MAX_RECORDS; count *= 16) {
            long afterSeq = Math.max(0, lastSeq - count);
            Map<Long, ObjectNode> ours = new HashMap<>();
            copy.between(afterSeq, lastSeq).forEach(record -> ours.put(seq(record), record));
            List<ObjectNode> theirs = source.between(afterSeq, lastSeq).stream()
                    .filter(record -> ours.containsKey(seq(record)))
                    .toList();
            List<ObjectNode> different = theirs.stream()
                    .filter(record -> !record.equals(ours.get(seq(record))))
                    .toList();
            if (theirs.isEmpty()) {
                continue;
            }
            if (different.isEmpty() && lastSeq == ourLastSeq) {
                return ourLastSeq;
            }
            ObjectNode first = different.isEmpty() ? theirs.get(0) : different.get(0);
            // A device whose very last record is damaged gives that number to the record of its next start.
            if (theirs.size() > different.size() && seq(first) == ourLastSeq && Kind.BOOT.is(first)) {
                source.feedback()
                        .warn(folder + ": the device lost its record " + ourLastSeq
                                + " and used the number again. The old record stays in its file here, but is left out"
                                + " of tables and reports: "
                                + Words.printable(copy.last().orElseThrow().toString()));
                return ourLastSeq - 1;
            }
            why = different.isEmpty()
                    ? "the device has fewer records"
                    : "their records numbered " + seq(first) + " differ";
            break;
        }
        throw new Refusal(folder + ": holds another journal than that of "
                + source.operator().remote().deviceId() + " (" + why
                + "), as after a new SD card or a restored backup, so nothing was copied; keep this folder and pull"
                + " into a new one. For a dashboard, move it out of the data folder and restart.");
    }
}
