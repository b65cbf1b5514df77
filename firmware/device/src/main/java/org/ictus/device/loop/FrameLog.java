package org.ictus.device.loop;

/**
 * The stretch of frames that a pipeline has taken since the last was recorded, and which of them were blanked. With
 * the raw EEG that is all that a replay needs. It goes by the plan of a train, so a sham leaves what a real one does.
 * For the control thread, which rewrites the one instance.
 */
public final class FrameLog {
    /** As many as fit an entry of the journal's ring. */
    public static final int MAX_RUNS = 4;

    private static final int LONGEST_SECONDS = 60;

    private final Recorder recorder;
    private final long longestFrames;
    private final int[] runOffsets = new int[MAX_RUNS];
    private final int[] runFrames = new int[MAX_RUNS];
    private int runs;
    private long lostFrames;
    private long fromFrame;
    private long toFrame;
    private boolean decided;

    FrameLog(Recorder recorder, int rateHz) {
        this.recorder = recorder;
        this.longestFrames = (long) LONGEST_SECONDS * rateHz;
    }

    /** The frames between the last stretch, or frame 0, and this one. */
    public long lostFrames() {
        return lostFrames;
    }

    public long fromFrame() {
        return fromFrame;
    }

    /** One past the last frame. */
    public long toFrame() {
        return toFrame;
    }

    /** How many unbroken runs of frames were blanked. */
    public int runs() {
        return runs;
    }

    /** Counted from {@link #fromFrame}. */
    public int runOffset(int run) {
        return runOffsets[run];
    }

    public int runFrames(int run) {
        return runFrames[run];
    }

    /** Comes before the pipeline takes a block, once it has finished the one before. */
    void block(long firstFrame, int frames) {
        if (frames == 0) {
            return;
        }
        if (toFrame > fromFrame && (decided || firstFrame != toFrame || toFrame - fromFrame >= longestFrames)) {
            record(false);
        }
        if (firstFrame != toFrame) {
            lostFrames = firstFrame - toFrame;
            fromFrame = firstFrame;
        }
        toFrame = firstFrame + frames;
    }

    /** Comes before the pipeline takes a blanked frame of that block, once it has finished the frames before. */
    void blank(long frame) {
        if (runs > 0 && fromFrame + runOffsets[runs - 1] + runFrames[runs - 1] == frame) {
            runFrames[runs - 1]++;
            return;
        }
        if (runs == MAX_RUNS) {
            long blockEndFrame = toFrame;
            toFrame = frame;
            record(false);
            toFrame = blockEndFrame;
        }
        runOffsets[runs] = (int) (frame - fromFrame);
        runFrames[runs++] = 1;
    }

    /** Ends the stretch with this block, so that a crash leaves no earlier decision that cannot be checked. */
    void decided() {
        decided = true;
    }

    void end() {
        record(true);
    }

    private void record(boolean last) {
        recorder.processed(this, last);
        fromFrame = toFrame;
        lostFrames = 0;
        runs = 0;
        decided = false;
    }
}
