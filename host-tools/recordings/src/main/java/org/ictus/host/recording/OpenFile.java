package org.ictus.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;

/** A file that is read at any position. Failures are refusals. */
public final class OpenFile implements AutoCloseable {
    private final Path path;
    private final FileChannel channel;
    private final long sizeBytes;

    public OpenFile(Path path) {
        // Opening a pipe would wait for ever, and a recording is read more than once.
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new Refusal(path + ": is a folder, pipe or device, not a recording; give a file.");
        }
        this.path = path;
        try {
            this.sizeBytes = Files.size(path);
            this.channel = FileChannel.open(path);
        } catch (IOException e) {
            throw FileRefusals.cannotRead(path, e);
        }
    }

    public static long sizeBytes(Path path) {
        try (OpenFile file = new OpenFile(path)) {
            return file.sizeBytes;
        }
    }

    public Path path() {
        return path;
    }

    public long sizeBytes() {
        return sizeBytes;
    }

    /** For a library that reads the file itself. */
    public FileChannel channel() {
        return channel;
    }

    /** Fills what remains of {@code buffer} with the bytes from {@code position} on. */
    void read(long position, ByteBuffer buffer) {
        try {
            long next = position;
            while (buffer.hasRemaining()) {
                int bytes = channel.read(buffer, next);
                if (bytes < 0) {
                    throw becameShorter();
                }
                next += bytes;
            }
        } catch (IOException e) {
            throw FileRefusals.cannotRead(path, e);
        }
    }

    public byte[] read(long position, int length) {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        read(position, buffer);
        return buffer.array();
    }

    Refusal becameShorter() {
        return new Refusal(path + ": became shorter while it was read; try again once nothing writes to it.");
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileRefusals.cannotRead(path, e);
        }
    }
}
