package org.ictus.host.event;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Prompt;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a journal's records, taken in order, into detections and trains, and says which detections are one event.
 * Each is handed on as it begins, and is complete once the journal has been read.
 */
public final class EventBuilder {
    /** Long enough for a detector to recover from a train's blanking and raise a new alarm. */
    public static final double JOIN_SECONDS = 10;

    /** The faults after which the detector cannot tell whether a seizure goes on. */
    private static final Fault[] BLINDING = {
        Fault.ADC_STALL, Fault.ADC_OVERRUN, Fault.ELECTRODE_LOST, Fault.SIGNAL_ENDED, Fault.EXCEPTION
    };

    /** A fault is timed by the clock and a detection by its frames, so the two may be recorded this far apart. */
    private static final double SKEW_SECONDS = 1;

    private final Consumer<JournalDetection> detections;
    private final Consumer<JournalTrain> trains;
    private final Set<String> flaggedChannels = new HashSet<>();
    private ProgramRun run = ProgramRun.UNKNOWN;
    private @Nullable JournalDetection last;
    private @Nullable JournalTrain lastTrain;
    private boolean trainRunning;
    private double sightLostSeconds = Double.NEGATIVE_INFINITY;

    public EventBuilder(Consumer<JournalDetection> detections, Consumer<JournalTrain> trains) {
        this.detections = detections;
        this.trains = trains;
    }

    public void add(JournalRecord record) {
        Payload payload = record.payload();
        followTrain(record);
        if (last != null && last.open && !(payload instanceof Payload.Pulse)) {
            // Only one arm has pulses, so they must not move an end.
            last.endSeconds = Math.max(last.endSeconds, record.seconds());
        }
        if (payload instanceof Payload.Boot || payload instanceof Payload.Shutdown) {
            startRun(ProgramRun.UNKNOWN, record.seconds());
        } else if (payload instanceof Payload.Program program) {
            startRun(new ProgramRun(record.seq(), program), record.seconds());
        } else if (payload instanceof Payload.Faulted fault && fault.is(BLINDING)) {
            loseSight(record.seconds());
        } else if (payload instanceof Payload.Quality quality) {
            flaggedChannels.remove(quality.channel());
            flaggedChannels.addAll(quality.good() ? List.of() : List.of(quality.channel()));
        } else if (payload instanceof Payload.Alarm cause) {
            long event = last != null && last.reaches(record.seconds()) ? last.event() : record.nanos() / 1_000_000;
            last = new JournalDetection(record, cause, run, event);
            detections.accept(last);
        } else if (last != null) {
            followDetection(last, record);
        }
    }

    /** The program that the last record belongs to. */
    public ProgramRun run() {
        return run;
    }

    public boolean detecting() {
        return last != null && last.open;
    }

    private void followTrain(JournalRecord record) {
        Payload payload = record.payload();
        if (payload instanceof Payload.Train plan) {
            lastTrain = new JournalTrain(record, plan, run);
            trainRunning = true;
            trains.accept(lastTrain);
        } else if (lastTrain == null || payload instanceof Payload.Boot) {
            trainRunning = false;
        } else if (payload instanceof Payload.TrainRefused refused && refused.episode() != null) {
            lastTrain.refusedRepeats++;
        } else if (trainRunning && payload instanceof Payload.TrainEnded end) {
            lastTrain.end(end, record.seconds());
            trainRunning = false;
        } else if (trainRunning) {
            lastTrain.linePulses += payload instanceof Payload.Pulse ? 1 : 0;
            lastTrain.endSeconds = Math.max(lastTrain.endSeconds, record.seconds());
        }
    }

    /** A warning's train may come hours after the last detection, and is no part of it. */
    private void followDetection(JournalDetection detection, JournalRecord record) {
        Payload payload = record.payload();
        if (payload instanceof Payload.DetectionEnded end) {
            double lastActive = record.seconds() - end.quietSeconds();
            detection.endSeconds = Math.max(detection.record().seconds(), lastActive);
            detection.open = false;
            detection.endSeen = sightLostSeconds < lastActive - SKEW_SECONDS
                    && !flaggedChannels.contains(detection.cause().channel());
        } else if (payload instanceof Payload.Train plan && plan.askedBy(Prompt.ALARM)) {
            detection.trains.add(Objects.requireNonNull(lastTrain));
        } else if (payload instanceof Payload.TrainRefused refused
                && refused.askedBy(Prompt.ALARM)
                && detection.refused.isEmpty()) {
            detection.refused = refused.cause();
        }
    }

    private void startRun(ProgramRun next, double seconds) {
        loseSight(seconds);
        last = null;
        flaggedChannels.clear();
        run = next;
    }

    /** An end that the signal did not outlast may have been only a pause. */
    private void loseSight(double seconds) {
        sightLostSeconds = seconds;
        if (last != null) {
            last.endSeen &= !last.reaches(seconds);
        }
    }
}
