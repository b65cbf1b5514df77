package org.ictus.host.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.JournalCopy;
import org.ictus.device.link.Operation;
import org.ictus.device.mqtt.Message;
import org.ictus.device.run.StateFolder;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.feedback.Feedback;
import org.jspecify.annotations.Nullable;

/** A copy of one device's journal in a folder. An update can be interrupted and run again. For one thread at a time. */
public final class Mirror {
    private final Path folder;
    private final Storage storage;
    private @Nullable JournalCopy copy;
    private List<String> filesAfterUpdate = List.of();

    public Mirror(Path folder) {
        this.folder = folder;
        this.storage = new FolderStorage(folder, true);
    }

    /**
     * Fetches every new record, and new EEG until {@code eegBudgetBytes} is used up. The folder is held only meanwhile.
     *
     * @return whether nothing was left over
     */
    public boolean update(RemoteJournal source, long eegBudgetBytes) {
        long lastSeq = source.operator().remote().readStatus().lastSeq();
        try (StateFolder claimed = StateFolder.claim(folder)) {
            // Listed first, so that the copy never holds EEG without the records of the trains in it.
            Map<String, Long> eegFiles = eegFiles(source.operator());
            JournalCopy open = reopen();
            copyEvents(source, open, lastSeq, claimed.path());
            copy = open;
            filesAfterUpdate = eventFiles();
            return copyEeg(source, eegFiles, eegBudgetBytes);
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder, e);
        }
    }

    /** Adds those of {@code records}, which are in order, that carry on from the copy's last without a gap. */
    public void extend(List<ObjectNode> records) {
        try (StateFolder claimed = StateFolder.claim(folder)) {
            JournalCopy open = reopen();
            long have = open.last().map(RemoteJournal::seq).orElse(0L);
            List<ObjectNode> following = new ArrayList<>();
            for (ObjectNode record : records) {
                if (RemoteJournal.seq(record) == have + following.size() + 1) {
                    following.add(record);
                }
            }
            append(open, following, claimed.path());
            copy = open;
            filesAfterUpdate = eventFiles();
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder, e);
        }
    }

    /**
     * Each opening begins a new file, so frequent updates go on with the last one. That is safe unless it failed, or
     * another writer has been here, which would have begun a file too.
     */
    private JournalCopy reopen() throws IOException {
        JournalCopy earlier = copy;
        copy = null;
        return earlier != null && eventFiles().equals(filesAfterUpdate) ? earlier : new JournalCopy(storage);
    }

    private List<String> eventFiles() throws IOException {
        return storage.list("").stream()
                .filter(name -> !EegBlock.isFileName(name))
                .toList();
    }

    private static void copyEvents(RemoteJournal source, JournalCopy copy, long lastSeq, Path folder) {
        Operator operator = source.operator();
        long have = copy.last().map(RemoteJournal::seq).orElse(0L);
        if (have > 0) {
            JsonNode theirs = operator.call(Operation.EVENTS, Message.object().put("after", have - 1))
                    .path("records")
                    .path(0);
            Refusal.unless(
                    theirs.equals(copy.last().orElseThrow()),
                    folder + ": holds another journal than that of "
                            + operator.remote().deviceId() + "; pull into a new folder.");
        }
        try (Feedback.Task task = source.feedback().start("Pulling events", lastSeq - have)) {
            source.read(have, page -> {
                append(copy, page, folder);
                task.advance(page.size());
            });
        }
    }

    private static void append(JournalCopy copy, List<ObjectNode> records, Path folder) {
        try {
            copy.append(records);
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder, e);
        }
    }

    private boolean copyEeg(RemoteJournal source, Map<String, Long> theirs, long budgetBytes) throws IOException {
        Map<String, Long> ours = EegBlock.files(storage);
        long total = theirs.entrySet().stream()
                .mapToLong(file -> Math.max(0, file.getValue() - ours.getOrDefault(file.getKey(), 0L)))
                .sum();
        long copiedBytes = 0;
        try (Feedback.Task task = source.feedback().start("Pulling EEG", total)) {
            for (Map.Entry<String, Long> file : theirs.entrySet()) {
                for (long offset = ours.getOrDefault(file.getKey(), 0L); offset < file.getValue(); ) {
                    if (copiedBytes >= budgetBytes) {
                        return false;
                    }
                    ObjectNode request =
                            Message.object().put("name", file.getKey()).put("offset", offset);
                    byte[] data = Operator.bytes(source.operator().call(Operation.READ, request));
                    storage.append(file.getKey(), data);
                    offset = data.length == 0 ? file.getValue() : offset + data.length;
                    copiedBytes += data.length;
                    task.advance(data.length);
                }
            }
        }
        return true;
    }

    /** In order of name, which puts the clips before the continuous EEG. */
    private static Map<String, Long> eegFiles(Operator operator) {
        NavigableMap<String, Long> sizes = new TreeMap<>();
        for (int before = -1; sizes.size() > before; ) {
            before = sizes.size();
            operator.call(Operation.FILES, Message.object().put("after", sizes.isEmpty() ? "" : sizes.lastKey()))
                    .path("files")
                    .propertyStream()
                    // A name from the network becomes a path here.
                    .filter(file -> EegBlock.isFileName(file.getKey()))
                    .forEach(file -> sizes.put(file.getKey(), file.getValue().asLong()));
        }
        return sizes;
    }
}
