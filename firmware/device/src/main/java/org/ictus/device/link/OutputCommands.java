package org.ictus.device.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.ictus.core.Refusal;
import org.ictus.core.image.Identity;
import org.ictus.core.safety.Veto;
import org.ictus.device.file.Words;
import org.ictus.device.loop.ControlLoop;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Gauges;
import org.ictus.device.loop.Program;
import org.ictus.device.run.Assignment;
import org.ictus.device.run.Device;
import org.ictus.device.update.Updater;
import org.ictus.hal.Clock;

/** The commands that act on the output. Each answers only once the control thread has done it. */
final class OutputCommands {
    private static final long PATIENCE_NANOS = 3_000_000_000L;
    private static final long POLL_NANOS = 2_000_000;

    private final Device device;
    private final ControlLoop loop;
    private final Updater updater;
    private final Clock clock;

    OutputCommands(Device device, Updater updater, Clock clock) {
        this.device = device;
        this.loop = device.loop();
        this.updater = updater;
        this.clock = clock;
    }

    void arm(JsonNode command) {
        requireCurrent(command);

        loop.requestArm();
        awaitLoop();
        Gauges gauges = loop.gauges();
        Refusal.unless(
                gauges.armed() && gauges.armRefusal().isEmpty(),
                "it cannot be armed, as " + obstacle(gauges.armRefusal().orElseGet(gauges::lastCause))
                        + ", then arm again.");
    }

    void stop() {
        loop.requestStop();
        awaitDisarmed();
    }

    /** The command names the subject to leave, so that one which was held back cannot undo a later one. */
    void assign(JsonNode command, String key) throws IOException {
        Refusal.unless(
                command.path("subject").isTextual(), "the command names no subject; give a code, or \"\" for none.");
        String subject = command.path("subject").asText();
        Assignment assignment = device.assignment();
        if (!assignment.unknown() && Identity.sameSubject(assignment.subject(), subject)) {
            return;
        }
        Refusal.unless(
                Identity.sameSubject(
                        assignment.subject(), command.path("previous").asText()),
                "its subject changed after this command was sent; check 'ictus status' and send it again.");
        updater.assign(subject, key);
        awaitDisarmed();
    }

    private void awaitDisarmed() {
        awaitLoop();
        // Otherwise a power cut just after the reply could undo the stop.
        Refusal.unless(
                !device.profile().resumeArmed() || await(() -> !device.journal().holdsArming()),
                "its output is off, but its disk has not stored the stop, so a restart may resume; check the"
                        + " disk, and stop again.");
    }

    void stimulate(JsonNode command) {
        requireCurrent(command);
        // Until then the loop still has the therapy before, which is not the one that the command names.
        Refusal.unless(!loop.changePending(), "it is changing its image once a train has ended; try again then.");
        loop.requestTest();
        awaitLoop();
        Veto veto = loop.gauges().testVeto();
        Refusal.unless(veto == Veto.NONE, obstacle(veto));
    }

    private static String obstacle(Fault cause) {
        return switch (cause) {
            case STOP_INPUT -> "its stop input is active; release it";
            case SIGNAL_ENDED -> "its signal has ended; restart the device";
            case IMAGE_ON_TRIAL -> "its image is still on trial; let the flash finish";
            case PROGRAM_CHANGED -> "it is changing its image; check 'ictus status'";
            case JOURNAL_FULL -> "its journal is full; raise budget_mb in its profile and restart it";
            case JOURNAL_FAILED -> "its journal cannot be written; check its disk";
            default -> "it was disarmed at once (" + Words.of(cause) + "); look at 'ictus events'";
        };
    }

    private static String obstacle(Veto veto) {
        return switch (veto) {
            case DISARMED -> "it is disarmed; run 'ictus arm' first.";
            case SIGNAL -> "its signal is bad, or was a moment ago; check the electrodes, and try again.";
            case REST -> "a train is under way or has only just ended; try again after the profile's rest_s.";
            case NO_THERAPY -> "it only monitors, so it has no stimulus to test; flash it with --therapy.";
            case EPISODE -> "it is treating a seizure; try again once that has ended.";
            case PROLONGED_SEIZURE ->
                "its profile holds stimulation off during a prolonged seizure; see to the animal.";
            case HOURLY_LIMIT -> "it has reached its profile's trains_per_hour; try again later.";
            case DAILY_LIMIT -> "it has reached its profile's trains_per_day; try again later.";
            default -> "its safety stage refused the test (" + Words.of(veto) + "); try again later.";
        };
    }

    /** The host quotes the status that it acted on, so that a command overtaken by a stop or a flash does nothing. */
    private void requireCurrent(JsonNode command) {
        Program program = updater.program().orElseThrow(() -> new Refusal("it has no image; run 'ictus flash' first."));
        Refusal.unless(
                FlashCommands.program(command).equals(program.fingerprint())
                        && command.path("stops").asLong(-1) == loop.gauges().stops(),
                "it was stopped or flashed after this command was sent; check 'ictus status' and send it again.");
    }

    private void awaitLoop() {
        // Two turns, since one may have been past its look at the requests.
        long turns = loop.gauges().turns() + 2;
        if (!await(() -> loop.gauges().turns() >= turns && !loop.armPending())) {
            loop.requestStop();
            throw new Refusal("its control loop does not answer and was told to stop; check the output by hand.");
        }
    }

    private boolean await(BooleanSupplier done) {
        long deadlineNanos = clock.nowNanos() + PATIENCE_NANOS;
        while (!done.getAsBoolean() && clock.nowNanos() < deadlineNanos) {
            clock.sleepUntil(clock.nowNanos() + POLL_NANOS);
        }
        return done.getAsBoolean();
    }
}
