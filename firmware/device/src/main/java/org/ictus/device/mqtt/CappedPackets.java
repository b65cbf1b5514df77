package org.ictus.device.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * An MQTT byte stream in which no packet is longer than a cap. MQTT 3 lets a message be 256 MB, and Paho would hold it
 * whole; here its tail is skipped and its length rewritten, so it arrives short but still too long to be obeyed.
 */
final class CappedPackets extends InputStream {
    private static final int MORE = 0x80;
    private static final int DIGIT_BITS = 7;
    private static final int MAX_LENGTH_DIGITS = 4;

    private final InputStream in;
    private final int capBytes;
    private final ByteBuffer header = ByteBuffer.allocate(1 + MAX_LENGTH_DIGITS).limit(0);
    private final byte[] scratch = new byte[1 << 13];
    private int toPass;
    private int toSkip;

    CappedPackets(InputStream in, int capBytes) {
        this.in = in;
        this.capBytes = capBytes;
    }

    @Override
    public int read() throws IOException {
        return read(scratch, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(scratch[0]);
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        if (most == 0) {
            return 0;
        }
        if (!header.hasRemaining() && toPass == 0 && !nextPacket()) {
            return -1;
        }
        if (header.hasRemaining()) {
            into[offset] = header.get();
            return 1;
        }
        int count = in.read(into, offset, Math.min(most, toPass));
        toPass -= Math.max(0, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean nextPacket() throws IOException {
        while (toSkip > 0) {
            int count = in.read(scratch, 0, Math.min(scratch.length, toSkip));
            if (count < 0) {
                return false;
            }
            toSkip -= count;
        }
        int type = in.read();
        int length = 0;
        for (int digit = MORE, digits = 0; (digit & MORE) != 0; digits++) {
            digit = in.read();
            if (digit < 0 || digits == MAX_LENGTH_DIGITS) {
                return false;
            }
            length |= (digit & ~MORE) << (DIGIT_BITS * digits);
        }
        toPass = Math.min(length, capBytes);
        toSkip = length - toPass;
        header.clear().put((byte) type);
        int left = toPass;
        for (; left >= MORE; left >>= DIGIT_BITS) {
            header.put((byte) (left | MORE));
        }
        header.put((byte) left).flip();
        return true;
    }
}
