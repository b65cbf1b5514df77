package org.ictus.hal.emulator;

import java.util.Arrays;

/**
 * Intan's RHD2132 and RHD2216. The digital high-pass filter is modelled; the analogue bandwidth and bias registers are
 * only stored.
 */
final class RhdChip implements SpiChip {
    static final double VOLTS_PER_COUNT = 0.195e-6;

    private static final int MAX_SPEED_HZ = 24_000_000;
    private static final int CALIBRATE = 0x5500;
    private static final int CLEAR = 0x6A00;
    private static final int CALIBRATION_WORDS = 9;
    private static final int NEXT_CHANNEL = 63;
    // The documents give no figure. This is large enough that a test notices a missing calibration.
    private static final int UNCALIBRATED_ERROR_COUNTS = 1_000;

    private static final int ADC_CONFIG = 0;
    private static final int FAST_SETTLE = 0x20;
    private static final int AMPLIFIER_REFERENCE = 0x10;
    private static final int FORMAT = 4;
    private static final int TWOS_COMPLEMENT = 0x40;
    private static final int ABSOLUTE = 0x20;
    private static final int HIGH_PASS = 0x10;
    private static final int AMPLIFIER_POWER = 14;
    private static final int WRITABLE_REGISTERS = 18;
    private static final int COMPANY = 40;
    private static final int DIE_REVISION = 60;
    private static final int UNIPOLAR = 61;
    private static final int AMPLIFIER_COUNT = 62;
    private static final int CHIP_ID = 63;
    private static final int RHD2164_ID = 4;

    private final AnalogueFrontEnd frontEnd;
    private final ActiveFaults faults;
    private final int amplifiers;
    private final int[] registers = new int[64];
    private final double[] baselineCounts;
    private int replyNext;
    private int replyAfter;
    private int calibrationWordsLeft;
    private boolean calibrated;
    private int lastChannel;

    RhdChip(Voltages voltages, Flaws flaws, ActiveFaults faults, int amplifiers) {
        this.frontEnd = new AnalogueFrontEnd(voltages, flaws, amplifiers, 16, 0);
        this.faults = faults;
        this.amplifiers = amplifiers;
        this.baselineCounts = new double[amplifiers];
        String company = "INTAN";
        for (int i = 0; i < company.length(); i++) {
            registers[COMPANY + i] = company.charAt(i);
        }
        registers[DIE_REVISION] = 1;
        registers[UNIPOLAR] = amplifiers == 32 ? 1 : 0;
        registers[AMPLIFIER_COUNT] = amplifiers;
        registers[CHIP_ID] = amplifiers == 32 ? 1 : 2;
    }

    @Override
    public void powerUp(long nanos) {
        Arrays.fill(registers, 0, WRITABLE_REGISTERS, 0);
        Arrays.fill(baselineCounts, 0);
        replyNext = faults.anyBelow(1 << 16);
        replyAfter = faults.anyBelow(1 << 16);
        calibrationWordsLeft = 0;
        calibrated = false;
    }

    @Override
    public boolean follows(int mode, int speedHz) {
        return mode == 0 && speedHz <= MAX_SPEED_HZ;
    }

    /** It needs chip select to rise after every word, and makes nothing of a transfer of any other length. */
    @Override
    public void transfer(byte[] in, byte[] out, int speedHz, long nanos) {
        if (in.length != 2) {
            faults.scramble(out, out.length);
            return;
        }
        out[0] = (byte) (replyNext >> 8);
        out[1] = (byte) replyNext;
        replyNext = replyAfter;
        replyAfter = execute(((in[0] & 0xFF) << 8) | (in[1] & 0xFF), nanos);
    }

    private int execute(int word, long nanos) {
        if (calibrationWordsLeft > 0) {
            calibrationWordsLeft--;
            calibrated = calibrationWordsLeft == 0;
            return emptyReply();
        }
        int address = (word >> 8) & 0x3F;
        return switch (word >> 14) {
            case 0 -> convert(address, (word & 1) != 0, nanos);
            case 1 -> calibrate(word);
            case 2 -> write(address, word & 0xFF);
            default -> address == CHIP_ID && faults.has(Fault.WRONG_IDENTITY) ? RHD2164_ID : registers[address];
        };
    }

    private int calibrate(int word) {
        if (word == CALIBRATE) {
            calibrationWordsLeft = CALIBRATION_WORDS;
        } else if (word == CLEAR) {
            calibrated = false;
        }
        return emptyReply();
    }

    private int write(int address, int value) {
        if (address < WRITABLE_REGISTERS) {
            registers[address] = value;
        }
        return 0xFF00 | value;
    }

    private int convert(int address, boolean resetFilter, long nanos) {
        int channel = address == NEXT_CHANNEL ? (lastChannel + 1) % amplifiers : address;
        lastChannel = channel;
        int count = Short.MIN_VALUE;
        if (isPowered(channel)) {
            double volts = isSet(ADC_CONFIG, FAST_SETTLE) ? 0 : frontEnd.volts(channel, nanos);
            count = frontEnd.convert(volts / VOLTS_PER_COUNT + (calibrated ? 0 : UNCALIBRATED_ERROR_COUNTS));
            count = isSet(FORMAT, HIGH_PASS) ? highPass(channel, count, resetFilter) : count;
            count = isSet(FORMAT, ABSOLUTE) ? frontEnd.clip(Math.abs(count)) : count;
        }
        return isSet(FORMAT, TWOS_COMPLEMENT) ? frontEnd.twosComplement(count) : frontEnd.offsetBinary(count);
    }

    /** The pole is at 1 - 2^-N, which gives the documented cutoff of fs ln(2^N / (2^N - 1)) / 2π. */
    private int highPass(int channel, int count, boolean reset) {
        if (reset) {
            baselineCounts[channel] = count;
        }
        double above = count - baselineCounts[channel];
        baselineCounts[channel] += above / (1 << (registers[FORMAT] & 0x0F));
        return frontEnd.clip(above);
    }

    private boolean isPowered(int channel) {
        return channel < amplifiers
                && isSet(ADC_CONFIG, AMPLIFIER_REFERENCE)
                && isSet(AMPLIFIER_POWER + channel / 8, 1 << (channel % 8));
    }

    private int emptyReply() {
        return isSet(FORMAT, TWOS_COMPLEMENT) ? 0 : 0x8000;
    }

    private boolean isSet(int register, int mask) {
        return (registers[register] & mask) != 0;
    }
}
