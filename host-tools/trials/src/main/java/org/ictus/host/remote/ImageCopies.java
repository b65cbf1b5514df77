package org.ictus.host.remote;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.ictus.core.image.ImageFormat;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.WholeFile;
import org.ictus.device.journal.ImageArchive;

/** The images in a {@link Mirror}'s folder. Each is checked against its name, and written whole or not at all. */
final class ImageCopies {
    private final Path folder;

    /** The device's size of each that has been dealt with, so that frequent updates hash and warn only once. */
    private final Map<String, Long> settled = new HashMap<>();

    ImageCopies(Path folder) {
        this.folder = folder;
    }

    /** Fetches those of {@code theirs} that the copy lacks, or has damaged. */
    void update(RemoteJournal source, Map<String, Long> theirs) throws IOException {
        for (Map.Entry<String, Long> image : theirs.entrySet()) {
            String name = image.getKey();
            if (!image.getValue().equals(settled.get(name)) && !holds(name)) {
                fetch(source, name, Math.min(image.getValue(), ImageFormat.MAX_BYTES));
            }
            settled.put(name, image.getValue());
        }
    }

    private boolean holds(String name) throws IOException {
        Path file = folder.resolve(name);
        return Files.isRegularFile(file)
                && Files.size(file) <= ImageFormat.MAX_BYTES
                && isWhole(name, Files.readAllBytes(file));
    }

    private void fetch(RemoteJournal source, String name, long length) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int before = -1; bytes.size() > before && bytes.size() < length; ) {
            before = bytes.size();
            bytes.writeBytes(Mirror.read(source, name, before));
        }
        Path file = folder.resolve(name);
        if (!isWhole(name, bytes.toByteArray())) {
            source.feedback()
                    .warn(file
                            + ": is damaged on the device, so it was not copied; put the file that was flashed there.");
            return;
        }
        if (Files.exists(file)) {
            source.feedback().warn(file + ": was damaged, and has been fetched again.");
        }
        WholeFile.write(file, bytes::writeTo);
    }

    private static boolean isWhole(String name, byte[] bytes) {
        return ImageArchive.fileName(ImageFile.sha256(bytes)).equals(name);
    }
}
