package org.ictus.hal.emulator;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;

/** The waveform server of Intan's RHX: blocks of a magic number and 128 frames, each a counter and its samples. */
final class RhxWaveforms extends FrameSender {
    static final int CHANNELS = 32;
    static final int MAX_BLOCKS_PER_WRITE = 100;

    private static final int MAGIC = 0x2EF07A08;
    private static final int BLOCK_FRAMES = 128;
    private static final int BUFFER_BYTES = 1 << 21;

    private final AnalogueFrontEnd frontEnd;
    private final ActiveFaults faults;
    private final StreamBuffer pipe;
    private final byte[] bytes = new byte[MAX_BLOCKS_PER_WRITE * blockBytes(CHANNELS)];
    private final ByteBuffer batch = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    private int[] channels = {};
    private int blocksPerWrite = 1;

    RhxWaveforms(Voltages voltages, Flaws flaws, ActiveFaults faults, int rateHz) {
        super(rateHz, flaws);
        this.frontEnd = new AnalogueFrontEnd(voltages, flaws, CHANNELS, 16, 0);
        this.faults = faults;
        this.pipe = new StreamBuffer(BUFFER_BYTES, faults);
    }

    StreamBuffer pipe() {
        return pipe;
    }

    void run(BitSet enabled, int blocks, long nanos) {
        channels = enabled.stream().toArray();
        blocksPerWrite = blocks;
        restart(blocks * BLOCK_FRAMES, nanos);
    }

    /** TCP never loses part of a write, so one that does not fit is lost whole. */
    @Override
    boolean isHeard() {
        return channels.length > 0 && pipe.room() >= blocksPerWrite * blockBytes(channels.length);
    }

    @Override
    void take(long number, int slot, long nanos) {
        if (slot == 0) {
            batch.clear();
        }
        if (slot % BLOCK_FRAMES == 0) {
            batch.putInt(MAGIC);
        }
        batch.putInt((int) number);
        for (int channel : channels) {
            int count = frontEnd.convert(frontEnd.volts(channel, nanos) / RhdChip.VOLTS_PER_COUNT);
            batch.putShort((short) frontEnd.offsetBinary(count));
        }
    }

    @Override
    void send(long firstNumber) {
        if (isHeard()) {
            pipe.put(bytes, 0, faults.damage(bytes, batch.position()));
        }
    }

    private static int blockBytes(int channelCount) {
        return 4 + BLOCK_FRAMES * (4 + 2 * channelCount);
    }
}
