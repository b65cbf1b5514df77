package org.ictus.host.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.CopyRepair;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.ImageArchive;
import org.ictus.device.journal.JournalCopy;
import org.ictus.device.link.Operation;
import org.ictus.device.mqtt.Message;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.feedback.Feedback;
import org.jspecify.annotations.Nullable;

/** A copy of one device's journal in a folder. An update can be interrupted and run again. For one thread at a time. */
public final class Mirror {
    /** Longer than a dashboard's turn, even one that waits out an outage of the broker. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final long CHECK_PAUSE_MILLIS = 3_600_000;

    private final Path folder;
    private final Duration patience;
    private final Storage storage;
    private final ImageCopies images;
    private @Nullable JournalCopy copy;
    private List<String> filesAfterUpdate = List.of();
    private @Nullable CopyRepair check;
    private long checkDueMillis = Long.MIN_VALUE;
    private final AtomicInteger repairs = new AtomicInteger();

    public Mirror(Path folder) {
        this(folder, PATIENCE);
    }

    /** @param patience how long to wait for another that is copying into the folder */
    public Mirror(Path folder, Duration patience) {
        this.patience = patience;
        this.folder = folder;
        this.storage = new FolderStorage(folder, true);
        this.images = new ImageCopies(folder);
    }

    /**
     * Fetches every new record and image, and new EEG until {@code eegBudgetBytes} is used up. Then it checks
     * and repairs as many bytes of the copy, going on where it stopped; once through, it rests for an hour. The folder
     * is held only meanwhile.
     *
     * @return whether nothing was left to fetch
     */
    public boolean update(RemoteJournal source, long eegBudgetBytes) {
        // First, so that a device that is not there gets no folder.
        source.operator().remote().status();
        return inTurn(source.feedback(), () -> {
            // Listed first, so that the copy never holds EEG without the records of the trains in it.
            Map<String, Long> eegFiles = files(source.operator(), /* images= */ false);
            long lastSeq = copyEvents(source);
            images.update(source, files(source.operator(), /* images= */ true));
            boolean whole = copyEeg(source, eegFiles, eegBudgetBytes);
            check(source, eegFiles, lastSeq, eegBudgetBytes);
            return whole;
        });
    }

    /** Grows whenever older records have come back, so that readers can start again. For any thread. */
    public int repairs() {
        return repairs.get();
    }

    /** Adds those of {@code records}, which are in order, that carry on from the copy's last without a gap. */
    public void extend(List<ObjectNode> records) {
        inTurn(Feedback.SILENT, () -> {
            JournalCopy open = reopen();
            long have = open.last().map(RemoteJournal::seq).orElse(0L);
            List<ObjectNode> following = new ArrayList<>();
            for (ObjectNode record : records) {
                if (RemoteJournal.seq(record) == have + following.size() + 1) {
                    following.add(record);
                }
            }
            open.append(following);
            return keep(open);
        });
    }

    private <T> T inTurn(Feedback feedback, CopyLock.Turn<T> turn) {
        try {
            return CopyLock.holding(folder, patience, feedback, turn);
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder, e);
        }
    }

    /** Returns the number of the copy's last record. */
    private long keep(JournalCopy open) throws IOException {
        copy = open;
        filesAfterUpdate = eventFiles();
        return open.last().map(RemoteJournal::seq).orElse(0L);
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
                .filter(name -> !EegBlock.isFileName(name) && !name.equals("images"))
                .toList();
    }

    private long copyEvents(RemoteJournal source) throws IOException {
        long theirLastSeq = source.operator().remote().readStatus().lastSeq();
        JournalCopy found = reopen();
        long have = JournalMatch.resumeAfter(found, source, theirLastSeq, folder);
        // Of two records with one number, readers take that in the later file.
        JournalCopy open =
                found.last().filter(last -> RemoteJournal.seq(last) > have).isPresent()
                        ? new JournalCopy(storage)
                        : found;
        try (Feedback.Task task = source.feedback().start("Pulling events", theirLastSeq - have)) {
            source.read(have, page -> {
                try {
                    open.append(page);
                } catch (IOException e) {
                    throw FileRefusals.cannotWrite(folder, e);
                }
                task.advance(page.size());
            });
        }
        return keep(open);
    }

    private void check(RemoteJournal source, Map<String, Long> eegFiles, long lastSeq, long budgetBytes)
            throws IOException {
        if (check == null && Remote.nowMillis() < checkDueMillis) {
            return;
        }
        check = check == null ? new CopyRepair(folder, storage) : check;
        Consumer<CopyRepair.Finding> findings = finding -> {
            source.feedback().warn(finding.sentence());
            repairs.addAndGet(finding.restoredRecords() ? 1 : 0);
        };
        long totalBytes = storage.list("").stream()
                .mapToLong(name -> folder.resolve(name).toFile().length())
                .sum();
        try (Feedback.Task task = source.feedback().start("Checking the copy", totalBytes)) {
            if (check.advance(new Device(source, eegFiles), lastSeq, budgetBytes, findings, task::advance)) {
                check = null;
                checkDueMillis = Remote.nowMillis() + CHECK_PAUSE_MILLIS;
            }
        }
    }

    /** It gives no EEG past the {@code sizes} that were listed. */
    private record Device(RemoteJournal source, Map<String, Long> sizes) implements CopyRepair.Original {
        @Override
        public List<ObjectNode> recordsAfter(long seq) {
            return source.page(seq);
        }

        @Override
        public byte[] eeg(String file, int from, int to) {
            long length = Math.min(to, sizes.getOrDefault(file, 0L)) - from;
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (int before = -1; bytes.size() > before && bytes.size() < length; ) {
                before = bytes.size();
                byte[] data = read(source, file, (long) from + before);
                bytes.write(data, 0, (int) Math.min(data.length, length - before));
            }
            return bytes.toByteArray();
        }
    }

    static byte[] read(RemoteJournal source, String file, long offset) {
        ObjectNode request = Message.object().put("name", file).put("offset", offset);
        return Operator.bytes(source.operator().call(Operation.READ, request));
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
                    byte[] data = read(source, file.getKey(), offset);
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
    private static Map<String, Long> files(Operator operator, boolean images) {
        NavigableMap<String, Long> sizes = new TreeMap<>();
        for (int before = -1; sizes.size() > before; ) {
            before = sizes.size();
            operator.call(
                            Operation.FILES,
                            Message.object()
                                    .put("after", sizes.isEmpty() ? "" : sizes.lastKey())
                                    .put("images", images))
                    .path("files")
                    .propertyStream()
                    // A name from the network becomes a path here.
                    .filter(file ->
                            images ? ImageArchive.isFileName(file.getKey()) : EegBlock.isFileName(file.getKey()))
                    .forEach(file -> sizes.put(file.getKey(), file.getValue().asLong()));
        }
        return sizes;
    }
}
