package org.ictus.host.recording.stored;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** How one sample is stored. */
public enum SampleType {
    INT16(2, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT16(2, 0, 0xFFFF),
    INT32(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
    FLOAT32(4, 0, 0);

    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final int bytes;
    private final int minCount;
    private final int maxCount;

    SampleType(int bytes, int minCount, int maxCount) {
        this.bytes = bytes;
        this.minCount = minCount;
        this.maxCount = maxCount;
    }

    public int bytes() {
        return bytes;
    }

    /** The scale on which a stored 0 is {@code offset}, and each count adds {@code gain}. */
    public Scale scale(double gain, double offset) {
        return new Scale(gain, offset, minCount, maxCount);
    }

    double decode(byte[] from, int at, boolean bigEndian) {
        if (bytes == 2) {
            short little = (short) SHORTS.get(from, at);
            short word = bigEndian ? Short.reverseBytes(little) : little;
            return this == INT16 ? word : word & 0xFFFF;
        }
        int little = (int) INTS.get(from, at);
        int word = bigEndian ? Integer.reverseBytes(little) : little;
        return this == INT32 ? (double) word : (double) Float.intBitsToFloat(word);
    }
}
