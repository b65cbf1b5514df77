package org.ictus.device.journal;

import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.ictus.core.detect.Alarm;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.device.loop.Program;

/** Words a pipeline's decisions as a device would journal them, so that a replay can be held against a journal. */
public final class DecisionRecords implements PipelineListener {
    private final Records records = new Records(0);
    private final ObjLongConsumer<Payload> decisions;

    /** @param decisions takes each with its frame */
    public DecisionRecords(Program program, ObjLongConsumer<Payload> decisions) {
        this.decisions = decisions;
        records.program(program);
    }

    /** Whether {@code payload} is of a kind that this gives. */
    public static boolean isDecision(Payload payload) {
        return payload instanceof Payload.Alarm
                || payload instanceof Payload.DetectionEnded
                || payload instanceof Payload.Warning
                || payload instanceof Payload.Sites;
    }

    @Override
    public void alarm(long frame, Alarm cause) {
        add(Kind.ALARM, frame, new Entry().with(cause));
    }

    @Override
    public void detectionEnded(long frame, long lastActiveFrame) {
        add(Kind.DETECTION_ENDED, frame, new Entry().with(0, lastActiveFrame));
    }

    @Override
    public void warning(long frame, int score) {
        add(Kind.WARNING, frame, new Entry().with(0, score));
    }

    @Override
    public void sitesChosen(long frame, int[] sites, int count, boolean found) {
        PackedSites packed = new PackedSites();
        packed.set(sites, count);
        add(Kind.SITES, frame, packed.into(new Entry()).with(0, found ? 1 : 0));
    }

    private void add(Kind kind, long frame, Entry entry) {
        entry.kind = kind;
        entry.frame = frame;
        decisions.accept(Objects.requireNonNull(records.payload(entry)), frame);
    }
}
