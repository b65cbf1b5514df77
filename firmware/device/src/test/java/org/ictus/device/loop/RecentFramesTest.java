package org.ictus.device.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.ictus.hal.FrameBlock;
import org.junit.jupiter.api.Test;

/** Ten frames of one channel, where each count is its frame's number. */
class RecentFramesTest {
    private final RecentFrames old = new RecentFrames(1, 10);
    private final RecentFrames next = old.successor();

    @Test
    void eachSideOfAFlashShowsOnlyItsOwnFrames() {
        write(old, 0, 4);
        assertThat(held(next)).isEmpty();
        write(next, 4, 7);

        assertThat(held(old)).containsExactly(0, 1, 2, 3);
        assertThat(held(next)).containsExactly(4, 5, 6);
        assertThat(next.copy(0, 7, new short[10])).isZero();
    }

    @Test
    void whatTheSuccessorOverwroteIsGoneAndNeverMistaken() {
        write(old, 0, 4);
        write(next, 4, 12);

        assertThat(old.copy(0, 4, new short[10])).isZero();
        assertThat(held(old)).containsExactly(2, 3);
        assertThat(held(next)).containsExactly(4, 5, 6, 7, 8, 9, 10, 11);
    }

    /** A reader that was pointed at a frame that it cannot have would ask for it for ever. */
    @Test
    void framesThatAreOverwrittenAreNotOffered() {
        write(old, 0, 4);
        write(next, 25, 35);

        assertThat(old.firstHeldFrom(0)).isEqualTo(old.endFrame());
    }

    @Test
    void aGapOfAnyLengthLeavesTheFramesBeforeIt() {
        for (int gap = 1; gap < 40; gap++) {
            RecentFrames recent = new RecentFrames(1, 10);
            write(recent, 0, 7);
            write(recent, 7 + gap, 12 + gap);

            assertThat(held(recent)).containsExactly(2, 3, 4, 5, 6);
            assertThat(recent.firstHeldFrom(7)).isEqualTo(7 + gap);
            assertThat(recent.copy(7, Long.MAX_VALUE, new short[10])).isZero();
            assertThat(recent.copy(7 + gap, Long.MAX_VALUE, new short[10])).isEqualTo(5);
        }
    }

    @Test
    void frameNumbersMayOutgrowAnInt() {
        write(old, 0, 2);
        write(old, (1L << 32) - 2, (1L << 32) + 2);

        assertThat(old.firstHeldFrom(0)).isEqualTo((1L << 32) - 2);
        assertThat(held(old)).containsExactly(-2, -1, 0, 1);
    }

    private static void write(RecentFrames recent, long from, long to) {
        FrameBlock block = new FrameBlock(1, (int) (to - from));
        Arrays.setAll(block.counts(), index -> (int) from + index);
        block.filled(0, from, (int) (to - from));
        recent.write(block);
    }

    private static short[] held(RecentFrames recent) {
        short[] counts = new short[10];
        return Arrays.copyOf(counts, recent.copy(recent.firstHeldFrom(0), Long.MAX_VALUE, counts));
    }
}
