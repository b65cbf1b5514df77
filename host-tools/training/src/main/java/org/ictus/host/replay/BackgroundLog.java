package org.ictus.host.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.attention.TrainedBackground;
import org.ictus.device.units.Units;

/** Holds a recording's background against the image's, ten minutes at a time, and keeps the first mismatch. */
final class BackgroundLog {
    private static final int JUDGED_SECONDS = 600;
    /** The seconds around a seizure are no measure of an electrode. */
    private static final int LEAST_SECONDS = 60;

    private final TrainedBackground trained;
    private final Units units;
    private final int stepsPerWindow;
    private final int frozenSteps;
    private final List<int[]> windows = new ArrayList<>();
    private long steps;
    private long detectingSteps;
    private double fromSeconds;
    private Optional<String> mismatch = Optional.empty();

    BackgroundLog(PipelineSpec spec) {
        this.trained = new TrainedBackground(spec);
        this.units = new Units(spec.frontEnd());
        this.stepsPerWindow = Math.max(1, units.steps(1));
        this.frozenSteps =
                Math.max(units.steps(JUDGED_SECONDS), spec.detector().decision().frozenSteps());
    }

    /** A detection counts as background once the detector too takes it for a lasting change. */
    void step(long frame, Window window, boolean detecting) {
        detectingSteps = detecting ? detectingSteps + 1 : 0;
        if (mismatch.isEmpty() && (!detecting || detectingSteps > frozenSteps) && steps++ % stepsPerWindow == 0) {
            windows.add(trained.levelsOf(window));
            if (windows.size() >= windowsIn(JUDGED_SECONDS)) {
                judge();
                fromSeconds = units.seconds(frame);
            }
        }
    }

    /** A sentence for the user, at the end of the recording. */
    Optional<String> finish() {
        // After whole stretches a short rest is not judged alone, as it may be one bout of grooming.
        if (mismatch.isEmpty() && (fromSeconds == 0 || windows.size() >= windowsIn(TrainedBackground.STEADY_SECONDS))) {
            judge();
        }
        return mismatch;
    }

    private void judge() {
        String when = fromSeconds == 0 ? "" : "from about " + Math.round(fromSeconds) + " s, ";
        mismatch = trained.mismatch(
                        trained.medians(windows, Math.max(windowsIn(LEAST_SECONDS), windows.size() / 2)),
                        windows.size() * stepsPerWindow * units.stepSeconds())
                .map(sentence -> when + sentence);
        windows.clear();
    }

    private int windowsIn(int seconds) {
        return units.steps(seconds) / stepsPerWindow;
    }
}
