package org.ictus.host.recording;

import java.nio.ByteBuffer;

/** A fixed buffer that slides over a file, so that many small reads close together cost one system call. */
public final class FileWindow {
    private final OpenFile file;
    private final long limit;
    private final byte[] bytes;
    private final ByteBuffer buffer;
    private long start;
    private long end;

    /** Never reads at or beyond the position {@code limit}. */
    public FileWindow(OpenFile file, long limit, int capacityBytes) {
        this.file = file;
        this.limit = limit;
        this.bytes = new byte[(int) Math.min(capacityBytes, limit)];
        this.buffer = ByteBuffer.wrap(bytes);
    }

    public byte[] bytes() {
        return bytes;
    }

    /**
     * Brings {@code length} bytes, no more than the capacity, from {@code position} into {@link #bytes()}.
     *
     * @return where in the array they start
     */
    public int load(long position, int length) {
        if (position < start || position + length > end) {
            if (position + length > limit) {
                throw file.becameShorter();
            }
            int wanted = (int) Math.min(bytes.length, limit - position);
            file.read(position, buffer.clear().limit(wanted));
            start = position;
            end = position + wanted;
        }
        return (int) (position - start);
    }
}
