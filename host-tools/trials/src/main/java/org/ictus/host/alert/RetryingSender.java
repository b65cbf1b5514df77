package org.ictus.host.alert;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Runs the work of one channel, a turn at a time and away from the caller, and backs off while it fails. */
final class RetryingSender {
    private static final Duration FIRST_RETRY = Duration.ofSeconds(5);
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(5);
    private static final int LASTING_FAILURES = 3;

    /** Twice the longest timeout. Only a disk or a name server that hangs takes so long. */
    private static final Duration STUCK = Duration.ofMinutes(2);

    private final String name;
    private final Executor executor;
    private final InstantSource clock;
    private final Consumer<String> warnings;
    private boolean busy;
    private Instant turnBegan = Instant.EPOCH;
    private Instant failedAt = Instant.EPOCH;
    private int failures;
    private String lastProblem = "";

    /** Returns and fails as {@link Channel#send} does. */
    interface Delivery {
        String run() throws IOException;
    }

    RetryingSender(String name, Executor executor, InstantSource clock, Consumer<String> warnings) {
        this.name = name;
        this.executor = executor;
        this.clock = clock;
        this.warnings = warnings;
    }

    /** A clock that was set back ends a wait too, which would otherwise last until it had caught up. */
    static boolean passed(Duration wait, Instant since, Instant now) {
        return Duration.between(since, now).abs().compareTo(wait) >= 0;
    }

    /** Does nothing while the last turn is still running. */
    void startTurn(Runnable turn) {
        synchronized (this) {
            if (busy) {
                return;
            }
            busy = true;
            turnBegan = clock.instant();
        }
        executor.execute(() -> {
            try {
                turn.run();
            } finally {
                synchronized (this) {
                    busy = false;
                }
            }
        });
    }

    synchronized boolean mayTry() {
        Duration doubled = FIRST_RETRY.multipliedBy(1L << Math.min(Math.max(0, failures - 1), 10));
        return failures == 0
                || passed(doubled.compareTo(LONGEST_RETRY) < 0 ? doubled : LONGEST_RETRY, failedAt, clock.instant());
    }

    /** Within a turn. Returns whether it reached anybody. */
    boolean deliver(Delivery delivery) {
        try {
            note(true, delivery.run());
            return true;
        } catch (IOException e) {
            note(false, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            // Its message might hold a secret.
            note(false, "internal error (" + e.getClass().getName() + "); please report it.");
        }
        return false;
    }

    synchronized boolean hasFailed() {
        return failures > 0;
    }

    synchronized boolean keepsFailing() {
        return failures >= LASTING_FAILURES || isStuck();
    }

    /** A sentence, or nothing. A failure or two is no problem yet. */
    synchronized String problem() {
        String problem = isStuck() ? "a delivery hangs; check this computer's disk and network." : lastProblem;
        return problem.isEmpty() || (hasFailed() && !keepsFailing()) ? "" : sentence(problem);
    }

    private boolean isStuck() {
        return busy && passed(STUCK, turnBegan, clock.instant());
    }

    private void note(boolean delivered, String problem) {
        boolean news;
        synchronized (this) {
            news = !problem.isEmpty() && !problem.equals(lastProblem);
            failures = delivered ? 0 : failures + 1;
            failedAt = clock.instant();
            lastProblem = problem;
        }
        if (news) {
            warnings.accept(sentence(problem));
        }
    }

    private String sentence(String problem) {
        return "Sending to [" + name + "] fails: " + problem;
    }
}
