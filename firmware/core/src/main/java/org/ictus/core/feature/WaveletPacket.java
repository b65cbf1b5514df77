package org.ictus.core.feature;

import java.util.Arrays;
import java.util.List;
import org.ictus.core.fixed.Fixed;

/**
 * The energy in one of the 32 packets of a five-level transform by Daubechies' four-tap wavelet. Packets are numbered
 * by frequency, so packet k lies around (k + ½)/64 of the rate. The transform is orthogonal and runs on without edges:
 * the 32 energies add up to that of the signal, about 60 samples late.
 *
 * <p>Taps are Q30. Coefficients are Q8 counts below 2^29, rounded half up at each level. A coefficient's square is
 * rounded half up to Q8 and shared among the 32 samples that follow it, so that a window does not hold now 62 and now
 * 63 of them. A window's sum stays below 2^62, and nothing saturates.
 */
final class WaveletPacket implements Meter {
    private static final int LEVELS = 5;
    private static final int PACKETS = 1 << LEVELS;
    private static final Parameter PACKET = new Parameter("packet", 3, 0, PACKETS - 1);
    static final List<Parameter> PARAMETERS = List.of(PACKET);

    private static final int GUARD_BITS = 4;

    /** (1 + √3, 3 + √3, 3 − √3, 1 − √3) / 4√2, oldest sample first, and its mirror. */
    private static final int[] LOW = {518_577_479, 898_202_542, 240_672_646, -138_952_417};

    private static final int[] HIGH = {LOW[3], -LOW[2], LOW[1], -LOW[0]};

    /** Three for each level, oldest first: the pair before, and the first of the pair that is coming in. */
    private static final int KEPT = 3;

    private final int path;
    private final int[] past;
    private final StepTotals totals;
    private int phase;
    private long latestEnergy;
    private boolean primed;

    WaveletPacket(MeterContext context) {
        int packet = context.value(PACKET);
        // Halving the rate mirrors a high band, so the branches that lead to packet k are its Gray code.
        this.path = packet ^ (packet >> 1);
        this.past = context.ints(KEPT * LEVELS);
        this.totals = new StepTotals(context, 1);
    }

    @Override
    public void add(int[] x, int from, int to, int stride) {
        if (!primed && from < to) {
            prime(x[from] << GUARD_BITS);
        }
        for (int i = from; i < to; i += stride) {
            int value = x[i] << GUARD_BITS;
            int level = 0;
            for (; ((phase >> level) & 1) == 1; level++) {
                value = split(level, value);
            }
            if (level == LEVELS) {
                latestEnergy = energy(value);
                totals.add(0, latestEnergy);
            } else {
                past[KEPT * level + 2] = value;
            }
            phase = (phase + 1) & (PACKETS - 1);
        }
    }

    @Override
    public long endStep() {
        long notYetDue = (latestEnergy * (PACKETS - phase)) >> LEVELS;
        totals.add(0, -notYetDue);
        totals.endStep();
        totals.add(0, notYetDue);
        return totals.window(0);
    }

    @Override
    public void restart() {
        totals.clear();
        phase = 0;
        primed = false;
    }

    /** As if {@code first} had always been there. */
    private void prime(int first) {
        int value = first;
        for (int level = 0; level < LEVELS; level++) {
            Arrays.fill(past, KEPT * level, KEPT * (level + 1), value);
            value = split(level, value);
        }
        latestEnergy = energy(value);
        totals.add(0, latestEnergy);
        primed = true;
    }

    /** Takes the second of a pair, and gives the level's next coefficient. */
    private int split(int level, int newest) {
        int[] taps = ((path >> (LEVELS - 1 - level)) & 1) == 0 ? LOW : HIGH;
        int at = KEPT * level;
        long sum = (long) taps[0] * past[at]
                + (long) taps[1] * past[at + 1]
                + (long) taps[2] * past[at + 2]
                + (long) taps[3] * newest;
        past[at] = past[at + 2];
        past[at + 1] = newest;
        return (int) Fixed.roundShift(sum, Fixed.COEFFICIENT_BITS);
    }

    private static long energy(long coefficient) {
        return Fixed.roundShift(coefficient * coefficient, 2 * GUARD_BITS);
    }
}
