package org.ictus.hal.emulator;

import java.util.Arrays;

/** Texas Instruments' ADS1299 on its own oscillator, with its START pin low: commands, timing and DRDY. */
final class Ads1299Chip implements SpiChip {
    private static final int CLOCK_HZ = 2_048_000;
    private static final int POWER_UP_CLOCKS = 1 << 18;
    private static final int RESET_CLOCKS = 18;
    private static final int UPDATE_CLOCKS = 4;
    private static final int MAX_SPEED_HZ = 20_000_000;
    // A byte takes four chip clocks to decode, so beyond this the next byte of a command comes too soon.
    private static final int MAX_COMMAND_SPEED_HZ = 8 * CLOCK_HZ / 4;
    private static final long NEVER = Long.MAX_VALUE;

    private static final int WAKEUP = 0x02;
    private static final int STANDBY = 0x04;
    private static final int RESET = 0x06;
    private static final int START = 0x08;
    private static final int STOP = 0x0A;
    private static final int RDATAC = 0x10;
    private static final int SDATAC = 0x11;
    private static final int RDATA = 0x12;
    private static final int RREG = 0x20;
    private static final int WREG = 0x40;

    private final Ads1299Converters converters;
    private final ActiveFaults faults;
    private final Oscillator oscillator;
    private final int drdyGpio;
    private final byte[] frame = new byte[Ads1299Converters.FRAME_BYTES];
    private long deafUntilClock;
    private long nextFrameClock = NEVER;
    private boolean continuous;
    private boolean started;
    private boolean standby;
    private boolean unread;

    Ads1299Chip(Voltages voltages, Flaws flaws, ActiveFaults faults, int drdyGpio) {
        this.converters = new Ads1299Converters(voltages, flaws, faults);
        this.faults = faults;
        this.oscillator = new Oscillator(CLOCK_HZ, flaws.of(Flaw.DRIFT_PPM));
        this.drdyGpio = drdyGpio;
    }

    @Override
    public void powerUp(long nanos) {
        oscillator.restart(nanos);
        reset(POWER_UP_CLOCKS);
    }

    /** There is room for one frame, so only the latest is worked out. */
    @Override
    public void advance(long nanos) {
        long clock = oscillator.ticksBy(nanos);
        if (clock < nextFrameClock) {
            return;
        }
        int period = converters.clocksPerFrame();
        long latest = clock - (clock - nextFrameClock) % period;
        nextFrameClock = latest + period;
        if (!faults.has(Fault.SILENT)) {
            converters.convert(frame, latest, oscillator.nanosOf(latest));
            unread = true;
        }
    }

    @Override
    public boolean drives(int gpio) {
        return gpio == drdyGpio;
    }

    /** DRDY stays low while a frame is unread, but for a short pulse before the next one replaces it. */
    @Override
    public boolean signal(long nanos) {
        return !unread || faults.has(Fault.SILENT) || nextFrameClock - oscillator.ticksBy(nanos) <= UPDATE_CLOCKS;
    }

    @Override
    public boolean follows(int mode, int speedHz) {
        return mode == 1 && speedHz <= MAX_SPEED_HZ;
    }

    @Override
    public void transfer(byte[] in, byte[] out, int speedHz, long nanos) {
        Arrays.fill(out, (byte) 0);
        // Any clock on the bus raises DRDY, whether or not it reads the frame.
        unread = false;
        if (continuous) {
            shiftFrame(out, 0);
        }
        long clock = oscillator.ticksBy(nanos);
        int at = 0;
        while (at < in.length && clock >= deafUntilClock) {
            int opcode = in[at] & 0xFF;
            boolean registers = (opcode & 0xE0) == RREG || (opcode & 0xE0) == WREG;
            if (registers && !continuous && !standby) {
                at = speedHz > MAX_COMMAND_SPEED_HZ ? in.length : accessRegisters(in, out, at, nanos);
            } else if (opcode == RDATA && !continuous) {
                shiftFrame(out, ++at);
            } else {
                obey(opcode, clock);
                at++;
            }
        }
    }

    private void obey(int opcode, long clock) {
        if (standby && opcode != WAKEUP) {
            return;
        }
        switch (opcode) {
            case WAKEUP, STANDBY -> {
                standby = opcode == STANDBY;
                schedule(clock);
            }
            case START, STOP -> {
                if (started != (opcode == START)) {
                    started = !started;
                    schedule(clock);
                }
            }
            case RESET -> reset(clock + RESET_CLOCKS);
            case RDATAC, SDATAC -> continuous = opcode == RDATAC;
            default -> {}
        }
    }

    /** Returns where the next command starts. */
    private int accessRegisters(byte[] in, byte[] out, int at, long nanos) {
        if (at + 1 == in.length) {
            return in.length;
        }
        int end = Math.min(in.length, at + 3 + (in[at + 1] & 0x1F));
        int address = in[at] & 0x1F;
        for (int i = at + 2; i < end; i++) {
            if ((in[at] & WREG) == 0) {
                out[i] = (byte) converters.read(address);
            } else {
                converters.write(address, in[i], nanos);
                if (address == Ads1299Converters.CONFIG1) {
                    schedule(oscillator.ticksBy(nanos));
                }
            }
            address++;
        }
        return end;
    }

    /** The filter needs four frames and nine clocks to settle before the first result. */
    private void schedule(long clock) {
        int period = converters.clocksPerFrame();
        nextFrameClock = started && !standby && period > 0 ? clock + 4L * period + 9 : NEVER;
    }

    private void reset(long readyClock) {
        converters.reset();
        Arrays.fill(frame, (byte) 0);
        deafUntilClock = readyClock;
        nextFrameClock = NEVER;
        continuous = true;
        started = false;
        standby = false;
        unread = false;
    }

    private void shiftFrame(byte[] out, int at) {
        System.arraycopy(frame, 0, out, at, Math.min(frame.length, out.length - at));
    }
}
