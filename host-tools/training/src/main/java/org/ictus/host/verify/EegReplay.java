package org.ictus.host.verify;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.device.journal.EegBlock;
import org.ictus.host.feedback.Feedback;
import org.jspecify.annotations.Nullable;

/** Gives a pipeline the stored frames of one program after another, just as the device's own had them. */
final class EegReplay {
    private final Iterator<EegBlock> blocks;
    private final Feedback.Task task;
    private @Nullable EegBlock block;
    private int[] counts = {};
    private boolean passedAny;

    /** @param task counts bytes */
    EegReplay(Iterator<EegBlock> blocks, Feedback.Task task) {
        this.blocks = blocks;
        this.task = task;
        this.block = blocks.hasNext() ? blocks.next() : null;
    }

    /** Whether no stored EEG is older than what was last asked for. */
    boolean atOldest() {
        return !passedAny;
    }

    /** Whether any EEG of the program is stored after what was last asked for. */
    boolean hasMoreOf(ProgramLog log) {
        return block != null && block.programSeq() == log.seq;
    }

    /** Plays what {@code log} says was taken, and returns the ranges of it that were there, up to the first hole. */
    List<FrameRange> play(ProgramLog log, Pipeline pipeline, int channels) {
        List<FrameRange> played = new ArrayList<>();
        int run = 0;
        for (FrameRange range : log.taken) {
            for (long frame = range.from(); frame < range.to(); ) {
                EegBlock held = holding(log.seq, frame);
                if (held == null || held.channels() != channels) {
                    return played;
                }
                while (run < log.blanked.size() && log.blanked.get(run).to() <= frame) {
                    run++;
                }
                long blankFrom = run < log.blanked.size() ? log.blanked.get(run).from() : Long.MAX_VALUE;
                long end = frame + 1;
                if (frame >= blankFrom) {
                    pipeline.blank(frame);
                } else {
                    end = Math.min(Math.min(range.to(), blankFrom), held.firstFrame() + held.frames());
                    process(pipeline, held, frame, (int) (end - frame));
                }
                FrameRange.append(played, frame, end);
                frame = end;
            }
        }
        return played;
    }

    /** Passes over all that is older. */
    @Nullable
    EegBlock holding(long programSeq, long frame) {
        while (block != null
                && (block.programSeq() < programSeq
                        || (block.programSeq() == programSeq && block.firstFrame() + block.frames() <= frame))) {
            task.advance((long) Short.BYTES * block.counts().length);
            passedAny = true;
            block = blocks.hasNext() ? blocks.next() : null;
        }
        return block != null && block.programSeq() == programSeq && block.firstFrame() <= frame ? block : null;
    }

    private void process(Pipeline pipeline, EegBlock held, long firstFrame, int frames) {
        int samples = frames * held.channels();
        int offset = (int) (firstFrame - held.firstFrame()) * held.channels();
        counts = counts.length < samples ? new int[samples] : counts;
        for (int i = 0; i < samples; i++) {
            counts[i] = held.counts()[offset + i];
        }
        pipeline.process(firstFrame, counts, frames);
    }
}
