package org.ictus.device.attention;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.loop.Glance;
import org.ictus.device.loop.Session;
import org.ictus.hal.FrameTime;

/** Holds one session's last ten minutes of background against its image's, from a window at each reading. */
final class BackgroundCheck {
    private static final int SECONDS = 600;
    private static final int WINDOWS = (int) (SECONDS * FrameTime.NANOS_PER_SECOND / Attention.READING_NANOS);
    /** A detection may start again, and filters ring after a train. */
    private static final int SETTLE_SECONDS = 5;

    private final Session session;
    private final TrainedBackground trained;
    private final Deque<int[]> windows = new ArrayDeque<>();
    private final long settleFrames;
    private long lastFrame;

    BackgroundCheck(Session session) {
        PipelineSpec spec = session.program().pipeline();
        this.session = session;
        this.trained = new TrainedBackground(spec);
        this.settleFrames = (long) SETTLE_SECONDS * spec.signal().converter().rateHz()
                + (long) spec.windows().windowSteps() * spec.frontEnd().stepFrames();
    }

    Session session() {
        return session;
    }

    /** Takes the latest window, unless a seizure or a train is near. A sham counts as one, so no arm shows. */
    Optional<String> read() {
        Glance glance = session.glance();
        long frame = glance.frame();
        int[] levels = trained.levelsOf(glance.window());
        if (frame == lastFrame
                || glance.trainEndFrame() > frame - settleFrames
                || !glance.detectionsFrom(frame - settleFrames).isEmpty()) {
            return Optional.empty();
        }
        lastFrame = frame;
        windows.add(levels);
        if (windows.size() > WINDOWS) {
            windows.remove();
        }
        return windows.size() < WINDOWS
                ? Optional.empty()
                : trained.mismatch(trained.medians(windows, WINDOWS / 2), SECONDS);
    }
}
