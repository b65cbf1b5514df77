package org.ictus.host.predict;

import java.util.Arrays;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Quality;

/** One window of a predictor's front end, exactly as the core gave it. */
final class Step implements Window {
    private final long frame;
    private final boolean seizure;
    private final char[] levels;
    private final Quality[] qualities;

    Step(FrontEndSpec spec, long frame, Window window, boolean seizure) {
        this.frame = frame;
        this.seizure = seizure;
        this.qualities = new Quality[spec.signal().channels()];
        this.levels = new char[spec.windows().measures().size() * qualities.length];
        Arrays.setAll(qualities, window::quality);
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (char) window.level(i / qualities.length, i % qualities.length);
        }
    }

    /** Where it ended. */
    long frame() {
        return frame;
    }

    /** Whether the detector had a detection open. The labels may say otherwise. */
    boolean seizure() {
        return seizure;
    }

    @Override
    public int level(int measure, int channel) {
        return levels[measure * qualities.length + channel];
    }

    @Override
    public Quality quality(int channel) {
        return qualities[channel];
    }
}
