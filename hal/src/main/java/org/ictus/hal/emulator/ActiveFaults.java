package org.ictus.hal.emulator;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;

/** The faults in force, and what they do to bytes on their way to the board. */
final class ActiveFaults {
    private final Set<Fault> active = EnumSet.noneOf(Fault.class);
    // Apart from the converter's noise, so that a fault does not change the samples around it.
    private final Random random;

    ActiveFaults(long seed) {
        random = new Random(~seed);
    }

    void add(Fault fault) {
        active.add(fault);
    }

    void clear() {
        active.clear();
    }

    boolean has(Fault fault) {
        return active.contains(fault);
    }

    boolean linkIsDown() {
        return has(Fault.BUS_ERROR) || has(Fault.DISCONNECT);
    }

    /** For whatever the documents leave undefined. */
    int anyBelow(int bound) {
        return random.nextInt(bound);
    }

    void scramble(byte[] bytes, int length) {
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) anyBelow(256);
        }
    }

    /** Damages the first {@code length} bytes in place, and returns how many are left. */
    int damage(byte[] bytes, int length) {
        if (has(Fault.DATA_STUCK_HIGH) || has(Fault.DATA_STUCK_LOW)) {
            Arrays.fill(bytes, 0, length, (byte) (has(Fault.DATA_STUCK_HIGH) ? 0xFF : 0));
        }
        if (has(Fault.CORRUPT_BYTES)) {
            int at = anyBelow(length);
            bytes[at] = (byte) (bytes[at] ^ (1 << anyBelow(8)));
        }
        if (!has(Fault.DROP_BYTES)) {
            return length;
        }
        int at = anyBelow(length);
        System.arraycopy(bytes, at + 1, bytes, at, length - at - 1);
        return length - 1;
    }
}
