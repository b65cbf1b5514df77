package org.ictus.host.recording.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;

/**
 * Gives the library its arrays in a mapped temporary file once a small share of the heap is used. A compressed matrix
 * can only be unpacked from its start, so this is how its length comes to cost disk and not memory.
 */
final class ScratchBuffers implements BufferAllocator, AutoCloseable {
    private static final int HEAP_BYTES = 1 << 22;
    private static final int SMALL_BYTES = 256;

    private @Nullable FileChannel scratch;
    private long heapBytes;
    private long mappedBytes;

    @Override
    public ByteBuffer allocate(int bytes) {
        if (bytes <= SMALL_BYTES || heapBytes + bytes <= HEAP_BYTES) {
            heapBytes += bytes;
            return ByteBuffer.allocate(bytes);
        }
        try {
            if (scratch == null) {
                scratch = FileChannel.open(
                        Files.createTempFile("ictus-", ".scratch"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            // Writing to a mapping on a full disk would end the program with no sentence.
            if (folder().toFile().getUsableSpace() < bytes) {
                throw new IOException("too little space to unpack a MATLAB file");
            }
            mappedBytes += bytes;
            return scratch.map(FileChannel.MapMode.READ_WRITE, mappedBytes - bytes, bytes);
        } catch (IOException e) {
            throw new Refusal(
                    folder() + ": has no room to unpack " + bytes
                            + " bytes; free some, or name another folder with ICTUS_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                    e);
        }
    }

    @Override
    public void release(ByteBuffer buffer) {
        // All go together, on closing.
    }

    /** A mapping outlives its channel until it is collected, so the space is freed by truncating. */
    @Override
    public void close() {
        try (FileChannel closing = scratch) {
            scratch = null;
            if (closing != null) {
                closing.truncate(0);
            }
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder(), e);
        }
    }

    private static Path folder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }
}
