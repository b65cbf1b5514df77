package org.ictus.hal.emulator;

/** Takes frames by its own oscillator and sends them in batches. Its count runs on while nobody listens. */
abstract class FrameSender {
    private final Oscillator oscillator;
    private int batchFrames = 1;
    private long frame;

    FrameSender(int rateHz, Flaws flaws) {
        oscillator = new Oscillator(rateHz, flaws.of(Flaw.DRIFT_PPM));
    }

    /** Whether a batch sent now would get anywhere. */
    abstract boolean isHeard();

    /** Puts frame {@code number} at place {@code slot} of the batch. */
    abstract void take(long number, int slot, long nanos);

    abstract void send(long firstNumber);

    final void restart(int framesInBatch, long nanos) {
        oscillator.restart(nanos);
        batchFrames = framesInBatch;
        frame = 0;
    }

    final void catchUp(long nanos) {
        long due = oscillator.ticksBy(nanos);
        while (frame < due) {
            int slot = (int) (frame % batchFrames);
            if (slot == 0 && due - frame >= batchFrames && !isHeard()) {
                // Skipped in one step, so that hours without a reader cost nothing.
                frame = due - due % batchFrames;
            } else {
                take(frame, slot, oscillator.nanosOf(frame + 1));
                frame++;
                if (slot == batchFrames - 1) {
                    send(frame - batchFrames);
                }
            }
        }
    }
}
