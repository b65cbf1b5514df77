package org.ictus.device.loop;

import java.util.Collections;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Window;
import org.ictus.core.signal.Quality;

/**
 * The latest step, for other threads to show: the score and its threshold, and each channel's quality and first
 * measure. The control thread overwrites it freely, so a reader may see parts of two steps, which does a preview no
 * harm.
 */
public final class Glance {
    private final AtomicIntegerArray levels;
    private final AtomicReferenceArray<Quality> qualities;
    private volatile boolean decided;
    private volatile long frame;
    private volatile long trainEndFrame = Long.MIN_VALUE;
    private volatile int score = RunningRule.NO_SCORE;
    private volatile int threshold;

    Glance(int channels, int firstThreshold) {
        threshold = firstThreshold;
        levels = new AtomicIntegerArray(channels);
        qualities = new AtomicReferenceArray<>(
                Collections.nCopies(channels, Quality.MISSING).toArray(Quality[]::new));
    }

    void update(long stepFrame, Window window, int topScore, int topThreshold) {
        for (int channel = 0; channel < levels.length(); channel++) {
            levels.lazySet(channel, window.level(0, channel));
            qualities.lazySet(channel, window.quality(channel));
            if (!decided && window.quality(channel) != Quality.MISSING) {
                decided = true;
            }
        }
        frame = stepFrame;
        score = topScore;
        threshold = topThreshold;
    }

    void trainReached(long endFrame) {
        trainEndFrame = endFrame;
    }

    /** No frame from this one on has yet been read during a train or its blanking. A sham counts like any other. */
    public long trainEndFrame() {
        return trainEndFrame;
    }

    /** Whether the detector has seen a whole window yet. */
    public boolean decided() {
        return decided;
    }

    public long frame() {
        return frame;
    }

    public int score() {
        return score;
    }

    public int threshold() {
        return threshold;
    }

    public int level(int channel) {
        return levels.get(channel);
    }

    public Quality quality(int channel) {
        return qualities.get(channel);
    }
}
