package org.ictus.core.therapy;

/**
 * Says which frames a train spoils. It goes by the plan and not by the lines, so a sham train, or one that was cut off,
 * blanks exactly what a real one does.
 */
public final class Blanker {
    private final Stimulus stimulus;
    private final long beforeNanos;
    private final long afterNanos;
    private long startNanos;
    private long slipNanos;
    private long endNanos = Long.MIN_VALUE;

    /** {@code latenessNanos} is how late a pulse may come and still be delivered. */
    public Blanker(Therapy therapy, long latenessNanos) {
        this.stimulus = therapy.stimulus();
        this.beforeNanos = 1000L * therapy.blanking().beforeMicros();
        this.afterNanos = stimulus.pulseNanos()
                + latenessNanos
                + 1000L * therapy.blanking().afterMicros();
    }

    public void plan(long trainStartNanos) {
        startNanos = trainStartNanos;
        slipNanos = 0;
        endNanos = startNanos
                + (stimulus.bursts() - 1) * stimulus.burstPeriodNanos()
                + stimulus.lastPulseNanos()
                + afterNanos;
    }

    /** A lengthened gap has put a pulse this far behind the plan, so every margin from now on reaches that far too. */
    public void slip(long nanos) {
        slipNanos = Math.max(slipNanos, nanos);
    }

    /** Whether any time from {@code nanos} on can be blanked. */
    public boolean reaches(long nanos) {
        return nanos < endNanos + slipNanos;
    }

    /** Whether the frame that spans these times touches a pulse or its margins. */
    public boolean blanks(long fromNanos, long toNanos) {
        long latestNanos = toNanos + beforeNanos - startNanos - 1;
        if (latestNanos < 0 || !reaches(fromNanos)) {
            return false;
        }
        // All margins are equally long, so only the last pulse to have begun can still matter.
        long burstNanos = Math.min(stimulus.bursts() - 1L, latestNanos / stimulus.burstPeriodNanos())
                * stimulus.burstPeriodNanos();
        long pulse = Math.min(stimulus.pulsesPerBurst() - 1L, (latestNanos - burstNanos) / stimulus.periodNanos());
        return fromNanos < startNanos + burstNanos + pulse * stimulus.periodNanos() + afterNanos + slipNanos;
    }
}
