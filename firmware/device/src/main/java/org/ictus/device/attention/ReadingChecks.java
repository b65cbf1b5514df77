package org.ictus.device.attention;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.loop.ControlLoop;
import org.ictus.device.loop.Gauges;
import org.ictus.device.loop.Session;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.ProlongedSeizure;
import org.ictus.hal.Board;
import org.jspecify.annotations.Nullable;

/** The conditions that are found by looking, every five seconds. Each clears some time after it was last seen. */
final class ReadingChecks {
    static final long QUICK_SECONDS = 60;

    /** For a count that can hover about its limit. */
    static final long SLOW_SECONDS = 600;

    /** The earlier time may have been the wrong one, and then the clock would never catch up with it. */
    static final long CLOCK_SECONDS = 86_400;

    /** Sleep can hide swapped wires for a while. */
    static final long BACKGROUND_SECONDS = 3600;

    /** One loose moment holds the output off for three readings at most. */
    private static final int READINGS_IN_A_ROW = 5;

    private static final long ALL_IN_A_ROW = (1L << READINGS_IN_A_ROW) - 1;
    private static final int REPEATED_HOLDS = 3;

    private static final long LOW_DISK_MEGABYTES = 200;
    private static final int MOST_NAMES = 4;

    private final OpenNotices open;
    private final Board board;
    private final Profile profile;
    private final ControlLoop loop;
    private final MainsCheck mains = new MainsCheck();
    private @Nullable BackgroundCheck background;
    private Instant lastUtc;
    private int mainsReadings;
    /** A bit for each of the last 64 readings, newest lowest: whether the output was held off. */
    private long held;

    ReadingChecks(OpenNotices open, Board board, Profile profile, ControlLoop loop, Optional<Instant> lastUtc) {
        this.open = open;
        this.board = board;
        this.profile = profile;
        this.loop = loop;
        this.lastUtc = lastUtc.orElse(Instant.MIN);
    }

    static String doseLimit(boolean daily) {
        return "It has given the profile's " + (daily ? "trains_per_day" : "trains_per_hour")
                + ", so seizures go untreated; see to the animal, and check the detector for false alarms.";
    }

    void check(String signalFault) {
        checkSignal(signalFault);
        checkClock();
        checkDisk();
        loop.session().ifPresent(session -> {
            checkSeizure();
            checkDose(session);
            checkMains(session);
            checkBackground(session);
        });
    }

    /** A jump forwards is how a board without a battery gets the right time, so only a host can judge one. */
    private void checkClock() {
        Instant now = Instant.ofEpochMilli(board.clock().wallMillis());
        Notice wrong = open.get(Condition.WRONG_CLOCK);
        if (now.plus(Notice.CLOCK_TOLERANCE).isBefore(lastUtc)) {
            String detail = "Its clock went back from " + lastUtc.truncatedTo(ChronoUnit.SECONDS) + " to "
                    + now.truncatedTo(ChronoUnit.SECONDS) + "; set it, and give the board a time server.";
            open.raise(new Notice(Condition.WRONG_CLOCK, lastUtc, detail), CLOCK_SECONDS);
        } else if (wrong != null && !now.isBefore(wrong.since())) {
            open.clear(Condition.WRONG_CLOCK);
        }
        lastUtc = now;
    }

    private void checkSignal(String fault) {
        boolean heldNow = board.clock().nowNanos() < loop.gauges().heldUntilNanos();
        held = (held << 1) | (heldNow ? 1 : 0);
        if (heldNow && Long.bitCount(held & ~(held >>> 1)) >= REPEATED_HOLDS) {
            open.raise(
                    Condition.SIGNAL_LOST,
                    fault + " That keeps coming back, and holds stimulation off each time.",
                    SLOW_SECONDS);
        } else if ((held & ALL_IN_A_ROW) == ALL_IN_A_ROW) {
            open.raise(Condition.SIGNAL_LOST, fault + " Stimulation is held off meanwhile.", QUICK_SECONDS);
        }
    }

    private void checkDisk() {
        try {
            if (board.storage().freeBytes() < LOW_DISK_MEGABYTES * 1_000_000) {
                open.raise(
                        Condition.STORAGE,
                        "Its disk has less than " + LOW_DISK_MEGABYTES + " MB free; make room.",
                        QUICK_SECONDS);
            }
        } catch (IOException e) {
            open.raise(Condition.STORAGE, "Its disk cannot be read (" + e.getMessage() + "); check it.", QUICK_SECONDS);
        }
    }

    private void checkSeizure() {
        ProlongedSeizure rule = profile.prolongedSeizure();
        if (loop.gauges().prolongedSeizureSeconds() > 0) {
            open.raise(
                    Condition.PROLONGED_SEIZURE,
                    "The animal has been in seizure for " + span(loop.gauges().prolongedSeizureSeconds())
                            + " of the last "
                            + span(rule.withinSeconds()) + "; see to it now."
                            + (rule.holdStimulation() ? " Stimulation is held off meanwhile." : ""),
                    QUICK_SECONDS);
        }
    }

    /** An open-loop schedule may sit at the limit and lose nothing. */
    private void checkDose(Session session) {
        Gauges gauges = loop.gauges();
        Therapy.Mode mode = session.program().therapy().therapy().mode();
        boolean daily = gauges.trainsLastDay() >= profile.limits().trainsPerDay();
        if (gauges.armed()
                && (mode == Therapy.Mode.CLOSED_LOOP || mode == Therapy.Mode.SHAM_CONTROLLED)
                && (daily || gauges.trainsLastHour() >= profile.limits().trainsPerHour())) {
            open.raise(Condition.DOSE_LIMIT, doseLimit(daily), SLOW_SECONDS);
        }
    }

    private void checkMains(Session session) {
        List<String> inputs = mains.inputsOf(session);
        if (inputs == null) {
            return;
        }
        mainsReadings = inputs.isEmpty() ? 0 : mainsReadings + 1;
        if (mainsReadings >= READINGS_IN_A_ROW) {
            String names = inputs.size() > MOST_NAMES ? inputs.size() + " inputs" : String.join(", ", inputs);
            open.raise(
                    Condition.MAINS,
                    "The signal on " + names + " is mostly mains; check the headstage and its ground.",
                    QUICK_SECONDS);
        }
    }

    private void checkBackground(Session session) {
        if (background == null || !background.session().equals(session)) {
            if (background != null && !imageOf(background.session()).equals(imageOf(session))) {
                open.clear(Condition.BACKGROUND);
            }
            background = new BackgroundCheck(session);
        }
        background
                .read()
                .map(sentence -> Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1))
                .ifPresent(detail -> open.raise(Condition.BACKGROUND, detail, BACKGROUND_SECONDS));
    }

    private static String imageOf(Session session) {
        return session.program().image().sha256();
    }

    private static String span(int seconds) {
        return seconds < 120 ? seconds + " s" : seconds / 60 + " min";
    }
}
