package org.ictus.host.recording.stored;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Rate;
import org.ictus.host.recording.Recording;

/** When each stored frame was sampled: runs of frames, with gaps between them. Built by one thread, then only read. */
public final class Timeline {
    private static final int MAX_RUNS = 100_000;

    private final Path file;
    private final Rate rate;
    private final long frames;
    private final List<Run> runs = new ArrayList<>(List.of(new Run(0, 0)));

    private record Run(long firstFrame, double startSeconds) {}

    /** With no gap yet. */
    public Timeline(Path file, Rate rate, long frames) {
        this.file = file;
        this.rate = rate;
        this.frames = frames;
        Refusal.unless(frames > 0, file + ": holds no samples; check that it was saved and copied whole.");
        checkLength();
    }

    /** Places {@code frame}, and those after it. A time that would leave no gap changes nothing. */
    public void resume(long frame, double seconds) {
        boolean inOrder = frame > runs.get(runs.size() - 1).firstFrame && frame < frames;
        if (inOrder && (seconds - secondsAt(frame)) * rate.hertz() >= 0.5) {
            Refusal.unless(runs.size() < MAX_RUNS, file + ": has more than " + MAX_RUNS + " gaps; save it in parts.");
            runs.add(new Run(frame, seconds));
            checkLength();
        }
    }

    /** The time of a stored frame, which may lie beyond either end. */
    public double secondsAt(long frame) {
        int found = Collections.binarySearch(runs, new Run(frame, 0), Comparator.comparingLong(Run::firstFrame));
        Run run = runs.get(Math.max(0, found >= 0 ? found : -found - 2));
        return run.startSeconds + (frame - run.firstFrame) / rate.hertz();
    }

    Rate rate() {
        return rate;
    }

    long frames() {
        return frames;
    }

    int runs() {
        return runs.size();
    }

    /** After the last run, the number of frames. */
    long firstFrame(int run) {
        return run < runs.size() ? runs.get(run).firstFrame : frames;
    }

    private void checkLength() {
        if (!(secondsAt(frames) < Recording.MAX_SECONDS)) {
            throw new Refusal(file + ": would last more than ten years; check its rate and its time stamps.");
        }
    }
}
