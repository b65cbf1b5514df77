package org.ictus.device.journal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ictus.device.loop.RecentFrames;
import org.ictus.device.loop.Session;
import org.ictus.device.profile.JournalSettings;

/** Copies one session's raw frames to the store: around its alarms and trains, and all of them if so set. */
final class EegTap {
    /** Keeps every array that the writer makes small; see {@link RecentFrames}. */
    static final int MAX_BLOCK_SAMPLES = 1 << 15;

    private final RecentFrames recent;
    private final long programSeq;
    private final int channels;
    private final int rateHz;
    private final int blockFrames;
    /** Used again for every whole block, since garbage brings the collector's pauses. */
    private final short[] counts;

    private final JournalSettings settings;
    private final BiConsumer<Segments, EegBlock> store;
    private long nextContinuousFrame;
    private long nextClipFrame;
    private long clipEndFrame;
    private boolean detecting;
    private boolean treating;

    EegTap(Session session, long programSeq, JournalSettings settings, BiConsumer<Segments, EegBlock> store) {
        this.recent = session.recent();
        this.programSeq = programSeq;
        this.channels = session.adc().channels();
        this.rateHz = session.program().pipeline().signal().converter().rateHz();
        this.blockFrames = Math.min(rateHz, MAX_BLOCK_SAMPLES / channels);
        this.counts = new short[blockFrames * channels];
        this.settings = settings;
        this.store = store;
    }

    /** Opens, lengthens or closes the clip. Events that overlap share one. */
    void see(Entry entry) {
        if (entry.kind == Kind.ALARM || entry.kind == Kind.TRAIN) {
            long wantedFrame = entry.frame - (long) settings.clipBeforeSeconds() * rateHz;
            if (wantedFrame > clipLimit()) {
                copyClip(1);
                nextClipFrame = wantedFrame;
            }
        } else if (entry.kind == Kind.DETECTION_ENDED || entry.kind == Kind.TRAIN_ENDED) {
            clipEndFrame = Math.max(clipEndFrame, entry.frame + (long) settings.clipAfterSeconds() * rateHz);
        }
        detecting = entry.kind == Kind.ALARM || (detecting && entry.kind != Kind.DETECTION_ENDED);
        treating = entry.kind == Kind.TRAIN || (treating && entry.kind != Kind.TRAIN_ENDED);
    }

    /** Stores what is ready in blocks of up to a second, and with {@code all} the last part of one too. */
    void copy(boolean all) {
        int leastFrames = all ? 1 : blockFrames;
        copyClip(leastFrames);
        if (settings.continuous()) {
            nextContinuousFrame = copy(Segments.CONTINUOUS, nextContinuousFrame, Long.MAX_VALUE, leastFrames);
        }
    }

    private long clipLimit() {
        return detecting || treating ? Long.MAX_VALUE : clipEndFrame;
    }

    private void copyClip(int leastFrames) {
        nextClipFrame = copy(Segments.CLIPS, nextClipFrame, clipLimit(), leastFrames);
    }

    private long copy(Segments stream, long fromFrame, long limitFrame, int leastFrames) {
        long next = fromFrame;
        while (next < limitFrame && recent.endFrame() >= Math.min(limitFrame, next + leastFrames)) {
            long first = recent.firstHeldFrom(next);
            int frames = recent.copy(first, limitFrame, counts);
            if (frames > 0) {
                short[] held = frames == blockFrames ? counts : Arrays.copyOf(counts, frames * channels);
                store.accept(stream, new EegBlock(programSeq, first, channels, held));
            }
            next = Math.min(limitFrame, first + frames);
        }
        return next;
    }
}
