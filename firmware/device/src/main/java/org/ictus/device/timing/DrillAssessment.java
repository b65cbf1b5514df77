package org.ictus.device.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ictus.core.Refusal;
import org.ictus.core.safety.Limits;
import org.ictus.core.safety.Veto;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.Words;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.profile.Profile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.FrameTime;
import org.ictus.hal.linux.Doctor.Finding;
import org.ictus.hal.linux.Doctor.Status;

/** Says what a drill's delays mean for a rig. */
final class DrillAssessment {
    static final String IMAGE = "image";

    private static final double TAIL_PERCENT = 99.9;
    /** The loop starts no block this close to an edge, so one that takes longer can make a pulse late. */
    private static final long TAIL_NANOS = 1_000_000;

    private static final String QUIETER = "# mend any warning above, and stop other programs";
    private static final String LIGHTER = "# train with fewer --channels, a lower --rate or a lighter --method";

    private DrillAssessment() {}

    /** Whether {@code record} tells of a train that the line never saw, or saw only part of. */
    static boolean isMishap(JournalRecord record) {
        return record.payload() instanceof Payload.Faulted
                || record.payload() instanceof Payload.TrainRefused
                || (record.payload() instanceof Payload.TrainEnded end
                        && end.cut().equals(Words.of(Veto.LATE)));
    }

    static List<Finding> of(Stopwatch watch, Delays floor, Set<String> mishaps, Profile rig) {
        long tailNanos = Math.max(TAIL_NANOS, 2 * floor.nanosAt(TAIL_PERCENT));
        // A rig that only records has no pulse to be late with.
        long latenessNanos = rig.limits().outputs().isEmpty()
                ? Long.MAX_VALUE
                : 1000L * rig.limits().latenessMicros();
        long blockNanos =
                FrameTime.nanosAfter(rig.blockFrames(), rig.converter().rateHz());
        boolean keepsUp = watch.lostFrames() == 0
                && watch.blocks().count() > 0
                && watch.blocks().nanosAt(50) < blockNanos + floor.nanosAt(50);
        List<Finding> findings = new ArrayList<>();
        findings.add(judge("bare timer", floor, floor.nanosAt(TAIL_PERCENT) <= TAIL_NANOS, QUIETER));
        findings.add(judge(
                "frame to result",
                watch.blocks(),
                watch.blocks().nanosAt(TAIL_PERCENT) <= tailNanos,
                QUIETER + "; or " + LIGHTER.substring(2)));
        findings.add(judge(
                "decision to line",
                watch.trains(),
                watch.trains().count() > 0 && watch.trains().nanosAt(100) <= tailNanos,
                QUIETER));
        boolean edgesKept = watch.edges().nanosAt(100) <= latenessNanos;
        findings.add(judge(
                "pulse edges", watch.edges(), edgesKept, QUIETER + "; a pulse later than lateness_ms ends its train"));
        mishaps.stream()
                .findFirst()
                .ifPresent(first -> findings.add(new Finding(
                        "trains",
                        Status.WARNING,
                        "not all were delivered (" + first + ")",
                        QUIETER + "; 'unrecorded' means a slow disk")));
        boolean punctual = findings.stream().allMatch(finding -> finding.status() == Status.OK);
        if (!keepsUp) {
            findings.add(new Finding(
                    IMAGE,
                    Status.FAILED,
                    "does not fit: the loop falls behind, and lost " + watch.lostFrames() + " frames",
                    LIGHTER));
        } else if (punctual) {
            findings.add(new Finding(IMAGE, Status.OK, "fits, and no frame was lost", ""));
        } else {
            findings.add(new Finding(IMAGE, Status.WARNING, "fits, and no frame was lost, but pulses may be late", ""));
        }
        return findings;
    }

    /**
     * Judges a therapy as a device would that had been told of the measured error, or of the profile's if that is
     * worse.
     */
    static List<Finding> ofEdgeError(long measuredNanos, TherapyFile therapy, Limits limits) {
        int measuredMicros = (int) (measuredNanos / 1000 + 1);
        boolean understated = measuredMicros > limits.edgeErrorMicros().orElse(0);
        List<Finding> findings = new ArrayList<>();
        // A stimulator that times its own pulses is not hurt by a late edge.
        if (limits.outputs().contains(Therapy.Output.PULSES)) {
            findings.add(new Finding(
                    "edge error",
                    understated ? Status.WARNING : Status.OK,
                    "at most " + measuredMicros + " µs, without the write to the line",
                    understated ? "edge_error_us = " + measuredMicros + "  # in the profile's [stimulator]" : ""));
        }
        if (therapy.therapy().mode() != Therapy.Mode.MONITOR) {
            findings.add(judge(therapy, limits, measuredMicros));
        }
        return findings;
    }

    private static Finding judge(TherapyFile therapy, Limits limits, int measuredMicros) {
        try {
            Optional<String> remark = therapy.clearFor(limits).remark();
            therapy.clearFor(limits.withEdgeError(measuredMicros));
            return new Finding("therapy", Status.OK, remark.orElse("keeps the limits, with room for late edges"), "");
        } catch (Refusal refusal) {
            return new Finding("therapy", Status.FAILED, String.valueOf(refusal.getMessage()), "");
        }
    }

    private static Finding judge(String name, Delays delays, boolean good, String mend) {
        return new Finding(name, good ? Status.OK : Status.WARNING, delays.toString(), good ? "" : mend);
    }
}
