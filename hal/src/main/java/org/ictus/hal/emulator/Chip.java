package org.ictus.hal.emulator;

import java.util.Optional;

/**
 * Something emulated behind the ports. Nothing runs in the background: a chip is brought up to the present with {@link
 * #advance} before anything else is asked of it.
 */
interface Chip {
    /** Stands for the serial line, where a TCP port is asked for. */
    int SERIAL_PORT = -1;

    /** Takes the state that it has when its supply has just come up. */
    void powerUp(long nanos);

    default void advance(long nanos) {}

    /** Tells of a change of level on any GPIO. */
    default void edge(int gpio, boolean high, long nanos) {}

    /** Whether the chip drives this GPIO. */
    default boolean drives(int gpio) {
        return false;
    }

    /** The level of the line that it drives. */
    default boolean signal(long nanos) {
        return true;
    }

    default Optional<SpiChip> onSpi() {
        return Optional.empty();
    }

    /** What it will send over a connection that is being opened, if it listens there. */
    default Optional<StreamBuffer> serverOn(int port) {
        return Optional.empty();
    }

    default void receive(int port, byte[] bytes, long nanos) {}

    /** Closes any streams. */
    default void hangUp() {}
}
