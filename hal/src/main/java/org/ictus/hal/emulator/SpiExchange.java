package org.ictus.hal.emulator;

import java.util.Arrays;

/** One shape of SPI message, carried to a chip a transfer at a time. */
final class SpiExchange {
    private final SpiChip chip;
    private final ActiveFaults faults;
    private final boolean understood;
    private final int speedHz;
    private final int transfers;
    private final byte[] in;
    private final byte[] out;

    SpiExchange(SpiChip chip, ActiveFaults faults, int mode, int speedHz, int transfers, int bytesEach) {
        this.chip = chip;
        this.faults = faults;
        this.understood = speedHz > 0 && chip.follows(mode, speedHz);
        this.speedHz = speedHz;
        this.transfers = transfers;
        this.in = new byte[bytesEach];
        this.out = new byte[bytesEach];
    }

    boolean run(byte[] sent, byte[] received, long nanos) {
        if (faults.linkIsDown()) {
            faults.scramble(received, transfers * out.length);
            return false;
        }
        for (int i = 0; i < transfers; i++) {
            System.arraycopy(sent, i * in.length, in, 0, in.length);
            if (understood) {
                chip.transfer(in, out, speedHz, nanos);
            } else {
                faults.scramble(out, out.length);
            }
            Arrays.fill(out, faults.damage(out, out.length), out.length, (byte) 0);
            System.arraycopy(out, 0, received, i * out.length, out.length);
        }
        return true;
    }
}
