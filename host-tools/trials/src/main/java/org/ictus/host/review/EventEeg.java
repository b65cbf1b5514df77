package org.ictus.host.review;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.Payload;
import org.ictus.host.event.JournalGap;
import org.ictus.host.event.ProgramRun;

/**
 * The stored EEG around one event, timed from its alarm, with every train left out, and those gaps in the records that
 * may be {@code hiding} one.
 */
record EventEeg(
        AnimalFolder folder,
        ProgramRun run,
        TrainMask trains,
        List<JournalGap> hiding,
        long alarmFrame,
        double alarmSeconds) {
    /** Consecutive frames of one block, none of them masked. */
    record Piece(EegBlock block, long fromFrame, long toFrame) {
        short count(long frame, int channel) {
            return block.counts()[(int) (frame - block.firstFrame()) * block.channels() + channel];
        }
    }

    Payload.Program program() {
        return run.program();
    }

    long frameAt(double seconds) {
        return alarmFrame + Math.round((seconds - alarmSeconds) * program().rateHz());
    }

    double secondsAt(long frame) {
        return alarmSeconds + (double) (frame - alarmFrame) / program().rateHz();
    }

    /** In order, holding one file of the journal at a time. */
    Stream<Piece> pieces(long fromFrame, long toFrame) {
        return pieces(fromFrame, toFrame, damage -> {});
    }

    boolean damaged(double fromSeconds, double toSeconds) {
        long fromFrame = frameAt(fromSeconds);
        long toFrame = frameAt(toSeconds);
        List<EegBlock> neighbours = new ArrayList<>();
        pieces(fromFrame, toFrame, damage -> neighbours.addAll(damage.neighbours()))
                .forEach(piece -> {});
        return neighbours.stream()
                .anyMatch(block -> block.programSeq() == run.seq()
                        && block.firstFrame() < toFrame
                        && block.firstFrame() + block.frames() > fromFrame);
    }

    private Stream<Piece> pieces(long fromFrame, long toFrame, Consumer<EegBlock.Damage> damaged) {
        try {
            Iterator<EegBlock> blocks = EegBlock.readClipsNear(folder.storage(), run.seq(), fromFrame, damaged);
            int channels = program().inputs().size();
            return Stream.generate(() -> blocks.hasNext() ? blocks.next() : null)
                    .takeWhile(block -> block != null
                            && (block.programSeq() < run.seq()
                                    || (block.programSeq() == run.seq() && block.firstFrame() < toFrame)))
                    .filter(block -> block.programSeq() == run.seq() && block.channels() == channels)
                    .flatMap(block -> clean(block, fromFrame, toFrame).stream());
        } catch (IOException e) {
            throw FileRefusals.cannotRead(folder.state(), e);
        }
    }

    /** The unbroken stretches that {@link #pieces} make up. */
    List<FrameSpan> stretches(long fromFrame, long toFrame) {
        List<FrameSpan> spans = new ArrayList<>();
        pieces(fromFrame, toFrame).forEachOrdered(piece -> {
            int last = spans.size() - 1;
            long first = last >= 0 && spans.get(last).end() == piece.fromFrame
                    ? spans.remove(last).first()
                    : piece.fromFrame;
            spans.add(new FrameSpan(first, piece.toFrame));
        });
        return spans;
    }

    /** From {@code first} up to {@code end}. */
    record FrameSpan(long first, long end) {}

    private List<Piece> clean(EegBlock block, long fromFrame, long toFrame) {
        long from = Math.max(fromFrame, block.firstFrame());
        long to = Math.min(Math.min(toFrame, trains.knownFrames()), block.firstFrame() + block.frames());
        List<Piece> pieces = new ArrayList<>();
        if (from < to) {
            BitSet mask = trains.mask(from, to);
            for (JournalGap gap : hiding) {
                long first = Math.max(from, frameAt(gap.fromSeconds()) - trains.framesBefore() - 1);
                long end = Math.min(to, frameAt(gap.toSeconds()) + trains.framesAfter());
                if (first < end) {
                    mask.set((int) (first - from), (int) (end - from));
                }
            }
            mask.set((int) (to - from));
            for (int at = mask.nextClearBit(0); at < to - from; at = mask.nextClearBit(mask.nextSetBit(at))) {
                pieces.add(new Piece(block, from + at, from + mask.nextSetBit(at)));
            }
        }
        return pieces;
    }
}
