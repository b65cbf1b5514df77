package org.ictus.hal.driver;

import java.util.Optional;
import org.ictus.hal.Clock;
import org.ictus.hal.Tally;
import org.ictus.hal.port.HardwareFault;
import org.ictus.hal.port.Ports;

/**
 * A converter that runs from the board's start to its end, whoever reads it. It is kept apart from the control loop so
 * that neither a decision nor a pulse can move a sampling instant. A converter that falls silent is started again, so
 * a headstage or a cable may be plugged back in.
 */
public final class Acquisition implements AutoCloseable {
    private static final long SILENCE_NANOS = 1_000_000_000L;
    private static final long CLOSE_MILLIS = 5000;

    private final Clock portsClock;
    private final FrameRing ring;
    private final ConverterDriver driver;
    private Optional<Thread> thread = Optional.empty();
    private Clock clock;
    private long dueNanos;
    private long seenSlot;
    private long restartNanos;
    private volatile boolean running = true;
    private volatile Optional<Throwable> crash = Optional.empty();

    /** Checks and starts the converter, or throws a {@link HardwareFault}. */
    private Acquisition(Hookup hookup, Sampling sampling, Ports ports) {
        this.portsClock = ports.clock();
        this.clock = portsClock;
        this.ring = new FrameRing(sampling);
        this.driver = hookup.driver(sampling, ports, ring);
        driver.start();
        this.restartNanos = portsClock.nowNanos() + SILENCE_NANOS;
    }

    /** Samples on a thread of its own, which first runs {@code onEntry} to take its priority. */
    public static Acquisition onThread(Hookup hookup, Sampling sampling, Ports ports, Runnable onEntry) {
        Acquisition acquisition = new Acquisition(hookup, sampling, ports);
        Thread sampler = new Thread(() -> acquisition.sample(onEntry), "ictus-sampler");
        sampler.setDaemon(true);
        sampler.start();
        acquisition.thread = Optional.of(sampler);
        return acquisition;
    }

    /** For ports in simulated time: samples whenever somebody sleeps on {@link #clock()}. */
    public static Acquisition interleaved(Hookup hookup, Sampling sampling, Ports ports) {
        Acquisition acquisition = new Acquisition(hookup, sampling, ports);
        acquisition.clock = acquisition.new InterleavingClock();
        return acquisition;
    }

    /** The clock that readers must wait on. */
    public Clock clock() {
        return clock;
    }

    /** A reader of the channels at these places in {@link Sampling#inputs()}. */
    public RingAdc open(int... columns) {
        return new RingAdc(ring, clock, columns, () -> {
            if (crash.isPresent()) {
                throw new IllegalStateException("the converter's driver failed: " + crash.get(), crash.get());
            }
        });
    }

    /** For any thread. */
    public Tally tally() {
        return ring.tally();
    }

    /** The ports stay open. */
    @Override
    public void close() {
        running = false;
        try {
            if (thread.isPresent()) {
                thread.get().join(CLOSE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sample(Runnable onEntry) {
        try {
            onEntry.run();
            while (running) {
                turn();
            }
        } catch (RuntimeException | Error e) {
            crash = Optional.of(e);
        }
    }

    private void turn() {
        portsClock.sleepUntil(dueNanos);
        dueNanos = driver.poll();
        if (ring.endSlot() != seenSlot) {
            seenSlot = ring.endSlot();
            restartNanos = portsClock.nowNanos() + SILENCE_NANOS;
        } else if (portsClock.nowNanos() >= restartNanos) {
            try {
                driver.start();
            } catch (HardwareFault stillAway) {
                // Readers already see the silence, and hold the output off.
            }
            restartNanos = portsClock.nowNanos() + SILENCE_NANOS;
        }
    }

    private final class InterleavingClock implements Clock {
        @Override
        public long nowNanos() {
            return portsClock.nowNanos();
        }

        @Override
        public long wallMillis() {
            return portsClock.wallMillis();
        }

        @Override
        public void sleepUntil(long deadlineNanos) {
            while (dueNanos <= deadlineNanos) {
                turn();
            }
            portsClock.sleepUntil(deadlineNanos);
        }
    }
}
