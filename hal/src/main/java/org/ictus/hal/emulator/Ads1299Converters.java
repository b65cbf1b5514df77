package org.ictus.hal.emulator;

import java.util.HexFormat;

/** The ADS1299's registers, and the frame that its eight converters make under them. The sinc filter is left out. */
final class Ads1299Converters {
    static final int FRAME_BYTES = 27;
    static final int CONFIG1 = 0x01;

    private static final int CHANNELS = 8;
    private static final int ID = 0x00;
    private static final int CONFIG2 = 0x02;
    private static final int CONFIG3 = 0x03;
    private static final int CH1SET = 0x05;
    private static final int LOFF_STATP = 0x12;
    private static final int LOFF_STATN = 0x13;
    private static final int ADS1298_ID = 0x92;
    private static final byte[] RESET_VALUES =
            HexFormat.of().parseHex("3E96C06000" + "61".repeat(CHANNELS) + "00000000000000" + "0F000000");
    private static final int[] GAINS = {1, 2, 4, 6, 8, 12, 24, 0};
    private static final double REFERENCE_VOLTS = 4.5;
    private static final double REFERENCE_RISE_NANOS = 150e6;

    private final AnalogueFrontEnd frontEnd;
    private final ActiveFaults faults;
    private final byte[] registers = RESET_VALUES.clone();
    private long referenceOnNanos;

    Ads1299Converters(Voltages voltages, Flaws flaws, ActiveFaults faults) {
        this.frontEnd = new AnalogueFrontEnd(voltages, flaws, CHANNELS, 24, 0);
        this.faults = faults;
    }

    void reset() {
        System.arraycopy(RESET_VALUES, 0, registers, 0, registers.length);
    }

    int read(int address) {
        if (address == ID && faults.has(Fault.WRONG_IDENTITY)) {
            return ADS1298_ID;
        }
        return address < registers.length ? registers[address] & 0xFF : 0;
    }

    void write(int address, byte value, long nanos) {
        if (address == CONFIG3 && !referenceIsOn()) {
            referenceOnNanos = nanos;
        }
        if (address != ID && address != LOFF_STATP && address != LOFF_STATN && address < registers.length) {
            registers[address] = value;
        }
    }

    /** Chip clocks from one frame to the next, or 0 for the reserved rate. */
    int clocksPerFrame() {
        int rate = read(CONFIG1) & 7;
        return rate == 7 ? 0 : 128 << rate;
    }

    void convert(byte[] frame, long clocks, long nanos) {
        frame[0] = (byte) 0xC0;
        // A reference that is off or still rising makes every input look larger than it is.
        double risen = referenceIsOn() ? (nanos - referenceOnNanos) / REFERENCE_RISE_NANOS : 0;
        double countsPerVolt = (1 << 23) / (REFERENCE_VOLTS * Math.max(1e-9, Math.min(1, risen)));
        for (int channel = 0; channel < CHANNELS; channel++) {
            int setting = read(CH1SET + channel);
            boolean poweredDown = (setting & 0x80) != 0;
            double volts = poweredDown ? 0 : inputVolts(channel, setting & 7, clocks, nanos);
            int code = frontEnd.twosComplement(frontEnd.convert(volts * GAINS[(setting >> 4) & 7] * countsPerVolt));
            frame[3 * channel + 3] = (byte) (code >> 16);
            frame[3 * channel + 4] = (byte) (code >> 8);
            frame[3 * channel + 5] = (byte) code;
        }
    }

    private double inputVolts(int channel, int input, long clocks, long nanos) {
        return switch (input) {
            case 0 -> frontEnd.volts(channel, nanos);
            case 5 -> testVolts(clocks);
            default -> 0;
        };
    }

    /** A square wave of 2^21 or 2^20 clocks, or a steady level, if CONFIG2 has it made on the chip. */
    private double testVolts(long clocks) {
        int config = read(CONFIG2);
        if ((config & 0x10) == 0) {
            return 0;
        }
        double volts = REFERENCE_VOLTS / 2400 * ((config & 0x04) == 0 ? 1 : 2);
        boolean positive = (config & 2) == 0 && ((clocks >> (20 - (config & 1))) & 1) != 0;
        return positive ? volts : -volts;
    }

    private boolean referenceIsOn() {
        return (read(CONFIG3) & 0x80) != 0;
    }
}
