package org.ictus.hal.driver;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.ictus.hal.Clock;
import org.ictus.hal.port.ByteStream;
import org.ictus.hal.port.HardwareFault;

/**
 * Turns the bytes of a converter that sends numbered packets into frames. After damage it drops a byte at a time until
 * a whole packet lines up again, and the packets' counter then says how much was lost.
 */
final class StreamDriver implements ConverterDriver {
    private static final long POLL_NANOS = 250_000;
    private static final long FIRST_PACKET_NANOS = 3_000_000_000L;
    private static final long BACKLOG_NANOS = 2_000_000_000L;
    private static final int LATE_SHARE_OF_SECOND = 10;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Protocol protocol;
    private final Clock clock;
    private final FrameRing ring;
    private final int rateHz;
    private final Timebase timebase;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final short[] sample;
    private Optional<ByteStream> stream = Optional.empty();
    private int heldBytes;
    private long nextFrame;
    private int nextCounter;
    private long heardNanos;
    private long onTimeNanos;

    /** What differs between streams. Only the first two methods may allocate. */
    interface Protocol {
        /** From {@link #packetBytes}: too few bytes are here to tell. */
        int INCOMPLETE = 0;

        /** From {@link #packetBytes}: no good packet starts here. */
        int INVALID = -1;

        /** Opens the stream and asks for data. */
        ByteStream connect();

        /** The sentence for a stream that has given no good packet. */
        String silence();

        /** How far the sender's clock may be from the board's. */
        int tolerancePpm();

        /** The length of the whole, good packet at {@code at}, of which {@code available} bytes are here. */
        int packetBytes(ByteBuffer bytes, int at, int available);

        int frames(ByteBuffer bytes, int at);

        /** The sender's number for the packet's first frame, which wraps. */
        int counter(ByteBuffer bytes, int at);

        void unpack(ByteBuffer bytes, int at, int frame, short[] sample);
    }

    StreamDriver(Protocol protocol, Sampling sampling, Clock clock, FrameRing ring) {
        this.protocol = protocol;
        this.clock = clock;
        this.ring = ring;
        this.rateHz = sampling.rateHz();
        this.timebase = new Timebase(rateHz, protocol.tolerancePpm());
        this.sample = new short[sampling.channels()];
    }

    /** A sender that is connected but silent is left alone, since somebody may have paused it. */
    @Override
    public void start() {
        if (stream.isEmpty()) {
            stream = Optional.of(protocol.connect());
            heldBytes = 0;
        }
        for (long endNanos = clock.nowNanos() + FIRST_PACKET_NANOS; nextFrame == 0; clock.sleepUntil(poll())) {
            if (clock.nowNanos() >= endNanos) {
                throw new HardwareFault(protocol.silence());
            }
        }
    }

    @Override
    public long poll() {
        int room = BUFFER_BYTES - heldBytes;
        int got = stream.isEmpty() ? 0 : stream.get().read(buffer.array(), heldBytes, room);
        long nowNanos = clock.nowNanos();
        if (got == ByteStream.CLOSED) {
            stream.orElseThrow().close();
            stream = Optional.empty();
        } else if (got > 0) {
            heldBytes += got;
            takePackets(nowNanos);
        }
        return got == room ? nowNanos : nowNanos + POLL_NANOS;
    }

    private void takePackets(long nowNanos) {
        int at = 0;
        for (int length = protocol.packetBytes(buffer, at, heldBytes);
                length != Protocol.INCOMPLETE;
                length = protocol.packetBytes(buffer, at, heldBytes - at)) {
            if (length != Protocol.INVALID) {
                take(at, nowNanos);
            }
            at += Math.max(1, length);
        }
        heldBytes -= at;
        System.arraycopy(buffer.array(), at, buffer.array(), 0, heldBytes);
    }

    private void take(int at, long nowNanos) {
        int frames = protocol.frames(buffer, at);
        int counter = protocol.counter(buffer, at);
        long first = nextFrame == 0 ? 0 : nextFrame + (counter - nextCounter);
        long firstByClock = timebase.framesBy(nowNanos) - frames;
        // The first packet after a silence may head a backlog, which is given its time to drain.
        if (firstByClock - first < rateHz / LATE_SHARE_OF_SECOND || nowNanos - heardNanos > BACKLOG_NANOS) {
            onTimeNanos = nowNanos;
        }
        heardNanos = nowNanos;
        // A counter that went back, or further than time allows, is that of a sender that has restarted. One that stays
        // behind stood still for a while.
        if (first < nextFrame
                || (first > nextFrame && first > firstByClock + rateHz)
                || nowNanos - onTimeNanos > BACKLOG_NANOS) {
            first = Math.max(nextFrame + 1, firstByClock);
        }
        nextFrame = first + frames;
        nextCounter = counter + frames;
        long originNanos = timebase.observe(nextFrame, nowNanos);
        for (int frame = 0; frame < frames; frame++) {
            protocol.unpack(buffer, at, frame, sample);
            ring.put(first + frame, sample, originNanos, nowNanos);
        }
    }
}
