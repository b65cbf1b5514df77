package org.ictus.device.journal;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ictus.device.file.ImageFile;
import org.ictus.hal.Storage;

/**
 * Every image that a device has run, as {@code images/SHA256.ictus} in its state folder and in a copy of it. A file
 * whose hash is not its name was torn or damaged. Images take room from EEG, and give way to events.
 */
public final class ImageArchive {
    private static final String FOLDER = "images/";
    private static final String SUFFIX = ".ictus";
    private static final Pattern NAME = Pattern.compile(FOLDER + "[0-9a-f]{64}\\" + SUFFIX);

    /** Together they get at most the budget divided by this. */
    private static final int BUDGET_DIVISOR = 10;

    private final Storage storage;
    private final long budgetBytes;
    private final Consumer<Payload> lost;
    private final NavigableMap<String, Long> sizes;
    private long totalBytes;

    /** @param lost takes a record for each image that is not kept */
    ImageArchive(Storage storage, long budgetBytes, Consumer<Payload> lost) throws IOException {
        this.storage = storage;
        this.budgetBytes = budgetBytes;
        this.lost = lost;
        this.sizes = files(storage);
        this.totalBytes = sizes.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Where the image with this hash is kept, from the state folder. */
    public static String fileName(String sha256) {
        return FOLDER + sha256 + SUFFIX;
    }

    public static boolean isFileName(String name) {
        return NAME.matcher(name).matches();
    }

    /** The size of each, by name. */
    public static NavigableMap<String, Long> files(Storage storage) throws IOException {
        NavigableMap<String, Long> sizes = new TreeMap<>();
        for (String name : storage.list(FOLDER)) {
            if (isFileName(name)) {
                sizes.put(name, storage.size(name));
            }
        }
        return sizes;
    }

    long totalBytes() {
        return totalBytes;
    }

    /** An image that cannot be kept is recorded as such, and still runs. */
    void keep(ImageFile image, long eventBytes) {
        String name = fileName(image.sha256());
        byte[] bytes = image.bytes();
        try {
            if (!storage.list(name).contains(name) || !Arrays.equals(storage.read(name), bytes)) {
                delete(name);
                if (totalBytes + bytes.length > Math.min(budgetBytes / BUDGET_DIVISOR, budgetBytes - eventBytes)
                        || storage.freeBytes() - bytes.length < EegStore.DISK_RESERVE_BYTES) {
                    report(name, "there is no room");
                    return;
                }
                sizes.put(name, (long) bytes.length);
                totalBytes += bytes.length;
                storage.append(name, bytes);
            }
            storage.sync(name);
        } catch (IOException e) {
            report(name, e.toString());
        }
    }

    /** The largest go first, so that the fewest are lost. */
    void shrinkTo(long bytes) throws IOException {
        while (totalBytes > bytes && !sizes.isEmpty()) {
            String largest = Collections.max(sizes.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            delete(largest);
            report(largest, "events needed its room");
        }
    }

    private void delete(String name) throws IOException {
        storage.delete(name);
        totalBytes -= sizes.getOrDefault(name, 0L);
        sizes.remove(name);
    }

    private void report(String name, String cause) {
        lost.accept(new Payload.Update(
                "not-kept", name.substring(FOLDER.length(), name.length() - SUFFIX.length()), cause));
    }
}
