package org.ictus.device.loop;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.ictus.core.fixed.Fixed;
import org.ictus.hal.FrameBlock;

/**
 * The last seconds of raw frames, written by the control thread and read by others. The writer never waits: it
 * overwrites, and a reader that was too slow finds out afterwards.
 */
public final class RecentFrames {
    /**
     * The memory comes in small pages. Java cannot pause while it zeroes an array, so one of many megabytes, made for a
     * flash, would keep the running loop waiting for as long if the collector asked for a pause meanwhile.
     */
    private static final int PAGE_FRAMES = 256;

    private final int channels;
    private final int capacityFrames;
    private final short[][] counts;
    /** How often the frames had gone round when each slot was written, which tells a gap from data. */
    private final int[][] lapOfSlot;

    /** Shared with the memory, so that a reader of this finds out what a successor has overwritten. */
    private final AtomicLong claimedFrame;

    private volatile long firstFrame = Long.MAX_VALUE;
    private volatile long endFrame;

    /** {@code capacityFrames} may be 0. */
    public RecentFrames(int channels, int capacityFrames) {
        this.claimedFrame = new AtomicLong();
        this.channels = channels;
        this.capacityFrames = capacityFrames;
        this.counts = new short[pages(capacityFrames)][];
        this.lapOfSlot = new int[counts.length][];
        for (int page = 0; page < counts.length; page++) {
            counts[page] = new short[PAGE_FRAMES * channels];
            lapOfSlot[page] = new int[PAGE_FRAMES];
            Arrays.fill(lapOfSlot[page], -1);
        }
    }

    private RecentFrames(RecentFrames earlier) {
        this.channels = earlier.channels;
        this.capacityFrames = earlier.capacityFrames;
        this.counts = earlier.counts;
        this.lapOfSlot = earlier.lapOfSlot;
        this.claimedFrame = earlier.claimedFrame;
    }

    /**
     * For the next session on the same converter, in the same memory. Each shows only the frames that it was given,
     * since a clip's trains are masked by those of its own program.
     */
    public RecentFrames successor() {
        return new RecentFrames(this);
    }

    public static long memoryBytes(int channels, int capacityFrames) {
        return ((long) Short.BYTES * channels + Integer.BYTES) * pages(capacityFrames) * PAGE_FRAMES;
    }

    void write(FrameBlock block) {
        if (capacityFrames == 0 || block.frames() == 0) {
            return;
        }
        long end = block.firstFrame() + block.frames();
        firstFrame = Math.min(firstFrame, block.firstFrame());
        claimedFrame.set(end);
        VarHandle.storeStoreFence();
        int slot = slot(block.firstFrame());
        for (int frame = 0; frame < block.frames(); frame++) {
            lapOfSlot[slot / PAGE_FRAMES][slot % PAGE_FRAMES] = lap(block.firstFrame() + frame);
            short[] page = counts[slot / PAGE_FRAMES];
            int at = slot % PAGE_FRAMES * channels;
            for (int channel = 0; channel < channels; channel++) {
                page[at + channel] = (short) block.counts()[frame * channels + channel];
            }
            slot = slot + 1 == capacityFrames ? 0 : slot + 1;
        }
        endFrame = end;
    }

    /** One past the newest frame. */
    public long endFrame() {
        return endFrame;
    }

    /** The first frame from {@code frame} on that is here, or {@link #endFrame()}. */
    public long firstHeldFrom(long frame) {
        long end = endFrame;
        long first = Math.max(Math.max(firstFrame, frame), claimedFrame.get() - capacityFrames);
        while (first < end && !holds(first)) {
            first++;
        }
        return Math.min(first, end);
    }

    /**
     * Copies the frames from {@code first} up to {@code limit}, the first gap or the end of {@code into}.
     *
     * @return how many; 0 if they were overwritten meanwhile
     */
    public int copy(long first, long limit, short[] into) {
        long end = Math.min(Math.min(limit, endFrame), first + into.length / channels);
        int frames = 0;
        for (; first + frames < end && holds(first + frames); frames++) {
            int slot = slot(first + frames);
            System.arraycopy(
                    counts[slot / PAGE_FRAMES], slot % PAGE_FRAMES * channels, into, frames * channels, channels);
        }
        VarHandle.loadLoadFence();
        return claimedFrame.get() - capacityFrames > first ? 0 : frames;
    }

    private boolean holds(long frame) {
        int slot = slot(frame);
        return frame >= firstFrame && lapOfSlot[slot / PAGE_FRAMES][slot % PAGE_FRAMES] == lap(frame);
    }

    private int lap(long frame) {
        return (int) (frame / capacityFrames);
    }

    private int slot(long frame) {
        return (int) (frame % capacityFrames);
    }

    private static int pages(int frames) {
        return (int) Fixed.divideUp(frames, PAGE_FRAMES);
    }
}
