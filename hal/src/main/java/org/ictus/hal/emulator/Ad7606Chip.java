package org.ictus.hal.emulator;

import java.util.Arrays;

/** Analog Devices' AD7606 in serial mode, with no oversampling and all eight results on one data line. */
final class Ad7606Chip implements SpiChip {
    private static final int CHANNELS = 8;
    private static final long CONVERSION_NANOS = 4_000;
    // Its 23.5 MHz needs 5 V logic, which a Pi lacks.
    private static final int MAX_SPEED_HZ = 17_000_000;

    /** The GPIO that each control pin is wired to. */
    record Wiring(int convst, int busy, int reset) {}

    private final AnalogueFrontEnd frontEnd;
    private final ActiveFaults faults;
    private final double countsPerVolt;
    private final Wiring wiring;
    private final byte[] held = new byte[2 * CHANNELS];
    private final byte[] results = new byte[2 * CHANNELS];
    private boolean inReset;
    private boolean wasReset;
    private boolean converting;
    private long doneNanos;

    Ad7606Chip(Voltages voltages, Flaws flaws, ActiveFaults faults, int rangeVolts, Wiring wiring) {
        if (rangeVolts != 5 && rangeVolts != 10) {
            throw new IllegalArgumentException("an AD7606 has no range of " + rangeVolts + " V");
        }
        this.frontEnd = new AnalogueFrontEnd(voltages, flaws, CHANNELS, 16, 0);
        this.faults = faults;
        this.countsPerVolt = 32_768.0 / rangeVolts;
        this.wiring = wiring;
    }

    @Override
    public void powerUp(long nanos) {
        wasReset = false;
        converting = false;
        faults.scramble(results, results.length);
    }

    /** The results change only as BUSY falls, so a read that does not wait gets the frame before. */
    @Override
    public void advance(long nanos) {
        if (converting && nanos >= doneNanos && !faults.has(Fault.SILENT)) {
            converting = false;
            System.arraycopy(held, 0, results, 0, held.length);
        }
    }

    @Override
    public void edge(int gpio, boolean high, long nanos) {
        if (gpio == wiring.reset()) {
            inReset = high;
            wasReset = !high;
            converting = false;
            Arrays.fill(results, (byte) 0);
        } else if (gpio == wiring.convst() && high && !inReset && !converting) {
            converting = true;
            doneNanos = nanos + CONVERSION_NANOS;
            hold(nanos);
        }
    }

    @Override
    public boolean drives(int gpio) {
        return gpio == wiring.busy();
    }

    @Override
    public boolean signal(long nanos) {
        return converting || faults.has(Fault.SILENT);
    }

    @Override
    public boolean follows(int mode, int speedHz) {
        return (mode == 2 || mode == 3) && speedHz <= MAX_SPEED_HZ;
    }

    /** Every transfer starts again at the first channel. */
    @Override
    public void transfer(byte[] in, byte[] out, int speedHz, long nanos) {
        Arrays.fill(out, (byte) 0);
        System.arraycopy(results, 0, out, 0, Math.min(results.length, out.length));
    }

    private void hold(long nanos) {
        if (!wasReset) {
            faults.scramble(held, held.length);
            return;
        }
        for (int channel = 0; channel < CHANNELS; channel++) {
            int code = frontEnd.twosComplement(frontEnd.convert(frontEnd.volts(channel, nanos) * countsPerVolt));
            held[2 * channel] = (byte) (code >> 8);
            held[2 * channel + 1] = (byte) code;
        }
    }
}
