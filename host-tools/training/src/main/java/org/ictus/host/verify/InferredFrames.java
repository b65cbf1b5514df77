package org.ictus.host.verify;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ictus.core.Refusal;
import org.ictus.core.therapy.Blanker;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Prompt;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.therapy.TherapyFile;
import org.jspecify.annotations.Nullable;

/**
 * Works out which frames a program took and blanked, where its journal has no {@code processed} records. The frames
 * come from the EEG, with each gap matched to a fault, and the blanking from the plan of each train. That is exact
 * unless a pulse was put back, or the converter's clock drifted.
 */
final class InferredFrames {
    /** A program's end is timed by the record after it. */
    private static final double END_TOLERANCE_SECONDS = 1;

    private final NavigableMap<Long, List<FrameRange>> stored = new TreeMap<>();
    private final @Nullable Profile givenProfile;

    InferredFrames(Iterator<EegBlock> blocks, @Nullable Profile givenProfile) {
        this.givenProfile = givenProfile;
        blocks.forEachRemaining(block -> FrameRange.append(
                stored.computeIfAbsent(block.programSeq(), seq -> new ArrayList<>()),
                block.firstFrame(),
                block.firstFrame() + block.frames()));
    }

    boolean hasEeg(ProgramLog log) {
        return stored.containsKey(log.seq);
    }

    /** Fills in {@code log}, and says whether that reaches its end. */
    boolean fill(ProgramLog log, int stepFrames) {
        List<FrameRange> ranges = stored.getOrDefault(log.seq, List.of());
        if (ranges.isEmpty() || !startsWhole(log, ranges.get(0).from())) {
            return false;
        }
        log.taken.add(ranges.get(0));
        for (int gap = 0; gap < Math.min(ranges.size() - 1, log.overruns.size()); gap++) {
            if (ranges.get(gap + 1).from() - ranges.get(gap).to() != log.overruns.get(gap)) {
                break;
            }
            log.taken.add(ranges.get(gap + 1));
        }
        if (!log.trains.isEmpty()) {
            blank(log, stepFrames);
        }
        long end = log.taken.get(log.taken.size() - 1).to();
        return log.taken.size() == ranges.size()
                && log.decisions.stream().allMatch(decision -> decision.frame() <= end)
                && log.endSeconds - log.secondsAt(end) < END_TOLERANCE_SECONDS;
    }

    /** A converter starts at frame 0, or runs on from the program before. */
    private boolean startsWhole(ProgramLog log, long firstFrame) {
        Map.Entry<Long, List<FrameRange>> before = stored.lowerEntry(log.seq);
        return firstFrame == 0
                || (before != null
                        && before.getValue().get(before.getValue().size() - 1).to() == firstFrame);
    }

    private void blank(ProgramLog log, int stepFrames) {
        String therapy = Objects.requireNonNull(log.program).therapy();
        Blanker blanker = new Blanker(
                TherapyFile.parse("the journal's therapy", therapy).therapy(),
                1000L * profile(log).limits().latenessMicros());
        for (int i = 0; i < log.trains.size(); i++) {
            blanker.plan(((Payload.Train) log.trains.get(i).payload()).startNanos());
            long next = i + 1 < log.trains.size() ? plannedAt(log, i + 1, stepFrames) : Long.MAX_VALUE;
            for (long frame = plannedAt(log, i, stepFrames);
                    frame < next && blanker.reaches(log.nanosAt(frame));
                    frame++) {
                if (blanker.blanks(log.nanosAt(frame), log.nanosAt(frame + 1))) {
                    FrameRange.append(log.blanked, frame, frame + 1);
                }
            }
        }
    }

    /** All but a test are planned at the end of a step, a little before they are recorded. */
    private static long plannedAt(ProgramLog log, int train, int stepFrames) {
        JournalRecord record = log.trains.get(train);
        long firstStep = log.taken.stream()
                .mapToLong(FrameRange::from)
                .filter(from -> from <= record.frame())
                .max()
                .orElse(record.frame());
        boolean test = ((Payload.Train) record.payload()).askedBy(Prompt.TEST);
        return test ? record.frame() : record.frame() - (record.frame() - firstStep) % stepFrames;
    }

    private Profile profile(ProgramLog log) {
        try {
            return givenProfile != null ? givenProfile : Profiles.load(log.profile);
        } catch (Refusal unknown) {
            throw new Refusal("this journal does not record which frames were blanked, and working that out needs the"
                    + " device's profile, " + log.profile + "; give its file with --profile.");
        }
    }
}
