package org.ictus.host.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.ictus.core.Refusal;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.predict.Entrainment;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.DecisionRecords;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Program;
import org.ictus.host.verify.Verification.Checked;
import org.ictus.host.verify.Verification.Decision;
import org.ictus.host.verify.Verification.Difference;
import org.ictus.host.verify.Verification.Unchecked;
import org.jspecify.annotations.Nullable;

/**
 * Replays each program from its first frame, and compares. A detector's trends remember all that came before, so
 * nothing after a hole in the EEG can be checked until the next program begins.
 *
 * @param images refuses a hash whose image it lacks
 */
record ProgramCheck(EegReplay eeg, InferredFrames inferred, ProgramLogs logs, Function<String, ImageFile> images) {
    private static final String UNTIL_NEXT = ", and the detector's state depends on all since its start.";

    /** EEG reaches the disk within seconds and a record of frames within a minute, so a crash takes less. */
    private static final double LONGEST_TAIL_SECONDS = 120;

    /** Why the check of a program ends. */
    private record Reason(String text, boolean damaged) {
        static Reason damage(String text) {
            return new Reason(text, true);
        }

        static Reason expected(String text) {
            return new Reason(text, false);
        }
    }

    Checked run(ProgramLog log) {
        if (log.program == null) {
            return notAtAll(log, Reason.damage("the record that names its image is damaged."));
        }
        if (!log.framesRecorded && !inferred.hasEeg(log)) {
            eeg.holding(log.seq, 0);
            String why = logs.eegDropped && eeg.atOldest()
                    ? "any continuous EEG that it had was deleted for room; raise budget_mb, or pull sooner."
                    : "no continuous EEG was kept; set continuous_eeg = true in the profile's [journal].";
            return notAtAll(log, Reason.expected(why));
        }
        Program program;
        boolean reachesEnd;
        try {
            program = program(log.program);
            reachesEnd = log.framesRecorded
                    ? !log.chainBroken
                    : inferred.fill(log, program.pipeline().frontEnd().stepFrames());
        } catch (Refusal lacking) {
            return notAtAll(log, Reason.damage(String.valueOf(lacking.getMessage())));
        }
        List<Decision> replayed = new ArrayList<>();
        Pipeline pipeline = new Pipeline(
                program.pipeline(),
                new DecisionRecords(
                        program, (payload, frame) -> replayed.add(new Decision(log.secondsAt(frame), frame, payload))));
        List<FrameRange> played =
                eeg.play(log, pipeline, program.pipeline().signal().inputs().size());
        boolean whole = played.equals(log.taken) && reachesEnd && log.ended;
        if (whole) {
            pipeline.finish();
        } else if (played.isEmpty()) {
            return notAtAll(log, whyNoMore(log, played));
        }
        return compare(log, played, replayed, whole);
    }

    private Program program(Payload.Program started) {
        Program program = Program.monitoring(images.apply(started.image()));
        String own = program.entrainment().map(Entrainment::watchedText).orElse("");
        return started.sites().isEmpty() || started.sites().equals(own) ? program : program.watching(started.sites());
    }

    private Checked compare(ProgramLog log, List<FrameRange> played, List<Decision> replayed, boolean whole) {
        long endFrame = endOf(played);
        Deque<Decision> journalled = new ArrayDeque<>(journalled(log));
        List<Decision> same = new ArrayList<>();
        List<Decision> unrecorded = new ArrayList<>();
        Optional<Difference> difference = Optional.empty();
        for (Decision decision : replayed) {
            Decision next = journalled.peek();
            if (next != null
                    && next.frame() == decision.frame()
                    && next.payload().equals(decision.payload())) {
                same.add(journalled.remove());
            } else if (mayBeLost(log, decision, next)) {
                unrecorded.add(decision);
            } else {
                difference = Optional.of(new Difference(
                        next != null && next.frame() <= decision.frame() ? next : null,
                        next == null || decision.frame() <= next.frame() ? decision : null,
                        blankingInferred(log, decision)));
                break;
            }
        }
        Decision left = journalled.peek();
        // A detection that a gap or a stop ends is timed at the last frame before it.
        if (difference.isEmpty()
                && left != null
                && (whole
                        || left.frame() < endFrame
                        || (left.frame() == endFrame && !(left.payload() instanceof Payload.DetectionEnded)))) {
            difference = Optional.of(new Difference(left, null, blankingInferred(log, left)));
        }
        List<Unchecked> unchecked = doubtful(log, endFrame, unrecorded);
        if (difference.isPresent()) {
            Decision first = difference.get().first();
            unchecked.add(new Unchecked(
                    first.seconds(),
                    log.endSeconds,
                    "it follows a difference.",
                    false,
                    journalled.stream()
                            .filter(each -> each.frame() > first.frame())
                            .toList()));
        } else if (!whole) {
            Reason reason = whyNoMore(log, played);
            unchecked.add(new Unchecked(
                    log.secondsAt(endFrame), log.endSeconds, reason.text(), reason.damaged(), List.copyOf(journalled)));
        }
        long untilFrame = difference.map(each -> each.first().frame()).orElse(endFrame);
        long frames = framesBefore(played, untilFrame);
        Payload.Program started = Objects.requireNonNull(log.program);
        return new Checked(
                started.image(),
                log.startSeconds,
                Math.max(log.endSeconds, log.secondsAt(endFrame)),
                frames,
                (double) frames / started.rateHz(),
                framesBefore(log.blanked, untilFrame),
                played.isEmpty() ? 0 : Math.max(0, untilFrame - played.get(0).from() - frames),
                same,
                difference,
                unchecked);
    }

    private static List<Unchecked> doubtful(ProgramLog log, long endFrame, List<Decision> unrecorded) {
        List<Unchecked> stretches = new ArrayList<>();
        for (FrameRange range : log.doubtful) {
            long more = unrecorded.stream()
                    .filter(each -> each.frame() >= range.from() && each.frame() <= range.to())
                    .count();
            if (range.from() < endFrame) {
                stretches.add(new Unchecked(
                        log.secondsAt(range.from()),
                        log.secondsAt(Math.min(endFrame, range.to())),
                        "records are damaged or lost; decisions of the replay that the journal lacks here: " + more
                                + ".",
                        more > 0,
                        List.of()));
            }
        }
        return stretches;
    }

    /** Whether the journal lacks {@code decision} just where it lacks records. */
    private static boolean mayBeLost(ProgramLog log, Decision decision, @Nullable Decision next) {
        boolean rival = next != null
                && (next.frame() < decision.frame()
                        || (next.frame() == decision.frame()
                                && next.payload().getClass()
                                        == decision.payload().getClass()));
        return !rival
                && log.doubtful.stream()
                        .anyMatch(range -> decision.frame() >= range.from() && decision.frame() <= range.to());
    }

    private static boolean blankingInferred(ProgramLog log, Decision decision) {
        return !log.framesRecorded
                && !log.blanked.isEmpty()
                && log.blanked.get(0).from() < decision.frame();
    }

    private Reason whyNoMore(ProgramLog log, List<FrameRange> played) {
        boolean eegLacks = !log.framesRecorded || !played.equals(log.taken);
        if (!eegLacks && log.chainBroken) {
            return Reason.damage("a record of which frames were taken is damaged or lost" + UNTIL_NEXT);
        }
        eeg.holding(log.seq, endOf(played));
        if (played.isEmpty() && logs.eegDropped && eeg.atOldest()) {
            return Reason.expected("the start of its continuous EEG was deleted for room" + UNTIL_NEXT);
        }
        if (eegLacks && !log.storeFailure.isEmpty()) {
            return Reason.expected("continuous EEG could not be stored (" + log.storeFailure + ")" + UNTIL_NEXT);
        }
        boolean longTail = log.endSeconds - log.secondsAt(endOf(played)) > LONGEST_TAIL_SECONDS;
        // Without a record of its frames, a program's first minute may have EEG that cannot be placed yet.
        boolean hole = eeg.hasMoreOf(log) && (log.framesRecorded || !played.isEmpty());
        if (log.ended || (eegLacks && (hole || longTail))) {
            return Reason.damage("continuous EEG is damaged or missing here" + UNTIL_NEXT);
        }
        return Reason.expected(
                logs.all.get(logs.all.size() - 1).equals(log)
                        ? "the journal or its EEG ends here: the device is still running, or did not shut down."
                        : "the device stopped without shutting down, and what it saw last was not stored.");
    }

    private static Checked notAtAll(ProgramLog log, Reason reason) {
        return new Checked(
                log.program == null ? "" : log.program.image(),
                log.startSeconds,
                log.endSeconds,
                0,
                0,
                0,
                0,
                List.of(),
                Optional.empty(),
                List.of(new Unchecked(
                        log.startSeconds, log.endSeconds, reason.text(), reason.damaged(), journalled(log))));
    }

    private static List<Decision> journalled(ProgramLog log) {
        return log.decisions.stream()
                .map(record -> new Decision(record.seconds(), record.frame(), record.payload()))
                .toList();
    }

    private static long endOf(List<FrameRange> ranges) {
        return ranges.isEmpty() ? 0 : ranges.get(ranges.size() - 1).to();
    }

    private static long framesBefore(List<FrameRange> ranges, long frame) {
        return ranges.stream()
                .mapToLong(range -> Math.max(0, Math.min(frame, range.to()) - range.from()))
                .sum();
    }
}
