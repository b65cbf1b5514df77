package org.ictus.device.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The hidden list of what Ictus wrote in a folder and below it. A line has five cells with tabs between them: the
 * format 1, the command, the input, half the SHA-256 of the file, and its relative path. Other lines are kept unread.
 *
 * <p>A line says that Ictus once wrote those bytes, which stays true. So a list that is stale, torn or lost can cause a
 * needless backup, but no loss. The caller lets one thread of the process in at a time, as file locks require.
 */
final class WrittenFiles {
    private static final String FORMAT = "1";

    /** About a million files. */
    private static final int MAX_BYTES = 1 << 27;

    private final Path folder;
    private final Path list;
    private final Map<String, List<Entry>> byName = new HashMap<>();

    record Entry(String command, String input, String hash, String name) {
        static Optional<Entry> parse(String line) {
            String[] cells = line.split("\t", 5);
            return cells.length == 5 && cells[0].equals(FORMAT) && !cells[4].contains("\0")
                    ? Optional.of(new Entry(cells[1], cells[2], cells[3], cells[4]))
                    : Optional.empty();
        }
    }

    WrittenFiles(Path folder) {
        this.folder = folder;
        this.list = folder.resolve(Output.LIST_NAME);
        try (FileChannel channel = FileChannel.open(list, LinkOption.NOFOLLOW_LINKS)) {
            load(channel);
        } catch (IOException absentOrUnreadable) {
            byName.clear();
        }
    }

    void load(FileChannel channel) throws IOException {
        byName.clear();
        lines(channel).flatMap(line -> Entry.parse(line).stream()).forEach(this::remember);
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    /** The last entry of each file. */
    Stream<Entry> latest() {
        return byName.values().stream().map(entries -> entries.get(entries.size() - 1));
    }

    /** The entries that describe the file as it is. A link has none, since Ictus makes no links. */
    Stream<Entry> describing(String name) {
        Path file = folder.resolve(name);
        try {
            if (!has(name) || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                return Stream.empty();
            }
            String hash = hash(file);
            return byName.getOrDefault(name, List.of()).stream().filter(entry -> entry.hash.equals(hash));
        } catch (IOException unreadable) {
            return Stream.empty();
        }
    }

    /** Keeps other processes out until it is closed. Null if the list cannot be written, as another account's. */
    @Nullable
    FileChannel lock() throws IOException {
        FileChannel channel = null;
        try {
            channel = FileChannel.open(
                    list,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    LinkOption.NOFOLLOW_LINKS);
            channel.lock();
            return channel;
        } catch (IOException e) {
            if (channel != null) {
                channel.close();
            }
            return null;
        }
    }

    /** Comes before the file takes its name, so that a kill in between leaves whichever is there known. */
    void add(FileChannel locked, Entry entry) throws IOException {
        // The leading line feed ends a torn line.
        String line = "\n" + String.join("\t", FORMAT, entry.command, entry.input, entry.hash, entry.name);
        if (entry.name.lines().count() == 1) {
            locked.write(StandardCharsets.UTF_8.encode(line), locked.size());
            remember(entry);
        }
    }

    /** Keeps the last line of each file that is still there, other processes' too. */
    void compact(FileChannel locked) throws IOException {
        Map<String, String> kept = new LinkedHashMap<>();
        lines(locked)
                .forEach(line -> Entry.parse(line)
                        .ifPresentOrElse(
                                entry -> kept.put(
                                        entry.name, Files.exists(folder.resolve(entry.name)) ? line + "\n" : ""),
                                () -> kept.put("\0" + line, line.isEmpty() ? "" : line + "\n")));
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(String.join("", kept.values()));
        locked.truncate(locked.write(bytes, 0));
    }

    static String hash(Path file) throws IOException {
        return WholeFile.digest(file).substring(0, 32);
    }

    private void remember(Entry entry) {
        byName.computeIfAbsent(entry.name, unused -> new ArrayList<>(1)).add(entry);
    }

    private static Stream<String> lines(FileChannel channel) throws IOException {
        return new String(Channels.newInputStream(channel.position(0)).readNBytes(MAX_BYTES), StandardCharsets.UTF_8)
                .lines();
    }
}
