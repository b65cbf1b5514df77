package org.ictus.host.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.device.journal.Payload;

/**
 * An event's EEG for drawing. Point {@code i} is at {@code startSeconds + i * stepSeconds} of device time. It is NaN
 * wherever a real or a sham pulse and its blanking fell, and where nothing was stored.
 *
 * @param microvolts an array for each channel: the samples or, where they are too many, the least and the greatest of
 *     each two points' time in turn, so that no spike is lost
 */
public record Clip(List<String> channels, double startSeconds, double stepSeconds, List<float[]> microvolts) {
    public static final int MAX_POINTS = 100_000;

    /** Empty if none of it is stored. */
    static Optional<Clip> read(EventEeg eeg, double fromSeconds, double toSeconds, int maxPoints) {
        Refusal.unlessWithin("the number of points in a clip", maxPoints, 2, MAX_POINTS);
        List<EventEeg.FrameSpan> stored = eeg.stretches(eeg.frameAt(fromSeconds), eeg.frameAt(toSeconds));
        if (stored.isEmpty()) {
            return Optional.empty();
        }
        long first = stored.get(0).first();
        long frames = stored.get(stored.size() - 1).end() - first;
        long binFrames = frames <= maxPoints ? 1 : (frames - 1) / (maxPoints / 2) + 1;
        int binPoints = binFrames == 1 ? 1 : 2;
        Payload.Program program = eeg.program();
        List<float[]> traces = new ArrayList<>();
        for (int channel = 0; channel < program.inputs().size(); channel++) {
            traces.add(new float[(int) ((frames - 1) / binFrames + 1) * binPoints]);
            Arrays.fill(traces.get(channel), Float.NaN);
        }
        double microvoltsPerCount = program.microvoltsPerCount();
        eeg.pieces(first, first + frames).forEachOrdered(piece -> {
            for (long frame = piece.fromFrame(); frame < piece.toFrame(); frame++) {
                int low = (int) ((frame - first) / binFrames) * binPoints;
                for (int channel = 0; channel < traces.size(); channel++) {
                    float value = (float) (microvoltsPerCount * piece.count(frame, channel));
                    widen(traces.get(channel), low, low + binPoints - 1, value);
                }
            }
        });
        double stepSeconds = (double) binFrames / binPoints / program.rateHz();
        return Optional.of(new Clip(program.inputs(), eeg.secondsAt(first), stepSeconds, List.copyOf(traces)));
    }

    private static void widen(float[] trace, int low, int high, float value) {
        trace[low] = Float.isNaN(trace[low]) ? value : Math.min(trace[low], value);
        trace[high] = Float.isNaN(trace[high]) ? value : Math.max(trace[high], value);
    }
}
