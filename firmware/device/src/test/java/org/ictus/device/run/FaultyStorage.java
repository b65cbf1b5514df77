package org.ictus.device.run;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.ictus.hal.Storage;

/**
 * Storage in memory that does everything bad that {@link Storage} allows: fails, fills up, and loses what is unsynced.
 */
public final class FaultyStorage implements Storage {
    /** Ends the simulated process, wherever it is. */
    public static final class Killed extends Error {
        private static final long serialVersionUID = 1L;

        Killed() {
            super("killed", null, false, false);
        }
    }

    private static final class Content {
        private byte[] bytes = new byte[0];

        /** −1 until the file's name has reached the disk. */
        private int syncedLength = -1;
    }

    private final NavigableMap<String, Content> files = new TreeMap<>();
    private final Random random;
    private double failureChance;
    private long capacityBytes = Long.MAX_VALUE;
    private long writes;
    private long fatalWrite = -1;

    public FaultyStorage(Random random) {
        this.random = random;
    }

    public void failWithChance(double chance) {
        failureChance = chance;
    }

    public void limitTo(long bytes) {
        capacityBytes = bytes;
    }

    /** The process dies in the write that comes after this many more. */
    public void killAfter(long moreWrites) {
        fatalWrite = writes + moreWrites;
    }

    public long usedBytes() {
        return files.values().stream()
                .mapToLong(content -> content.bytes.length)
                .sum();
    }

    public void flipBit(String name, int at) {
        files.get(name).bytes[at] ^= 4;
    }

    /** What was not synced is kept, cut, garbled or gone. */
    public void cutPower() {
        fatalWrite = -1;
        files.values().removeIf(content -> content.syncedLength < 0 && random.nextBoolean());
        for (Content content : files.values()) {
            int safe = Math.max(0, content.syncedLength);
            content.bytes = Arrays.copyOf(content.bytes, safe + random.nextInt(content.bytes.length - safe + 1));
            if (content.bytes.length > safe && random.nextBoolean()) {
                content.bytes[safe + random.nextInt(content.bytes.length - safe)] = 0;
            }
            content.syncedLength = content.bytes.length;
        }
    }

    @Override
    public List<String> list(String prefix) {
        return files.keySet().stream().filter(name -> name.startsWith(prefix)).toList();
    }

    @Override
    public long size(String name) throws IOException {
        return existing(name).bytes.length;
    }

    @Override
    public byte[] read(String name) throws IOException {
        return existing(name).bytes.clone();
    }

    @Override
    public byte[] read(String name, long offset, int most) throws IOException {
        return Arrays.copyOfRange(read(name), (int) offset, (int) Math.min(size(name), offset + most));
    }

    @Override
    public void append(String name, byte[] bytes) throws IOException {
        boolean fails = bytes.length > freeBytes() || random.nextDouble() < failureChance;
        boolean torn = fails || writes == fatalWrite;
        int length = torn ? (int) Math.min(freeBytes(), random.nextInt(bytes.length + 1)) : bytes.length;
        Content content = files.computeIfAbsent(name, unused -> new Content());
        content.bytes = Arrays.copyOf(content.bytes, content.bytes.length + length);
        System.arraycopy(bytes, 0, content.bytes, content.bytes.length - length, length);
        write(fails);
    }

    @Override
    public void sync(String name) throws IOException {
        write(random.nextDouble() < failureChance);
        existing(name).syncedLength = existing(name).bytes.length;
    }

    @Override
    public void delete(String name) throws IOException {
        write(random.nextDouble() < failureChance);
        files.remove(name);
    }

    @Override
    public long freeBytes() {
        return capacityBytes == Long.MAX_VALUE ? capacityBytes : Math.max(0, capacityBytes - usedBytes());
    }

    private void write(boolean fails) throws IOException {
        if (writes++ == fatalWrite) {
            throw new Killed();
        }
        if (fails) {
            throw new IOException("injected");
        }
    }

    private Content existing(String name) throws NoSuchFileException {
        if (!files.containsKey(name)) {
            throw new NoSuchFileException(name);
        }
        return files.get(name);
    }
}
