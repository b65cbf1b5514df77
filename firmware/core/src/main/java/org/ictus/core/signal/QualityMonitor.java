package org.ictus.core.signal;

import java.util.Arrays;
import org.ictus.core.signal.Lanes.Extremes;

/**
 * Judges the raw counts step by step, before any filter can smooth a fault away. A channel is as bad as the worse of
 * its inputs, and stays so until the bad step has left the window and the filters have settled.
 */
public final class QualityMonitor {
    private static final int FLAT_SPAN_COUNTS = 1;
    private static final int CLIPPED_SHARE_DIVISOR = 5;
    private static final int BLANKED_SHARE_DIVISOR = 4;

    /** Amplifiers saturate a little short of the converter's last code, so the outer 1/256 counts as the rail. */
    private static final int RAIL_MARGIN_SHIFT = 8;

    private final Derivation[] montage;
    private final Lanes lanes;
    private final int railCount;
    private final int windowSteps;
    private final int settleSteps;
    private final int inputs;
    private final Extremes extremes;
    private final Quality[] verdicts;
    private final int[] badStepsLeft;
    private int framesSeen;
    private int framesBlanked;
    private int blankedStepsLeft;

    public QualityMonitor(SignalSpec spec, int windowSteps, int settleSteps, Lanes lanes) {
        this.lanes = lanes;
        int maxCount = spec.converter().maxCount();
        this.montage = spec.montage().toArray(Derivation[]::new);
        this.railCount = maxCount - (maxCount >> RAIL_MARGIN_SHIFT);
        this.windowSteps = windowSteps;
        this.settleSteps = settleSteps;
        this.inputs = spec.inputs().size();
        this.extremes = new Extremes(new int[inputs], new int[inputs], new int[inputs]);
        this.verdicts = new Quality[montage.length];
        this.badStepsLeft = new int[montage.length];
        restart();
    }

    public static long memoryBytes(SignalSpec spec) {
        return 3L * Integer.BYTES * (spec.inputs().size() + spec.channels());
    }

    /** Marks every channel as missing until a window is full again. */
    public void restart() {
        Arrays.fill(verdicts, Quality.MISSING);
        Arrays.fill(badStepsLeft, windowSteps);
        blankedStepsLeft = 0;
        startStep();
    }

    public void observe(int[] counts, int fromFrame, int frames) {
        int from = fromFrame * inputs;
        int to = from + frames * inputs;
        lanes.observe(counts, from, to, inputs, railCount, extremes);
        for (int input = lanes.covered(inputs); input < inputs; input++) {
            int lowest = extremes.lowest()[input];
            int highest = extremes.highest()[input];
            int atRail = extremes.atRail()[input];
            for (int i = from + input; i < to; i += inputs) {
                lowest = Math.min(lowest, counts[i]);
                highest = Math.max(highest, counts[i]);
                atRail += counts[i] >= railCount || counts[i] <= -railCount ? 1 : 0;
            }
            extremes.lowest()[input] = lowest;
            extremes.highest()[input] = highest;
            extremes.atRail()[input] = atRail;
        }
        framesSeen += frames;
    }

    /** Counts frames that are not to be looked at, since an artefact at the rails is no fault of the electrode. */
    public void skipBlanked(int frames) {
        framesBlanked += frames;
    }

    public void endStep() {
        if (framesBlanked > (framesSeen + framesBlanked) / BLANKED_SHARE_DIVISOR) {
            blankedStepsLeft = windowSteps;
        } else {
            blankedStepsLeft = Math.max(0, blankedStepsLeft - 1);
            judgeChannels();
        }
        startStep();
    }

    /** Whether the window that the last step ended holds a blanked step. */
    public boolean blanked() {
        return blankedStepsLeft > 0;
    }

    /** The quality of the window that the last step ended. */
    public Quality quality(int channel) {
        return verdicts[channel] == Quality.GOOD && blanked() ? Quality.BLANKED : verdicts[channel];
    }

    private void judgeChannels() {
        for (int channel = 0; channel < montage.length; channel++) {
            Quality step = judge(montage[channel]);
            if (step != Quality.GOOD) {
                verdicts[channel] = step;
                badStepsLeft[channel] = windowSteps + settleSteps;
            } else if (badStepsLeft[channel] > 0 && --badStepsLeft[channel] == 0) {
                verdicts[channel] = Quality.GOOD;
            }
        }
    }

    private Quality judge(Derivation derivation) {
        Quality plus = judge(derivation.plusInput());
        Quality minus = derivation.bipolar() ? judge(derivation.minusInput()) : Quality.GOOD;
        return plus.compareTo(minus) > 0 ? plus : minus;
    }

    private Quality judge(int input) {
        if (extremes.atRail()[input] > framesSeen / CLIPPED_SHARE_DIVISOR) {
            return Quality.CLIPPED;
        }
        long span = (long) extremes.highest()[input] - extremes.lowest()[input];
        return span <= FLAT_SPAN_COUNTS ? Quality.FLAT : Quality.GOOD;
    }

    private void startStep() {
        Arrays.fill(extremes.lowest(), Integer.MAX_VALUE);
        Arrays.fill(extremes.highest(), Integer.MIN_VALUE);
        Arrays.fill(extremes.atRail(), 0);
        framesSeen = 0;
        framesBlanked = 0;
    }
}
