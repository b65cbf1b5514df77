package org.ictus.host.event;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ictus.device.journal.JournalReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Prompt;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a journal's records, taken in order, into detections and trains, and says which detections are one event.
 * Each is handed on as it begins, and is complete once the journal has been read.
 *
 * <p>Damage costs only what it hit. A detection that is open at a gap is censored, and never joined to the next. What
 * follows a lost alarm is given to no other detection.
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

    private static final int LISTED_GAPS = 3;

    private final Consumer<JournalDetection> detections;
    private final Consumer<JournalTrain> trains;
    private final Set<String> flaggedChannels = new HashSet<>();
    private final List<JournalGap> gaps = new ArrayList<>();
    private final Set<JournalDetection> interrupted = new HashSet<>();
    private ProgramRun run = ProgramRun.UNKNOWN;
    private @Nullable JournalDetection last;
    private @Nullable JournalTrain lastTrain;
    private final List<JournalTrain> doubtfulTrains = new ArrayList<>();
    private long lastSeq;
    private long lastFrame;
    private boolean gapSinceFrame;

    /** Of the last record that was no pulse. */
    private double pulseFreeSeconds;

    private boolean trainRunning;
    private boolean gapSinceEnd;
    private int lostAlarms;
    private int withoutProgram;
    private double sightLostSeconds = Double.NEGATIVE_INFINITY;

    public EventBuilder(Consumer<JournalDetection> detections, Consumer<JournalTrain> trains) {
        this.detections = detections;
        this.trains = trains;
    }

    public void add(JournalRecord record) {
        Payload payload = record.payload();
        long missing = record.seq() - lastSeq - 1;
        // What the device could not write may have been any number of records, and has no exact place.
        missing += payload instanceof Payload.RecordsLost lost ? Math.max(2, lost.count()) : 0;
        if (missing > 0) {
            interrupt(new JournalGap(pulseFreeSeconds, record, missing));
        }
        lastSeq = record.seq();
        pulseFreeSeconds = payload instanceof Payload.Pulse ? pulseFreeSeconds : record.seconds();
        if (!gaps.isEmpty()) {
            gaps.get(gaps.size() - 1).see(record);
        }
        followFrames(record);
        followTrain(record);
        if (last != null && last.open && !last.interrupted() && !(payload instanceof Payload.Pulse)) {
            // Only one arm has pulses, so they must not move an end.
            last.endSeconds = Math.max(last.endSeconds, record.seconds());
        }
        if (payload instanceof Payload.Boot || payload instanceof Payload.Shutdown) {
            startRun(ProgramRun.UNKNOWN, record.seconds());
        } else if (payload instanceof Payload.Program program) {
            startRun(new ProgramRun(record.seq(), program), record.seconds());
        } else if (payload instanceof Payload.Heartbeat beat) {
            heartbeat(beat);
        } else if (payload instanceof Payload.Faulted fault && fault.is(BLINDING)) {
            loseSight(record.seconds());
        } else if (payload instanceof Payload.Quality quality) {
            flaggedChannels.remove(quality.channel());
            flaggedChannels.addAll(quality.good() ? List.of() : List.of(quality.channel()));
        } else if (payload instanceof Payload.Alarm cause) {
            alarm(record, cause);
        } else if (gapSinceEnd && !detecting() && followsAlarm(payload)) {
            alarmLost();
        } else if (last != null && !last.cutOff()) {
            followDetection(last, record);
        } else if (last != null && payload instanceof Payload.DetectionEnded) {
            last.open = false;
        }
    }

    /** Oldest first. */
    public List<JournalGap> gaps() {
        return List.copyOf(gaps);
    }

    /**
     * What {@code damage} to the journal that has been read cost, in sentences; or nothing.
     *
     * @param blind leaves out how many records are lost, and where: only one arm has many in a second
     */
    public String losses(JournalReader.Damage damage, boolean blind) {
        List<String> sentences = new ArrayList<>();
        if (damage.restoredRecords() > 0) {
            sentences.add("Damaged records that were restored from the journal's own copies or checksums: "
                    + damage.restoredRecords() + ".");
        }
        if (damage.missingRecords() > 0 || !gaps.isEmpty()) {
            long between = gaps.stream().mapToLong(gap -> gap.records).sum();
            List<String> places = gaps.stream()
                    .limit(LISTED_GAPS)
                    .map(gap -> "before " + gap.place())
                    .collect(Collectors.toCollection(ArrayList::new));
            places.addAll(
                    gaps.size() > LISTED_GAPS
                            ? List.of("in " + (gaps.size() - LISTED_GAPS) + " more places")
                            : List.of());
            places.addAll(damage.missingRecords() > between ? List.of("at the end") : List.of());
            long records = Math.max(between, damage.missingRecords());
            String number = (damage.missingRecords() > between ? "At least " : "")
                    + records
                    + (records == 1 ? " record is" : " records are");
            sentences.add(
                    blind
                            ? "Records are damaged or missing."
                            : number + " damaged or missing, " + String.join(", ", places) + ".");
        }
        if (damage.endMissing()) {
            sentences.add("The last records are missing, since the EEG goes on after them.");
        }
        count(
                "Detections that a gap censors",
                interrupted.stream().filter(JournalDetection::interrupted).count(),
                sentences);
        double unseenSeconds = gaps.stream()
                .filter(JournalGap::wide)
                .mapToDouble(gap -> gap.toSeconds() - gap.fromSeconds())
                .sum();
        count("Seconds in which whole events may be lost", Math.round(unseenSeconds), sentences);
        count("Detections that lost their alarm, and are left out", lostAlarms, sentences);
        count(
                "Trains that lost their record, and count towards no event",
                gaps.stream().filter(gap -> gap.tookTrain).count(),
                sentences);
        count(
                "Trains whose dose may be counted too low",
                blind
                        ? 0
                        : doubtfulTrains.stream()
                                .distinct()
                                .filter(JournalTrain::doseUnknown)
                                .count(),
                sentences);
        count(
                "Detections whose program is not known, which have no EEG and join no comparison",
                withoutProgram,
                sentences);
        return String.join(" ", sentences);
    }

    /** The program that the last record belongs to. */
    public ProgramRun run() {
        return run;
    }

    public boolean detecting() {
        return last != null && last.open;
    }

    private static void count(String what, long count, List<String> sentences) {
        if (count > 0) {
            sentences.add(what + ": " + count + ".");
        }
    }

    private void interrupt(JournalGap gap) {
        gaps.add(gap);
        gapSinceEnd = true;
        gapSinceFrame = true;
        if (trainRunning && lastTrain != null) {
            trainRunning = lastTrain.outlasts(gap);
            doubtfulTrains.add(lastTrain);
        }
        if (last != null && (last.open || (gap.wide() && last.reaches(gap.fromSeconds())))) {
            censor(last, gap);
        }
    }

    /** If the frames go back after a gap, it held a restart, and the old program is over. */
    private void followFrames(JournalRecord record) {
        if (record.frame() > 0) {
            if (gapSinceFrame
                    && record.frame() < lastFrame - SKEW_SECONDS * run.program().rateHz()) {
                startRun(ProgramRun.UNKNOWN, record.seconds());
            }
            lastFrame = record.frame();
            gapSinceFrame = false;
        }
    }

    private void censor(JournalDetection detection, JournalGap gap) {
        detection.gaps.add(gap);
        interrupted.add(detection);
    }

    private void heartbeat(Payload.Heartbeat beat) {
        if (beat.badChannels() != null) {
            flaggedChannels.clear();
            flaggedChannels.addAll(beat.badChannels());
        }
        // A journal without copies can lose the record of a flash, and the old program's would then be believed.
        if (!gaps.isEmpty()
                && !beat.program().isEmpty()
                && !beat.program().equals(run.program().program())) {
            run = ProgramRun.UNKNOWN;
        }
    }

    private void alarm(JournalRecord record, Payload.Alarm cause) {
        long event = last != null && !last.interrupted() && last.reaches(record.seconds())
                ? last.event()
                : record.nanos() / 1_000_000;
        last = new JournalDetection(record, cause, run, event);
        gapSinceEnd = false;
        withoutProgram += run.equals(ProgramRun.UNKNOWN) ? 1 : 0;
        detections.accept(last);
    }

    private static boolean followsAlarm(Payload payload) {
        return payload instanceof Payload.DetectionEnded
                || (payload instanceof Payload.Train plan && plan.askedBy(Prompt.ALARM) && plan.repeat() == 0)
                || (payload instanceof Payload.TrainRefused refused
                        && refused.askedBy(Prompt.ALARM)
                        && refused.episode() == null);
    }

    /** If that alarm would have joined the event before, that event's end is not known. */
    private void alarmLost() {
        JournalGap gap = gaps.get(gaps.size() - 1);
        if (last != null && last.reaches(gap.toSeconds())) {
            censor(last, gap);
        }
        last = null;
        gapSinceEnd = false;
        lostAlarms++;
    }

    private void followTrain(JournalRecord record) {
        Payload payload = record.payload();
        if (payload instanceof Payload.Train plan) {
            startTrain(new JournalTrain(record, plan, run));
        } else if (!trainRunning
                && !gaps.isEmpty()
                && (payload instanceof Payload.Pulse || payload instanceof Payload.TrainEnded)) {
            gaps.get(gaps.size() - 1).tookTrain = true;
            startTrain(JournalTrain.unplanned(record, run));
        }
        if (lastTrain == null || payload instanceof Payload.Boot) {
            trainRunning = false;
        } else if (payload instanceof Payload.TrainRefused refused && refused.episode() != null) {
            lastTrain.refusedRepeats++;
        } else if (trainRunning && payload instanceof Payload.TrainEnded end) {
            lastTrain.end(end, record.seconds());
            trainRunning = false;
        } else if (trainRunning) {
            lastTrain.see(record);
        }
    }

    private void startTrain(JournalTrain train) {
        lastTrain = train;
        if (run.equals(ProgramRun.UNKNOWN) && !gaps.isEmpty()) {
            doubtfulTrains.add(train);
        }
        trainRunning = true;
        trains.accept(train);
    }

    /** A warning's train may come hours after the last detection, and is no part of it. */
    private void followDetection(JournalDetection detection, JournalRecord record) {
        Payload payload = record.payload();
        if (payload instanceof Payload.DetectionEnded end) {
            double lastActive = record.seconds() - end.quietSeconds();
            detection.endSeconds = Math.max(detection.record().seconds(), lastActive);
            detection.open = false;
            gapSinceEnd = false;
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
        lastFrame = 0;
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
