package org.ictus.host.recording.matlab;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.ictus.core.Refusal;

/**
 * Checks that a MAT 5 file holds all that its tags claim. The library allocates whatever a tag or a dimension asks
 * for, before it has read any of it.
 */
final class Mat5Bounds {
    static final int HEADER_BYTES = 128;

    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int OBJECT = 3;
    private static final int CHAR = 4;
    private static final int OPAQUE = 17;
    private static final int MAX_ARRAYS = 50_000;
    private static final int MAX_DEPTH = 40;
    private static final int MAX_DESCRIPTION_BYTES = 1 << 16;
    private static final int MAX_BLANK_CHARS = 1024;

    private final Path file;
    private final ByteOrder order;
    private InputStream in = InputStream.nullInputStream();
    private int arrays;

    /** Data of up to four bytes is packed into the tag. */
    private record Tag(int type, long bytes, int storedBytes) {}

    private Mat5Bounds(Path file, ByteOrder order) {
        this.file = file;
        this.order = order;
    }

    static void check(Path file, ByteOrder order) throws IOException {
        Mat5Bounds bounds = new Mat5Bounds(file, order);
        long size = Files.size(file);
        for (long at = HEADER_BYTES; at + 8 <= size; ) {
            try (InputStream raw = Files.newInputStream(file)) {
                raw.skipNBytes(at);
                at += bounds.variable(new BufferedInputStream(raw, 1 << 12), size - at);
            }
        }
    }

    private long variable(InputStream stored, long availableBytes) throws IOException {
        in = stored;
        Tag tag = tag();
        require(tag.bytes > 0 && tag.storedBytes == 8 && 8 + tag.bytes <= availableBytes);
        if (tag.type != COMPRESSED) {
            array(tag, 0);
            return 8 + tag.bytes;
        }
        try (InputStream inflated = new BufferedInputStream(new InflaterInputStream(stored), 1 << 13)) {
            in = inflated;
            array(tag(), 0);
            // Reaching the end verifies the checksum.
            require(inflated.skip(8) < 8 && inflated.read() < 0);
        }
        return 8 + tag.bytes;
    }

    private void array(Tag array, int depth) throws IOException {
        require(array.type == MATRIX && array.storedBytes == 8 && depth < MAX_DEPTH);
        Refusal.unless(
                ++arrays <= MAX_ARRAYS, file + ": holds more than " + MAX_ARRAYS + " arrays; save just the samples.");
        List<ByteBuffer> described = new ArrayList<>();
        long children = 0;
        long dataBytes = 0;
        long left = array.bytes;
        while (left > 0) {
            Tag tag = tag();
            long padding = Math.floorMod(-tag.storedBytes - tag.bytes, 8);
            left -= tag.storedBytes + tag.bytes + padding;
            require(left >= 0);
            if (described.size() < descriptions(described)) {
                require(tag.type != MATRIX && tag.bytes <= MAX_DESCRIPTION_BYTES);
                described.add(ByteBuffer.wrap(in.readNBytes((int) tag.bytes)).order(order));
            } else if (tag.type == MATRIX) {
                array(tag, depth + 1);
                children++;
            } else {
                in.skipNBytes(tag.bytes);
                dataBytes += tag.bytes;
            }
            in.skipNBytes(padding);
        }
        if (array.bytes > 0) {
            require(described.size() == descriptions(described));
            checkCount(described, children, dataBytes);
        }
    }

    /** Flags, dimensions and name; for structures also the length of a field's name and the names. */
    private static int descriptions(List<ByteBuffer> described) {
        return switch (kind(described)) {
            case STRUCT -> 5;
            case OBJECT -> 6;
            case OPAQUE -> 4;
            default -> 3;
        };
    }

    private static int kind(List<ByteBuffer> described) {
        return described.isEmpty() || described.get(0).limit() < 4
                ? 0
                : described.get(0).getInt(0) & 0xFF;
    }

    private static void checkCount(List<ByteBuffer> described, long children, long dataBytes) throws IOException {
        int kind = kind(described);
        if (kind < CELL || kind > CHAR) {
            return;
        }
        double elements = 1;
        for (ByteBuffer sides = described.get(1); sides.remaining() >= 4; ) {
            elements *= Integer.toUnsignedLong(sides.getInt());
        }
        if (kind == CHAR) {
            require(elements <= Math.max(dataBytes, MAX_BLANK_CHARS));
        } else if (kind == CELL) {
            require(elements == children);
        } else {
            ByteBuffer nameBytes = described.get(described.size() - 2);
            require(nameBytes.limit() == 4 && nameBytes.getInt(0) >= 0);
            int fields = described.get(described.size() - 1).limit() / Math.max(1, nameBytes.getInt(0));
            require(elements * fields == children && elements <= MAX_ARRAYS);
        }
    }

    private Tag tag() throws IOException {
        int first = word();
        if (first >>> 16 != 0) {
            require(first >>> 16 <= 4);
            return new Tag(first & 0xFFFF, first >>> 16, 4);
        }
        return new Tag(first, Integer.toUnsignedLong(word()), 8);
    }

    private int word() throws IOException {
        byte[] bytes = in.readNBytes(4);
        require(bytes.length == 4);
        return ByteBuffer.wrap(bytes).order(order).getInt();
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("a tag claims what the file does not hold");
        }
    }
}
