package org.ictus.hal.emulator;

/** Microchip's MCP3208, bit by bit: it waits for a start bit and converts once for each fall of chip select. */
final class Mcp3208Chip implements SpiChip {
    private static final int CHANNELS = 8;
    private static final int BITS = 12;
    // Clocks after the start bit: four of request, one of sampling, and then the null bit.
    private static final int REQUEST_BITS = 4;
    private static final int NULL_BIT = 6;

    private final AnalogueFrontEnd frontEnd;
    private final ActiveFaults faults;
    private final double referenceVolts;

    Mcp3208Chip(Voltages voltages, Flaws flaws, ActiveFaults faults, double referenceVolts) {
        this.frontEnd = new AnalogueFrontEnd(voltages, flaws, CHANNELS, BITS, referenceVolts / 2);
        this.faults = faults;
        this.referenceVolts = referenceVolts;
    }

    @Override
    public void powerUp(long nanos) {
        // It keeps nothing from one conversion to the next.
    }

    /** The reference cannot exceed the supply, so only a high one shows that the faster limit applies. */
    @Override
    public boolean follows(int mode, int speedHz) {
        return (mode == 0 || mode == 3) && speedHz <= (referenceVolts >= 5 ? 2_000_000 : 1_000_000);
    }

    @Override
    public void transfer(byte[] in, byte[] out, int speedHz, long nanos) {
        faults.scramble(out, out.length);
        int clocks = 8 * in.length;
        int start = 0;
        while (start < clocks && bit(in, start) == 0) {
            start++;
        }
        if (start + NULL_BIT >= clocks) {
            return;
        }
        int request = 0;
        for (int i = 1; i <= REQUEST_BITS; i++) {
            request = (request << 1) | bit(in, start + i);
        }
        int code = convert(request, nanos);
        for (int clock = start + NULL_BIT; clock < clocks; clock++) {
            // The null bit, the code from its top, the code again from its bottom, and then zeros.
            int place = Math.abs(BITS - (clock - start - NULL_BIT));
            int mask = 0x80 >> (clock % 8);
            boolean high = place < BITS && ((code >> place) & 1) != 0;
            out[clock / 8] = (byte) (high ? out[clock / 8] | mask : out[clock / 8] & ~mask);
        }
    }

    private int convert(int request, long nanos) {
        int channel = request % CHANNELS;
        double volts = frontEnd.volts(channel, nanos);
        if (request < CHANNELS) {
            // Differential: measured up from the other pin of the pair, not from ground.
            volts -= frontEnd.volts(channel ^ 1, nanos) + referenceVolts / 2;
        }
        return frontEnd.offsetBinary(frontEnd.convert(volts / referenceVolts * (1 << BITS)));
    }

    private static int bit(byte[] bytes, int index) {
        return (bytes[index / 8] >> (7 - index % 8)) & 1;
    }
}
