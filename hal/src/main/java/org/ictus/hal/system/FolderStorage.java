package org.ictus.hal.system;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.hal.Storage;

/** Storage in one folder of the file system. */
public final class FolderStorage implements Storage {
    /** Far above any file that the firmware writes, and small enough to read whole. */
    private static final int MAX_FILE_BYTES = 32 << 20;

    private final Path folder;
    private final boolean durable;

    /**
     * Uses a folder that exists.
     *
     * @param durable false skips waiting for the disk, which suits a simulation that can simply be run again */
    public FolderStorage(Path folder, boolean durable) {
        this.folder = folder;
        this.durable = durable;
    }

    @Override
    public List<String> list(String prefix) throws IOException {
        String inner = folderOf(prefix);
        if (!inner.isEmpty() && !Files.isDirectory(folder.resolve(inner))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder.resolve(inner))) {
            return files.map(file -> inner + file.getFileName())
                    .filter(name -> name.startsWith(prefix))
                    .sorted()
                    .toList();
        }
    }

    @Override
    public long size(String name) throws IOException {
        return Files.size(folder.resolve(name));
    }

    @Override
    public byte[] read(String name) throws IOException {
        if (size(name) > MAX_FILE_BYTES) {
            throw new IOException(name + " is larger than the " + MAX_FILE_BYTES + " bytes that Ictus would write");
        }
        return Files.readAllBytes(folder.resolve(name));
    }

    @Override
    public byte[] read(String name, long offset, int most) throws IOException {
        try (FileChannel channel = FileChannel.open(folder.resolve(name))) {
            return Channels.newInputStream(channel.position(Math.min(offset, channel.size())))
                    .readNBytes(most);
        }
    }

    @Override
    public void append(String name, byte[] bytes) throws IOException {
        Path inner = folder.resolve(folderOf(name));
        if (!inner.equals(folder) && !Files.isDirectory(inner)) {
            Files.createDirectory(inner);
            force(folder);
        }
        Files.write(folder.resolve(name), bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    @Override
    public void sync(String name) throws IOException {
        force(folder.resolve(name));
        // A new file's name lives in the folder, which has to reach the disk as well.
        force(folder.resolve(folderOf(name)));
    }

    @Override
    public void delete(String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name));
        Path inner = folder.resolve(folderOf(name));
        force(Files.isDirectory(inner) ? inner : folder);
    }

    @Override
    public long freeBytes() {
        return folder.toFile().getUsableSpace();
    }

    private static String folderOf(String name) {
        return name.substring(0, name.indexOf('/') + 1);
    }

    private void force(Path path) throws IOException {
        if (durable) {
            try (FileChannel channel = FileChannel.open(path)) {
                channel.force(true);
            }
        }
    }
}
