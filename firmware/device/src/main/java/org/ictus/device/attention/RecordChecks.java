package org.ictus.device.attention;

import static org.ictus.device.attention.OpenNotices.UNTIL_CLEARED_SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.ictus.device.journal.Kind;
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
        this.disarmedByFlash = lastDisarmCause.equals("program-changed");
    }

    /** The last fault of the signal, as a sentence. */
    String signalFault() {
        return signalFault;
    }

    void check(Kind kind, Instant utc, JsonNode fields) {
        switch (kind) {
            case ARMED -> {
                disarmedByFlash = false;
                open.clear(Condition.DISARMED);
            }
            case DISARMED -> disarmed(utc, fields);
            case FAULT -> fault(fields);
            case PROGRAM -> {
                if (signalEnded) {
                    open.clear(Condition.SIGNAL_LOST);
                }
                signalEnded = false;
            }
            case UPDATE -> update(utc, fields);
            case TRAIN_ENDED -> trainEnded(fields.path("cut").asText());
            case TRAIN_REFUSED -> {
                // Whoever asked for a test has been told why not.
                if (!Prompt.TEST.askedFor(fields)) {
                    trainRefused(fields.path("cause").asText());
                }
            }
            case EEG_DROPPED -> eegDropped(fields);
            case RECORDS_LOST ->
                open.raise(
                        Condition.STORAGE,
                        "Records were lost, as the disk could not keep up; check it.",
                        LOST_EEG_SECONDS);
            default -> {}
        }
    }

    private void disarmed(Instant utc, JsonNode fields) {
        String cause = fields.path("cause").asText();
        disarmedByFlash = cause.equals("program-changed");
        String what = switch (cause) {
            case "stop-command", "program-changed" -> "";
            case "restart" ->
                "It restarted, and did not resume because "
                        + fields.path("detail").asText();
            case "stop-input" -> "Its stop input was pressed, or its wire came off";
            case "signal-ended" -> "Its signal ended";
            case "pulse-overrun" -> "A pulse ran past its limit; run 'ictus doctor' with the therapy";
            case "journal-full" -> "Its journal is full; raise budget_mb in its profile";
            case "journal-failed" -> "Its journal could not be written; check its disk";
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

    private void fault(JsonNode fields) {
        switch (fields.path("fault").asText()) {
            case "stop-command" -> {
                // Somebody now wants it disarmed.
                disarmedByFlash = false;
                open.clear(Condition.DISARMED);
            }
            case "exception" -> failure = fields.path("detail").asText();
            case "electrode-lost" ->
                signalFault =
                        "Channel " + fields.path("channel").asText() + " is flat or clipped; check its electrode.";
            case "adc-stall" -> signalFault = "The converter has gone silent; check its cable and power.";
            case "adc-overrun" -> signalFault = "The converter keeps losing frames; run 'ictus doctor'.";
            case "signal-ended" -> {
                signalEnded = true;
                open.raise(Condition.SIGNAL_LOST, "The signal has ended; restart the device.", UNTIL_CLEARED_SECONDS);
            }
            case "journal-full", "journal-failed" ->
                open.raise(
                        Condition.STORAGE,
                        "The journal is full or cannot be written; check the disk and budget_mb.",
                        LOST_EEG_SECONDS);
            default -> {}
        }
    }

    private void update(Instant utc, JsonNode fields) {
        String cause = fields.path("cause").asText();
        switch (fields.path("step").asText()) {
            case "refused", "failed" ->
                open.raise(Condition.OTHER, "At an update or a start, " + cause, UNTIL_CLEARED_SECONDS);
            case "discarded" ->
                open.raise(
                        Condition.OTHER,
                        cause + ", so what runs may be older; flash the image that you want.",
                        UNTIL_CLEARED_SECONDS);
            case "reverted" -> {
                if (disarmedByFlash) {
                    raiseDisarmed(utc, "A flash disarmed it and was then undone, as " + cause);
                }
            }
            case "confirmed", "rolled-back" -> {
                disarmedByFlash = false;
                open.clear(Condition.OTHER);
                open.clear(Condition.TRAINS_CUT);
            }
            default -> {}
        }
    }

    /** A train that a stop or a fault ended is covered by that cause. */
    private void trainEnded(String cut) {
        if (cut.equals("none") && ++wholeTrains >= WHOLE_TRAINS_TO_CLEAR) {
            open.clear(Condition.TRAINS_CUT);
        } else if (cut.equals("signal")) {
            trainLost("A bad signal cut a train short. " + signalFault);
        } else if (!cut.equals("none") && !cut.equals("disarmed")) {
            trainLost("A train was cut short (" + cut + "); stop other programs on the board, and run 'ictus doctor'.");
        }
    }

    private void trainRefused(String cause) {
        if (cause.equals("unrecorded")) {
            trainLost("A train was left out, as the disk had not stored the one before; check the disk.");
        } else if (cause.equals("signal")) {
            trainLost("A bad signal kept a train from starting. " + signalFault);
        } else if (cause.equals("hourly-limit") || cause.equals("daily-limit")) {
            open.raise(
                    Condition.DOSE_LIMIT,
                    ReadingChecks.doseLimit(cause.equals("daily-limit")),
                    ReadingChecks.SLOW_SECONDS);
        }
    }

    private void trainLost(String detail) {
        wholeTrains = 0;
        open.raise(Condition.TRAINS_CUT, detail, UNTIL_CLEARED_SECONDS);
    }

    /** Continuous EEG is meant to give way to newer EEG. */
    private void eegDropped(JsonNode fields) {
        boolean clips = fields.path("file").asText().startsWith("clips");
        String cause = fields.path("cause").asText();
        if (clips || !cause.equals("its room was needed")) {
            open.raise(
                    Condition.STORAGE,
                    (clips ? "Clips are" : "Continuous EEG is") + " being dropped (" + cause
                            + "); pull the journal, then free the disk or raise budget_mb.",
                    LOST_EEG_SECONDS);
        }
    }
}
