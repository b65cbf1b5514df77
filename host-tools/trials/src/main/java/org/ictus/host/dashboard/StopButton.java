package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.ictus.device.file.Words;
import org.ictus.device.mqtt.Message;
import org.ictus.host.remote.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Stops one device, and remembers what came of it. Each attempt has a thread of its own and a connection that carries
 * only stops, so nothing else that the dashboard does can hold it up.
 */
final class StopButton {
    private final Supplier<Operator> operators;
    private @Nullable Attempt latest;
    private boolean pressedAgain;

    private enum State {
        PENDING,
        /** The device has answered that its control loop turned the output off. */
        CONFIRMED,
        /** It refused, or did not answer; its output may be on. */
        UNCONFIRMED
    }

    private record Attempt(State state, Instant since, String reason) {}

    StopButton(Supplier<Operator> operators) {
        this.operators = operators;
    }

    /** Returns at once. */
    synchronized void press() {
        if (pending()) {
            pressedAgain = true;
            return;
        }
        latest = new Attempt(State.PENDING, Instant.now(), "");
        DaemonThreads.daemon("ictus-stop", this::run).start();
    }

    /** Once a device has been armed anew, an earlier stop says nothing about it. */
    synchronized void forget() {
        if (pending()) {
            // The arming may have come just after the stop that is still to be confirmed.
            pressedAgain = true;
        } else {
            latest = null;
        }
    }

    synchronized Optional<ObjectNode> toJson() {
        return Optional.ofNullable(latest)
                .map(attempt -> Message.object()
                        .put("state", Words.of(attempt.state))
                        .put("utc", attempt.since.toString())
                        .put("reason", attempt.reason));
    }

    private boolean pending() {
        return latest != null && latest.state == State.PENDING;
    }

    private void run() {
        for (boolean again = true; again; ) {
            Attempt outcome = attempt();
            synchronized (this) {
                // An answer that was already on its way cannot vouch for a later press.
                again = pressedAgain;
                pressedAgain = false;
                latest = again ? latest : outcome;
            }
        }
    }

    private Attempt attempt() {
        Operator operator = operators.get();
        try {
            operator.stop();
            return new Attempt(State.CONFIRMED, Instant.now(), "");
        } catch (RuntimeException e) {
            return new Attempt(State.UNCONFIRMED, Instant.now(), HttpError.sentence(e));
        } finally {
            operator.remote().close();
        }
    }
}
