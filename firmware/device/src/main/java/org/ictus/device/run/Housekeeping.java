package org.ictus.device.run;

import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Gauges;
import org.ictus.hal.Board;
import org.ictus.hal.Tally;

/**
 * The board's slow chores, on the journal's thread. The watchdogs are fed only while the control loop turns, so either
 * thread hanging starves them.
 */
final class Housekeeping {
    private static final long TICK_NANOS = 100_000_000;
    private static final int TICKS_PER_BLINK = 10;
    private static final long TALLY_NANOS = 60_000_000_000L;
    private static final int QUIET_TALLIES = 60;

    private final Device device;
    private final Board board;
    private long dueNanos;
    private long ticks;
    private long fedTurns;
    private long tallyDueNanos;
    private long tallies;
    private Tally recorded = Tally.NONE;

    Housekeeping(Device device) {
        this.device = device;
        this.board = device.board();
    }

    void tend() {
        long nowNanos = board.clock().nowNanos();
        if (nowNanos < dueNanos) {
            return;
        }
        dueNanos = nowNanos + TICK_NANOS;
        Gauges gauges = device.loop().gauges();
        if (gauges.turns() != fedTurns) {
            fedTurns = gauges.turns();
            board.feedWatchdogs();
        }
        // Both states blink, since a process that has frozen leaves the light steady.
        board.statusLight().set((ticks++ % TICKS_PER_BLINK == 0) != gauges.armed());
        if (nowNanos >= tallyDueNanos) {
            board.tally().filter(tally -> tally.frames() > 0).ifPresent(tally -> {
                tallyDueNanos = nowNanos + TALLY_NANOS;
                record(tally);
            });
        }
    }

    /** After the first minute, after any minute that lost frames, and otherwise once an hour. */
    private void record(Tally tally) {
        if (recorded.frames() == 0) {
            recorded = tally;
        } else if (tallies++ % QUIET_TALLIES == 0 || tally.lostFrames() != recorded.lostFrames()) {
            double rateHz = Math.round(tally.rateHzSince(recorded).orElse(0) * 1e4) / 1e4;
            device.journal()
                    .post(new Payload.Converter(tally.frames(), tally.lostFrames(), tally.bridgedFrames(), rateHz));
            recorded = tally;
        }
    }
}
