package org.ictus.hal.emulator;

import java.util.Optional;

/** A chip on an SPI bus. */
interface SpiChip extends Chip {
    @Override
    default Optional<SpiChip> onSpi() {
        return Optional.of(this);
    }

    boolean follows(int mode, int speedHz);

    /** One transfer, from chip select falling to its rising. It fills {@code out}, which is as long as {@code in}. */
    void transfer(byte[] in, byte[] out, int speedHz, long nanos);
}
