package org.ictus.host.demo;

import java.util.Arrays;
import java.util.List;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingSource;
import org.ictus.host.report.Series;
import org.ictus.host.report.TimePlot;

/** Draws a short piece of a signal. */
final class ExcerptPlot {
    private ExcerptPlot() {}

    /**
     * A plot from one time to another with a lane for each channel. Frames that the recording lacks are left blank.
     *
     * @param startSeconds the time of the recording's frame 0
     */
    static TimePlot plot(
            Recording recording, List<String> names, int rateHz, double startSeconds, double from, double to) {
        long firstFrame = (long) ((from - startSeconds) * rateHz);
        double[][] lanes = new double[names.size()][(int) ((to - from) * rateHz)];
        Arrays.stream(lanes).forEach(lane -> Arrays.fill(lane, Double.NaN));
        double[] block = new double[rateHz * lanes.length];
        try (SignalSource source = RecordingSource.open(recording, names, rateHz, null)) {
            long next = source.nextFrame();
            for (; next != SignalSource.END && next < firstFrame + lanes[0].length; next = source.nextFrame()) {
                int frames = source.read(block, rateHz);
                long end = Math.min(next + frames, firstFrame + lanes[0].length);
                for (long frame = Math.max(next, firstFrame); frame < end; frame++) {
                    for (int channel = 0; channel < lanes.length; channel++) {
                        lanes[channel][(int) (frame - firstFrame)] =
                                block[(int) (frame - next) * lanes.length + channel];
                    }
                }
            }
        }
        TimePlot plot = new TimePlot(from, to);
        for (int channel = 0; channel < lanes.length; channel++) {
            plot.eeg(names.get(channel), new Series(from, rateHz, lanes[channel]));
        }
        return plot;
    }
}
