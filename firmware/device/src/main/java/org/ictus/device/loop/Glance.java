package org.ictus.device.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Window;
import org.ictus.core.signal.Quality;

/**
 * The latest step, for other threads to show: the score and its threshold, and each channel's quality and
 * levels; and the latest detections. The control thread overwrites it freely, so a reader may see parts of two steps,
 * which does a preview no harm.
 */
public final class Glance {
    /** More than fit into half a minute, at four steps a second and two steps to a detection. */
    private static final int KEPT_DETECTIONS = 64;

    private static final long STILL_OPEN = Long.MAX_VALUE;

    private final AtomicLongArray alarmFrames = new AtomicLongArray(KEPT_DETECTIONS);
    private final AtomicLongArray endFrames = new AtomicLongArray(KEPT_DETECTIONS);
    private final AtomicLong alarms = new AtomicLong();
    private final AtomicIntegerArray levels;
    private final AtomicReferenceArray<Quality> qualities;
    private volatile boolean decided;
    private volatile long frame;
    private volatile long trainEndFrame = Long.MIN_VALUE;
    private volatile int score = RunningRule.NO_SCORE;
    private volatile int threshold;

    /** From an alarm to the last frame that looked like a seizure, which is not known until the detection is over. */
    public record Detection(long alarmFrame, OptionalLong lastActiveFrame) {}

    Glance(int channels, int measures, int firstThreshold) {
        threshold = firstThreshold;
        levels = new AtomicIntegerArray(channels * measures);
        qualities = new AtomicReferenceArray<>(
                Collections.nCopies(channels, Quality.MISSING).toArray(Quality[]::new));
    }

    void update(long stepFrame, Window window, int topScore, int topThreshold) {
        for (int channel = 0; channel < qualities.length(); channel++) {
            for (int at = channel, measure = 0; at < levels.length(); at += qualities.length(), measure++) {
                levels.lazySet(at, window.level(measure, channel));
            }
            qualities.lazySet(channel, window.quality(channel));
            if (!decided && window.quality(channel) != Quality.MISSING) {
                decided = true;
            }
        }
        frame = stepFrame;
        score = topScore;
        threshold = topThreshold;
    }

    void alarm(long alarmFrame) {
        int slot = slot(alarms.get());
        alarmFrames.set(slot, alarmFrame);
        endFrames.set(slot, STILL_OPEN);
        alarms.incrementAndGet();
    }

    void detectionEnded(long lastActiveFrame) {
        endFrames.set(slot(alarms.get() - 1), lastActiveFrame);
    }

    /** The detections that reach {@code fromFrame} or later, oldest first. Not for the control thread. */
    public List<Detection> detectionsFrom(long fromFrame) {
        List<Detection> detections = new ArrayList<>();
        long count = alarms.get();
        // The oldest slot is left out, since the next alarm may be half written there.
        for (long number = Math.max(0, count - KEPT_DETECTIONS + 1); number < count; number++) {
            long endFrame = endFrames.get(slot(number));
            if (endFrame >= fromFrame) {
                detections.add(new Detection(
                        alarmFrames.get(slot(number)),
                        endFrame == STILL_OPEN ? OptionalLong.empty() : OptionalLong.of(endFrame)));
            }
        }
        return detections;
    }

    private static int slot(long number) {
        return Math.floorMod(number, KEPT_DETECTIONS);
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

    /** Every measure's level. Not for the control thread. */
    public Window window() {
        return new Window() {
            @Override
            public int level(int measure, int channel) {
                return levels.get(measure * qualities.length() + channel);
            }

            @Override
            public Quality quality(int channel) {
                return qualities.get(channel);
            }
        };
    }

    /** Of the first measure. */
    public int level(int channel) {
        return levels.get(channel);
    }

    public Quality quality(int channel) {
        return qualities.get(channel);
    }
}
