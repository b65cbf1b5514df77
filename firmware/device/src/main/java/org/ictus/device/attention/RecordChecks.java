package org.ictus.device.attention;

import static org.ictus.device.attention.OpenNotices.UNTIL_CLEARED_SECONDS;

import java.time.Instant;
import org.ictus.core.safety.Veto;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Prompt;

/** The conditions that a record opens or clears. */
final class RecordChecks {
    /** A rig that cuts every other train must not clear and open again with each. */
    private static final int WHOLE_TRAINS_TO_CLEAR = 3;

    private static final long LOST_EEG_SECONDS = 86_400;

    private final OpenNotices open;
    private int wholeTrains;
    private boolean disarmedByFlash;
    private boolean signalEnded;
    private String failure = "";
    private String signalFault = "";

    RecordChecks(OpenNotices open, String lastDisarmCause) {
        this.open = open;
        this.disarmedByFlash = lastDisarmCause.equals(Words.of(Fault.PROGRAM_CHANGED));
    }

    /** The last fault of the signal, as a sentence. */
    String signalFault() {
        return signalFault;
    }

    void check(Instant utc, Payload payload) {
        if (payload instanceof Payload.Armed) {
            disarmedByFlash = false;
            open.clear(Condition.DISARMED);
        } else if (payload instanceof Payload.Disarmed ended) {
            Words.parse(Fault.class, ended.cause()).ifPresent(cause -> disarmed(utc, cause, ended.detail()));
        } else if (payload instanceof Payload.Faulted faulted) {
            Words.parse(Fault.class, faulted.fault()).ifPresent(fault -> fault(fault, faulted));
        } else if (payload instanceof Payload.Program && signalEnded) {
            open.clear(Condition.SIGNAL_LOST);
            signalEnded = false;
        } else if (payload instanceof Payload.Update update) {
            update(utc, update.step(), update.cause());
        } else if (payload instanceof Payload.TrainEnded end) {
            Words.parse(Veto.class, end.cut()).ifPresent(this::trainEnded);
        } else if (payload instanceof Payload.TrainRefused refused && !refused.askedBy(Prompt.TEST)) {
            // Whoever asked for a test has been told why not.
            Words.parse(Veto.class, refused.cause()).ifPresent(this::trainRefused);
        } else if (payload instanceof Payload.EegDropped dropped) {
            eegDropped(dropped.file().startsWith("clips"), dropped.cause());
        } else if (payload instanceof Payload.Key change) {
            keys(change.problem());
        } else if (payload instanceof Payload.RecordsLost) {
            open.raise(
                    Condition.STORAGE, "Records were lost, as the disk could not keep up; check it.", LOST_EEG_SECONDS);
        }
    }

    private void keys(String problem) {
        if (problem.isEmpty()) {
            open.clear(Condition.KEYS);
        } else {
            open.raise(Condition.KEYS, "Its " + problem, UNTIL_CLEARED_SECONDS);
        }
    }

    private void disarmed(Instant utc, Fault cause, String detail) {
        disarmedByFlash = cause == Fault.PROGRAM_CHANGED;
        String what = switch (cause) {
            case STOP_COMMAND, PROGRAM_CHANGED, ASSIGNED -> "";
            case RESTART -> "It restarted, and did not resume because " + detail;
            case STOP_INPUT -> "Its stop input was pressed, or its wire came off";
            case SIGNAL_ENDED -> "Its signal ended";
            case PULSE_OVERRUN -> "A pulse ran past its limit; run 'ictus doctor' with the therapy";
            case JOURNAL_FULL -> "Its journal is full; raise budget_mb in its profile";
            case JOURNAL_FAILED -> "Its journal could not be written; check its disk";
            default -> "Its firmware failed (" + failure + ")";
        };
        if (!what.isEmpty()) {
            raiseDisarmed(utc, what);
        }
    }

    private void raiseDisarmed(Instant utc, String what) {
        open.raise(
                new Notice(Condition.DISARMED, utc, what + ". It treats nothing until it is armed again."),
                UNTIL_CLEARED_SECONDS);
    }

    private void fault(Fault fault, Payload.Faulted record) {
        switch (fault) {
            case STOP_COMMAND -> {
                // Somebody now wants it disarmed.
                disarmedByFlash = false;
                open.clear(Condition.DISARMED);
            }
            case EXCEPTION -> failure = record.detail();
            case ELECTRODE_LOST ->
                signalFault = "Channel " + record.channel() + " is flat or clipped; check its electrode.";
            case ADC_STALL -> signalFault = "The converter has gone silent; check its cable and power.";
            case ADC_OVERRUN -> signalFault = "The converter keeps losing frames; run 'ictus doctor'.";
            case SIGNAL_ENDED -> {
                signalEnded = true;
                open.raise(Condition.SIGNAL_LOST, "The signal has ended; restart the device.", UNTIL_CLEARED_SECONDS);
            }
            case JOURNAL_FULL, JOURNAL_FAILED ->
                open.raise(
                        Condition.STORAGE,
                        "The journal is full or cannot be written; check the disk and budget_mb.",
                        LOST_EEG_SECONDS);
            default -> {}
        }
    }

    private void update(Instant utc, String step, String cause) {
        switch (step) {
            case "refused", "failed" ->
                open.raise(Condition.OTHER, "At an update or a start, " + cause, UNTIL_CLEARED_SECONDS);
            case "discarded" ->
                open.raise(
                        Condition.OTHER,
                        cause + ", so what runs may be older; flash the image that you want.",
                        UNTIL_CLEARED_SECONDS);
            case "withdrawn" ->
                open.raise(
                        Condition.OTHER,
                        "An image was taken off, as " + cause + "; flash the new subject's.",
                        UNTIL_CLEARED_SECONDS);
            case "not-kept" ->
                open.raise(
                        Condition.STORAGE,
                        "An image is not kept for the history (" + cause + "); free the disk or raise budget_mb.",
                        LOST_EEG_SECONDS);
            case "reverted" -> {
                if (disarmedByFlash) {
                    raiseDisarmed(utc, "A flash disarmed it and was then undone, as " + cause);
                }
            }
            case "confirmed", "rolled-back", "restored" -> {
                disarmedByFlash = false;
                open.clear(Condition.OTHER);
                open.clear(Condition.TRAINS_CUT);
            }
            default -> {}
        }
    }

    /** A train that a stop or a fault ended is covered by that cause. */
    private void trainEnded(Veto cut) {
        if (cut == Veto.NONE && ++wholeTrains >= WHOLE_TRAINS_TO_CLEAR) {
            open.clear(Condition.TRAINS_CUT);
        } else if (cut == Veto.SIGNAL) {
            trainLost("A bad signal cut a train short. " + signalFault);
        } else if (cut != Veto.NONE && cut != Veto.DISARMED) {
            trainLost("A train was cut short (" + Words.of(cut)
                    + "); stop other programs on the board, and run 'ictus doctor'.");
        }
    }

    private void trainRefused(Veto cause) {
        if (cause == Veto.UNRECORDED) {
            trainLost("A train was left out, as the disk had not stored the one before; check the disk.");
        } else if (cause == Veto.SIGNAL) {
            trainLost("A bad signal kept a train from starting. " + signalFault);
        } else if (cause == Veto.HOURLY_LIMIT || cause == Veto.DAILY_LIMIT) {
            open.raise(
                    Condition.DOSE_LIMIT,
                    ReadingChecks.doseLimit(cause == Veto.DAILY_LIMIT),
                    ReadingChecks.SLOW_SECONDS);
        }
    }

    private void trainLost(String detail) {
        wholeTrains = 0;
        open.raise(Condition.TRAINS_CUT, detail, UNTIL_CLEARED_SECONDS);
    }

    /** Continuous EEG is meant to give way to newer EEG. */
    private void eegDropped(boolean clips, String cause) {
        if (clips || !cause.equals("its room was needed")) {
            open.raise(
                    Condition.STORAGE,
                    (clips ? "Clips are" : "Continuous EEG is") + " being dropped (" + cause
                            + "); pull the journal, then free the disk or raise budget_mb.",
                    LOST_EEG_SECONDS);
        }
    }
}
