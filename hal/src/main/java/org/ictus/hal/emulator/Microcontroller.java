package org.ictus.hal.emulator;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * A microcontroller that streams packets over USB serial, about one a millisecond, whether or not anybody reads.
 *
 * <pre>
 * A5 5A | u8 version | u8 channels | u16 frames | u16 rate in Hz | u32 first frame | u16 CRC-16/CCITT-FALSE
 * frames × channels × i16 | u32 CRC-32 of all before it                                  (little-endian)
 * </pre>
 */
final class Microcontroller extends FrameSender implements Chip {
    private static final int HEADER_BYTES = 14;
    private static final int MAX_CHANNELS = 128;
    private static final int MAX_SAMPLES = 2048;
    private static final int BUFFER_BYTES = 1 << 16;

    private final AnalogueFrontEnd frontEnd;
    private final ActiveFaults faults;
    private final StreamBuffer pipe;
    private final int rateHz;
    private final int channels;
    private final int frames;
    private final double voltsPerCount;
    private final byte[] bytes;
    private final ByteBuffer packet;
    private final CRC32 crc32 = new CRC32();
    private int counterStart;
    private boolean poweredBefore;
    private int missedBytes;

    Microcontroller(
            Voltages voltages, Flaws flaws, ActiveFaults faults, int rateHz, int channels, double voltsPerCount) {
        super(rateHz, flaws);
        if (channels < 1 || channels > MAX_CHANNELS || rateHz < 1 || rateHz > 0xFFFF) {
            throw new IllegalArgumentException("a packet cannot hold " + channels + " channels at " + rateHz + " Hz");
        }
        this.frontEnd = new AnalogueFrontEnd(voltages, flaws, channels, 16, 0);
        this.faults = faults;
        this.pipe = new StreamBuffer(BUFFER_BYTES, faults);
        this.rateHz = rateHz;
        this.channels = channels;
        this.frames = Math.max(1, Math.min(rateHz / 1000, MAX_SAMPLES / channels));
        this.voltsPerCount = voltsPerCount;
        this.bytes = new byte[HEADER_BYTES + 2 * frames * channels + Integer.BYTES];
        this.packet = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.counterStart = (int) flaws.seed();
    }

    /** A port that is being opened misses the start of the packet on its way. */
    @Override
    public Optional<StreamBuffer> serverOn(int port) {
        missedBytes = 1 + faults.anyBelow(bytes.length - 1);
        return port == SERIAL_PORT ? Optional.of(pipe) : Optional.empty();
    }

    @Override
    public void powerUp(long nanos) {
        counterStart = poweredBefore ? 0 : counterStart;
        poweredBefore = true;
        restart(frames, nanos);
    }

    @Override
    public void advance(long nanos) {
        catchUp(nanos);
    }

    @Override
    public void hangUp() {
        pipe.close();
    }

    @Override
    boolean isHeard() {
        return pipe.room() > 0;
    }

    @Override
    void take(long number, int slot, long nanos) {
        for (int channel = 0; channel < channels; channel++) {
            int code = frontEnd.twosComplement(frontEnd.convert(frontEnd.volts(channel, nanos) / voltsPerCount));
            packet.putShort(HEADER_BYTES + 2 * (slot * channels + channel), (short) code);
        }
    }

    @Override
    void send(long firstNumber) {
        packet.clear();
        packet.put((byte) 0xA5).put((byte) 0x5A);
        packet.put((byte) (faults.has(Fault.WRONG_IDENTITY) ? 2 : 1)).put((byte) channels);
        packet.putShort((short) frames).putShort((short) rateHz).putInt(counterStart + (int) firstNumber);
        packet.putShort((short) crc16(bytes, packet.position()));
        crc32.reset();
        crc32.update(bytes, 0, bytes.length - Integer.BYTES);
        packet.putInt(bytes.length - Integer.BYTES, (int) crc32.getValue());
        pipe.put(bytes, missedBytes, faults.damage(bytes, bytes.length));
        missedBytes = 0;
    }

    static int crc16(byte[] data, int length) {
        int crc = 0xFFFF;
        for (int bit = 0; bit < 8 * length; bit++) {
            int feedback = ((crc >> 15) ^ (data[bit / 8] >> (7 - bit % 8))) & 1;
            crc = ((crc << 1) & 0xFFFF) ^ (feedback * 0x1021);
        }
        return crc;
    }
}
