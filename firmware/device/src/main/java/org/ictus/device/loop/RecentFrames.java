package org.ictus.device.loop;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import org.ictus.core.fixed.Fixed;
import org.ictus.hal.FrameBlock;

/**
 * The last seconds of raw frames, written by the control thread and read by others. The writer never waits: it
 * overwrites, and a reader that was too slow finds out afterwards. Slots are numbered without gaps, so frames that
 * the converter lost take no room, and cannot push out those that still wait to be stored.
 */
public final class RecentFrames {
    /**
     * The memory comes in small pages. Java cannot pause while it zeroes an array, so one of many megabytes, made for a
     * flash, would keep the running loop waiting for as long if the collector asked for a pause meanwhile.
     */
    private static final int PAGE_FRAMES = 256;

    /** The frames that are held must lie close enough together to be told apart by an int. */
    private static final long LONGEST_GAP_FRAMES = 1 << 30;

    private final int channels;
    private final int capacityFrames;
    private final short[][] counts;
    /** The low half of the number of the frame in each slot. */
    private final int[][] frameOfSlot;

    /** Shared with the memory, so that a reader of this finds out what a successor has overwritten. */
    private final AtomicLong claimedSlot;

    private volatile long firstSlot = Long.MAX_VALUE;
    private volatile long endSlot;
    private volatile long endFrame;

    /** {@code capacityFrames} may be 0. */
    public RecentFrames(int channels, int capacityFrames) {
        this.claimedSlot = new AtomicLong();
        this.channels = channels;
        this.capacityFrames = capacityFrames;
        this.counts = new short[pages(capacityFrames)][];
        this.frameOfSlot = new int[counts.length][];
        for (int page = 0; page < counts.length; page++) {
            counts[page] = new short[PAGE_FRAMES * channels];
            frameOfSlot[page] = new int[PAGE_FRAMES];
        }
    }

    private RecentFrames(RecentFrames earlier) {
        this.channels = earlier.channels;
        this.capacityFrames = earlier.capacityFrames;
        this.counts = earlier.counts;
        this.frameOfSlot = earlier.frameOfSlot;
        this.claimedSlot = earlier.claimedSlot;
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
        long slot = claimedSlot.get();
        if (endSlot == 0 || block.firstFrame() - endFrame > LONGEST_GAP_FRAMES) {
            firstSlot = slot;
        }
        claimedSlot.set(slot + block.frames());
        VarHandle.storeStoreFence();
        int index = index(slot);
        for (int frame = 0; frame < block.frames(); frame++) {
            frameOfSlot[index / PAGE_FRAMES][index % PAGE_FRAMES] = (int) (block.firstFrame() + frame);
            short[] page = counts[index / PAGE_FRAMES];
            int at = index % PAGE_FRAMES * channels;
            for (int channel = 0; channel < channels; channel++) {
                page[at + channel] = (short) block.counts()[frame * channels + channel];
            }
            index = index + 1 == capacityFrames ? 0 : index + 1;
        }
        // In this order, so that a reader who has seen a frame also sees its slot.
        endSlot = slot + block.frames();
        endFrame = block.firstFrame() + block.frames();
    }

    /** One past the newest frame. */
    public long endFrame() {
        return endFrame;
    }

    /** The first frame from {@code frame} on that is here, or {@link #endFrame()}. */
    public long firstHeldFrom(long frame) {
        long end = endFrame;
        long slots = endSlot;
        while (true) {
            long slot = slotFrom(frame, end, slots);
            if (slot >= slots) {
                return end;
            }
            long first = frameAt(slot, end);
            if (intact(slot)) {
                return Math.min(first, end);
            }
        }
    }

    /**
     * Copies the frames from {@code first} up to {@code limit}, the first gap or the end of {@code into}.
     *
     * @return how many; 0 if they were overwritten meanwhile
     */
    public int copy(long first, long limit, short[] into) {
        long end = endFrame;
        long slots = endSlot;
        long slot = slotFrom(first, end, slots);
        long most = Math.min(Math.min(limit, end) - first, Math.min(slots - slot, into.length / channels));
        int frames = 0;
        for (; frames < most && frameAt(slot + frames, end) == first + frames; frames++) {
            int index = index(slot + frames);
            System.arraycopy(
                    counts[index / PAGE_FRAMES], index % PAGE_FRAMES * channels, into, frames * channels, channels);
        }
        return intact(slot) ? frames : 0;
    }

    /** The oldest slot below {@code slots} with {@code frame} or a later one. Check afterwards that it is intact. */
    private long slotFrom(long frame, long nearFrame, long slots) {
        long low = Math.max(firstSlot, claimedSlot.get() - capacityFrames);
        long high = slots;
        while (low < high) {
            long middle = (low + high) / 2;
            if (frameAt(middle, nearFrame) < frame) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private long frameAt(long slot, long nearFrame) {
        int index = index(slot);
        int distance = frameOfSlot[index / PAGE_FRAMES][index % PAGE_FRAMES] - (int) nearFrame;
        return nearFrame + distance;
    }

    /** Whether what has just been read from {@code slot} was still its own. */
    private boolean intact(long slot) {
        VarHandle.loadLoadFence();
        return claimedSlot.get() - capacityFrames <= slot;
    }

    private int index(long slot) {
        return (int) (slot % capacityFrames);
    }

    private static int pages(int frames) {
        return (int) Fixed.divideUp(frames, PAGE_FRAMES);
    }
}
