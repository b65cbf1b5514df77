package org.ictus.host.recording.openephys;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.FileWindow;
import org.ictus.host.recording.OpenFile;

/** A one-dimensional NumPy array on disk. Its length is taken from its size, as a crash leaves the header's at 0. */
final class NpyFile implements AutoCloseable {
    private static final int MAX_HEADER_BYTES = 4096;
    private static final Pattern HEADER =
            Pattern.compile("(?s)\u0093NUMPY.*?'descr':\\s*(?:\\[\\('\\w*',\\s*)?'[<|]([iufS])([1-9]\\d{0,3})'.*");

    private final OpenFile file;
    private final FileWindow window;
    private final long firstByte;
    private final char kind;
    private final int itemBytes;

    NpyFile(Path path) {
        this.file = new OpenFile(path);
        byte[] head = file.read(0, (int) Math.min(file.sizeBytes(), MAX_HEADER_BYTES));
        Matcher header = HEADER.matcher(new String(head, StandardCharsets.ISO_8859_1));
        if (!header.matches()) {
            file.close();
            throw new Refusal(path + ": is not a NumPy array as Open Ephys writes them; copy it again, or delete it.");
        }
        ByteBuffer fields = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        this.firstByte = head[6] == 1 ? 10L + fields.getChar(8) : 12 + Integer.toUnsignedLong(fields.getInt(8));
        this.kind = header.group(1).charAt(0);
        this.itemBytes = Integer.parseInt(header.group(2));
        this.window = new FileWindow(file, file.sizeBytes(), Math.max(itemBytes, 512));
    }

    /** The sample numbers in {@code folder}, which before version 0.6 were called time stamps. */
    static Optional<NpyFile> sampleNumbers(Path folder) {
        Optional<NpyFile> found = Stream.of("sample_numbers.npy", "timestamps.npy")
                .map(folder::resolve)
                .filter(Files::exists)
                .findFirst()
                .map(NpyFile::new);
        if (found.isPresent() && (!found.get().holdsIntegers() || found.get().length() == 0)) {
            found.get().close();
            return Optional.empty();
        }
        return found;
    }

    boolean holdsIntegers() {
        return (kind == 'i' || kind == 'u') && itemBytes <= Long.BYTES;
    }

    long length() {
        return Math.max(0, file.sizeBytes() - firstByte) / itemBytes;
    }

    long integer(long index) {
        int at = window.load(firstByte + index * itemBytes, itemBytes);
        byte[] bytes = window.bytes();
        long value = kind == 'i' ? bytes[at + itemBytes - 1] : bytes[at + itemBytes - 1] & 0xFF;
        for (int i = itemBytes - 2; i >= 0; i--) {
            value = (value << 8) | (bytes[at + i] & 0xFF);
        }
        return value;
    }

    String text(long index) {
        int at = window.load(firstByte + index * itemBytes, itemBytes);
        int length = 0;
        while (length < itemBytes && window.bytes()[at + length] != 0) {
            length++;
        }
        return new String(window.bytes(), at, length, StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        file.close();
    }
}
