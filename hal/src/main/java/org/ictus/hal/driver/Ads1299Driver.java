package org.ictus.hal.driver;

import org.ictus.hal.Clock;
import org.ictus.hal.FrameTime;
import org.ictus.hal.InputLine;
import org.ictus.hal.port.HardwareFault;
import org.ictus.hal.port.Ports;
import org.ictus.hal.port.SpiBus;
import org.ictus.hal.port.SpiMessage;

/** The ADS1299 on its own oscillator and reference, in continuous-read mode. The bias drive stays off. */
final class Ads1299Driver implements ConverterDriver {
    static final int FRAME_BYTES = 27;

    private static final int INPUTS = 8;
    private static final int CODE_BYTES = 3;
    private static final int STATUS_MARK = 0xC0;
    private static final int FASTEST_RATE_HZ = 16_000;
    private static final double FULL_SCALE_PICOVOLTS = 4.5e12;

    /** The internal oscillator is good to 2.5 % over its range of temperature. */
    private static final int TOLERANCE_PPM = 30_000;

    private static final int LOOKS_PER_FRAME = 16;

    private static final int RESET = 0x06;
    private static final int START = 0x08;
    private static final int READ_CONTINUOUSLY = 0x10;
    private static final int STOP_READING = 0x11;
    private static final int READ_REGISTER = 0x20;
    private static final int WRITE_REGISTER = 0x40;

    private static final int ID = 0x00;
    private static final int CONFIG1 = 0x01;
    private static final int CONFIG3 = 0x03;
    private static final int CH1SET = 0x05;
    private static final int MISC1 = 0x15;

    /** Without the three bits of the revision. */
    private static final int EIGHT_CHANNEL_ID = 0x1E;

    private static final int REFERENCE_ON = 0xE0;
    private static final int POWERED_DOWN_AND_SHORTED = 0x81;
    private static final int SRB1_TO_ALL = 0x20;

    private static final long POWER_UP_NANOS = 135_000_000;
    private static final long REFERENCE_NANOS = 150_000_000;
    private static final long COMMAND_NANOS = 20_000;

    private final Hookup.Ads1299 hookup;
    private final Sampling sampling;
    private final Clock clock;
    private final FrameRing ring;
    private final int[] inputs;
    private final long lookNanos;
    private final SpiMessage command;
    private final SpiMessage register;
    private final SpiMessage frame;
    private final InputLine notReady;
    private final Timebase timebase;
    private final SampleNarrower narrower;
    private final byte[] zeros = new byte[FRAME_BYTES];
    private final byte[] reply = new byte[FRAME_BYTES];
    private final int[] codes;
    private final short[] sample;
    private long frames;

    Ads1299Driver(Hookup.Ads1299 hookup, Sampling sampling, Ports ports, FrameRing ring) {
        this.hookup = hookup;
        this.sampling = sampling;
        this.clock = ports.clock();
        this.ring = ring;
        this.inputs = sampling.inputs().stream().mapToInt(Integer::intValue).toArray();
        this.lookNanos = FrameTime.nanosAfter(1, sampling.rateHz()) / LOOKS_PER_FRAME;
        SpiBus bus = ports.openSpi(
                hookup.spi().device(), hookup.spi().mode(), hookup.spi().speedHz());
        this.command = bus.prepare(1, 1);
        this.register = bus.prepare(1, 3);
        this.frame = bus.prepare(1, FRAME_BYTES);
        this.notReady = ports.openInput(hookup.drdyGpio());
        this.timebase = new Timebase(sampling.rateHz(), TOLERANCE_PPM);
        this.narrower = new SampleNarrower(sampling, FULL_SCALE_PICOVOLTS / hookup.gain() / (1 << 23));
        this.codes = new int[inputs.length];
        this.sample = new short[inputs.length];
    }

    @Override
    public void start() {
        pause(POWER_UP_NANOS);
        send(RESET);
        send(STOP_READING);
        int id = access(READ_REGISTER | ID, 0);
        if ((id & 0x1F) != EIGHT_CHANNEL_ID) {
            throw new HardwareFault(String.format(
                    "no ADS1299 answers on %s (its ID reads %02X, not 3E); check its power and its wiring.",
                    hookup.spi().device(), id & 0xFF));
        }
        // The lowest bit of this register is a status, so it is not read back.
        access(WRITE_REGISTER | CONFIG3, REFERENCE_ON);
        pause(REFERENCE_NANOS);
        set(CONFIG1, 0x90 | Integer.numberOfTrailingZeros(FASTEST_RATE_HZ / sampling.rateHz()));
        for (int input = 0; input < INPUTS; input++) {
            boolean used = sampling.inputs().contains(input);
            set(CH1SET + input, used ? Hookup.Ads1299.GAINS.indexOf(hookup.gain()) << 4 : POWERED_DOWN_AND_SHORTED);
        }
        set(MISC1, hookup.commonReference() ? SRB1_TO_ALL : 0);
        send(START);
        send(READ_CONTINUOUSLY);
        narrower.restart();
    }

    @Override
    public long poll() {
        long nowNanos = clock.nowNanos();
        if (!notReady.active() && frame.exchange(zeros, reply) && (reply[0] & 0xF0) == STATUS_MARK) {
            for (int channel = 0; channel < inputs.length; channel++) {
                int at = CODE_BYTES * (1 + inputs[channel]);
                codes[channel] = reply[at] << 16 | (reply[at + 1] & 0xFF) << 8 | (reply[at + 2] & 0xFF);
            }
            narrower.narrow(codes, sample);
            // The chip overwrites a frame that was not fetched and has no counter, so only the time tells.
            frames = Math.max(frames + 1, timebase.framesBy(nowNanos + 2 * lookNanos));
            ring.put(frames - 1, sample, timebase.observe(frames, nowNanos), nowNanos);
        }
        return nowNanos + lookNanos;
    }

    private void set(int address, int value) {
        access(WRITE_REGISTER | address, value);
        if (access(READ_REGISTER | address, 0) != value) {
            throw new HardwareFault("the ADS1299 on " + hookup.spi().device() + " did not keep register " + address
                    + "; check its wiring, or lower spi_hz.");
        }
    }

    /** Reads or writes one register. Returns -1 if the bus failed. */
    private int access(int opcode, int value) {
        boolean done = register.exchange(new byte[] {(byte) opcode, 0, (byte) value}, reply);
        pause(COMMAND_NANOS);
        return done ? reply[2] & 0xFF : -1;
    }

    private void send(int opcode) {
        command.exchange(new byte[] {(byte) opcode}, reply);
        pause(COMMAND_NANOS);
    }

    private void pause(long nanos) {
        clock.sleepUntil(clock.nowNanos() + nanos);
    }
}
