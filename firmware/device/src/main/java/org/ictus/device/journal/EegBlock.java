package org.ictus.device.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.ictus.hal.Storage;

/**
 * Consecutive raw frames, as the EEG segments hold them. All numbers are little-endian.
 *
 * <pre>
 *   0  "EEG1", which is also the version
 *   4  channels         int32
 *   8  frames           int32
 *  12  programSeq       int64  the number of the record that names the channels and the converter
 *  20  firstFrame       int64
 *  28  counts           int16, frame after frame
 *  -4  CRC-32C of everything before it
 * </pre>
 */
public record EegBlock(long programSeq, long firstFrame, int channels, short[] counts) {
    private static final int MAGIC = 0x31474545;
    private static final int HEADER_BYTES = 28;
    private static final int MAX_BYTES = HEADER_BYTES + 2 * EegTap.MAX_BLOCK_SAMPLES + Integer.BYTES;

    /** Bytes of {@code file} that are no block, and the blocks on either side of them in that file. */
    public record Damage(String file, List<EegBlock> neighbours) {}

    public int frames() {
        return counts.length / channels;
    }

    /** The blocks of the clips, or of the continuous EEG, oldest first. Damaged ones are passed over. */
    public static Iterator<EegBlock> readAll(Storage storage, boolean continuous) throws IOException {
        return readAll(storage, continuous, damage -> {});
    }

    /** The same, telling {@code damaged} of each damaged place when its file is reached. */
    public static Iterator<EegBlock> readAll(Storage storage, boolean continuous, Consumer<Damage> damaged)
            throws IOException {
        return read(storage, (continuous ? Segments.CONTINUOUS : Segments.CLIPS).list(storage), damaged);
    }

    /** The blocks of the clips, from the start of the file that would hold {@code frame} of that program. */
    public static Iterator<EegBlock> readClipsNear(Storage storage, long programSeq, long frame) throws IOException {
        return readClipsNear(storage, programSeq, frame, damage -> {});
    }

    /** The same, telling {@code damaged} of each damaged place when its file is reached. */
    public static Iterator<EegBlock> readClipsNear(
            Storage storage, long programSeq, long frame, Consumer<Damage> damaged) throws IOException {
        List<String> names = Segments.CLIPS.list(storage);
        int low = 0;
        int high = names.size();
        while (high - low > 1) {
            int middle = (low + high) / 2;
            // A file with no whole block sends the search back, which costs time but loses nothing.
            boolean early = decodeAll(readOrEmpty(storage, names.get(middle))).stream()
                    .limit(1)
                    .anyMatch(first -> first.programSeq < programSeq
                            || (first.programSeq == programSeq && first.firstFrame <= frame));
            low = early ? middle : low;
            high = early ? high : middle;
        }
        return read(storage, names.subList(low, names.size()), damaged);
    }

    /** It reads only the end of the newest file. */
    static Optional<EegBlock> lastOfClips(Storage storage) throws IOException {
        List<String> names = Segments.CLIPS.list(storage);
        if (names.isEmpty()) {
            return Optional.empty();
        }
        String name = names.get(names.size() - 1);
        try {
            long from = Math.max(0, storage.size(name) - 2 * MAX_BYTES);
            return last(1, decodeAll(storage.read(name, from, 2 * MAX_BYTES))).stream()
                    .findFirst();
        } catch (NoSuchFileException droppedByARunningDevice) {
            return Optional.empty();
        }
    }

    private static Iterator<EegBlock> read(Storage storage, List<String> names, Consumer<Damage> damaged) {
        Iterator<String> segments = names.iterator();
        return new Iterator<>() {
            private Iterator<EegBlock> blocks = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!blocks.hasNext() && segments.hasNext()) {
                    String name = segments.next();
                    blocks = decodeAll(readOrEmpty(storage, name), beside -> damaged.accept(new Damage(name, beside)))
                            .iterator();
                }
                return blocks.hasNext();
            }

            @Override
            public EegBlock next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return blocks.next();
            }
        };
    }

    /** The files of both streams, with their sizes. */
    public static NavigableMap<String, Long> files(Storage storage) throws IOException {
        NavigableMap<String, Long> sizes = new TreeMap<>();
        for (String name : storage.list("")) {
            try {
                if (isFileName(name)) {
                    sizes.put(name, storage.size(name));
                }
            } catch (NoSuchFileException droppedByARunningDevice) {
                sizes.remove(name);
            }
        }
        return sizes;
    }

    public static boolean isFileName(String name) {
        return Segments.CLIPS.has(name) || Segments.CONTINUOUS.has(name);
    }

    /** Into {@code spare} if that has just the right length. */
    byte[] encode(byte[] spare) {
        int length = HEADER_BYTES + 2 * counts.length + Integer.BYTES;
        ByteBuffer out = ByteBuffer.wrap(spare.length == length ? spare : new byte[length])
                .order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(MAGIC).putInt(channels).putInt(frames()).putLong(programSeq).putLong(firstFrame);
        out.asShortBuffer().put(counts);
        int end = out.capacity() - Integer.BYTES;
        return out.putInt(end, crc(out.array(), 0, end)).array();
    }

    static List<EegBlock> decodeAll(byte[] bytes) {
        return decodeAll(bytes, neighbours -> {});
    }

    private static List<EegBlock> decodeAll(byte[] bytes, Consumer<List<EegBlock>> damaged) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        List<EegBlock> blocks = new ArrayList<>();
        int wholeUpTo = 0;
        int at = 0;
        while (at + HEADER_BYTES + Integer.BYTES <= bytes.length) {
            if (isWhole(bytes, in, at)) {
                int channels = in.getInt(at + 4);
                short[] counts = new short[channels * in.getInt(at + 8)];
                in.position(at + HEADER_BYTES).asShortBuffer().get(counts);
                blocks.add(new EegBlock(in.getLong(at + 12), in.getLong(at + 20), channels, counts));
                if (at > wholeUpTo) {
                    damaged.accept(last(2, blocks));
                }
                at = (int) end(in, at);
                wholeUpTo = at;
            } else {
                at++;
            }
        }
        // A block that a crash or a copy cut short is not damage. One that claims more than is ever written at once is.
        long end = end(in, wholeUpTo);
        if (end <= bytes.length || (end != Long.MAX_VALUE && end - wholeUpTo > MAX_BYTES)) {
            damaged.accept(last(1, blocks));
        }
        return blocks;
    }

    private static List<EegBlock> last(int count, List<EegBlock> blocks) {
        return List.copyOf(blocks.subList(Math.max(0, blocks.size() - count), blocks.size()));
    }

    /** Where a block at {@code at} says that it ends, which may be past the limit; 0 if none begins there. */
    static long end(ByteBuffer in, int at) {
        if (at + HEADER_BYTES > in.limit()) {
            return Long.MAX_VALUE;
        }
        long samples = (long) in.getInt(at + 4) * in.getInt(at + 8);
        boolean begins = in.getInt(at) == MAGIC && in.getInt(at + 4) > 0 && samples > 0 && samples == (int) samples;
        return begins ? at + HEADER_BYTES + 2 * samples + Integer.BYTES : 0;
    }

    /** {@code in} wraps {@code bytes}. */
    static boolean isWhole(byte[] bytes, ByteBuffer in, int at) {
        long crcAt = end(in, at) - Integer.BYTES;
        return crcAt > 0
                && crcAt <= in.limit() - Integer.BYTES
                && in.getInt((int) crcAt) == crc(bytes, at, (int) crcAt);
    }

    private static byte[] readOrEmpty(Storage storage, String segment) {
        try {
            return storage.read(segment);
        } catch (NoSuchFileException droppedByARunningDevice) {
            return new byte[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int crc(byte[] bytes, int from, int to) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, to - from);
        return (int) crc.getValue();
    }
}
