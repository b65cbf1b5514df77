package org.ictus.hal.emulator;

/** The bounded buffer between a sender and the board, for one connection at a time. */
final class StreamBuffer {
    private final byte[] ring;
    private final ActiveFaults faults;
    private int head;
    private int size;
    private boolean open;
    private int connection;

    StreamBuffer(int capacityBytes, ActiveFaults faults) {
        this.ring = new byte[capacityBytes];
        this.faults = faults;
    }

    /** Ends any earlier connection, and returns the number of the new one. */
    int open() {
        open = true;
        size = 0;
        return ++connection;
    }

    void close() {
        open = false;
    }

    boolean serves(int number) {
        return open && number == connection;
    }

    /** How many more bytes would reach the board. */
    int room() {
        return open && !faults.has(Fault.SILENT) ? ring.length - size : 0;
    }

    /** Sends {@code bytes} from {@code from} up to {@code to}. Those that do not fit are lost. */
    void put(byte[] bytes, int from, int to) {
        int length = Math.max(0, Math.min(to - from, room()));
        int tail = (head + size) % ring.length;
        int first = Math.min(length, ring.length - tail);
        System.arraycopy(bytes, from, ring, tail, first);
        System.arraycopy(bytes, from + first, ring, 0, length - first);
        size += length;
    }

    int take(byte[] buffer, int offset, int most) {
        int length = Math.min(most, size);
        int first = Math.min(length, ring.length - head);
        System.arraycopy(ring, head, buffer, offset, first);
        System.arraycopy(ring, 0, buffer, offset + first, length - first);
        head = (head + length) % ring.length;
        size -= length;
        return length;
    }
}
