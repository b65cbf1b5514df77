package org.ictus.core.signal;

import static org.ictus.core.fixed.Fixed.COEFFICIENT_BITS;
import static org.ictus.core.fixed.Fixed.SAMPLE_MAX;

import java.util.List;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.signal.Lanes.Past;

/**
 * Runs biquads in series on every channel, in direct form I.
 *
 * <p>Each past output is kept as the rounded sample plus the 30 bits that rounding removed, and both are fed back. A
 * 0.5 Hz high-pass at 12 kHz amplifies any error in that feedback fifteen million times, so the rounded sample alone
 * would not do. The five sample products stay below 2^55 and the two remainder products below 2^61. The output is
 * rounded half up and saturated; a saturated output has no remainder.
 */
public final class BiquadCascade {
    private final Biquad[] sections;
    private final Past[] pasts;
    private final int channels;
    private final Lanes lanes;
    private boolean primed;

    public BiquadCascade(List<Biquad> sections, int channels) {
        this(sections, channels, Lanes.NONE);
    }

    public BiquadCascade(List<Biquad> sections, int channels, Lanes lanes) {
        this.sections = sections.toArray(Biquad[]::new);
        this.pasts = sections.stream().map(section -> new Past(channels)).toArray(Past[]::new);
        this.channels = channels;
        this.lanes = lanes;
    }

    public static long memoryBytes(int sections, int channels) {
        return sections * Past.memoryBytes(channels);
    }

    /** The next frame is treated as if it had always been there, so that an offset does not ring the filter. */
    public void restart() {
        primed = false;
    }

    /** Filters in place the {@code frames} frames that start at index {@code from}. */
    public void process(int[] samples, int from, int frames) {
        if (frames == 0) {
            return;
        }
        int to = from + frames * channels;
        for (int i = 0; i < sections.length; i++) {
            if (!primed) {
                for (int channel = 0; channel < channels; channel++) {
                    prime(sections[i], pasts[i], channel, samples[from + channel]);
                }
            }
            lanes.filter(sections[i], pasts[i], samples, from, to, channels);
            for (int channel = lanes.covered(channels); channel < channels; channel++) {
                filter(sections[i], pasts[i], channel, samples, from, to);
            }
        }
        primed = true;
    }

    private static void prime(Biquad section, Past past, int channel, int sample) {
        past.x1()[channel] = sample;
        past.x2()[channel] = sample;
        past.y1()[channel] = section.settledOutput(sample);
        past.y2()[channel] = past.y1()[channel];
        past.remainder1()[channel] = 0;
        past.remainder2()[channel] = 0;
    }

    private void filter(Biquad section, Past past, int channel, int[] samples, int from, int to) {
        long x1 = past.x1()[channel];
        long x2 = past.x2()[channel];
        long y1 = past.y1()[channel];
        long y2 = past.y2()[channel];
        long remainder1 = past.remainder1()[channel];
        long remainder2 = past.remainder2()[channel];
        for (int i = from + channel; i < to; i += channels) {
            long x = samples[i];
            long sum = section.b0() * x + section.b1() * x1 + section.b2() * x2;
            sum -= section.a1() * y1 + section.a2() * y2;
            sum -= (section.a1() * remainder1 + section.a2() * remainder2) >> COEFFICIENT_BITS;
            long rounded = Fixed.roundShift(sum, COEFFICIENT_BITS);
            int y = Fixed.saturate(rounded, SAMPLE_MAX);
            samples[i] = y;
            x2 = x1;
            x1 = x;
            y2 = y1;
            y1 = y;
            remainder2 = remainder1;
            remainder1 = y == rounded ? sum - (rounded << COEFFICIENT_BITS) : 0;
        }
        past.x1()[channel] = x1;
        past.x2()[channel] = x2;
        past.y1()[channel] = y1;
        past.y2()[channel] = y2;
        past.remainder1()[channel] = remainder1;
        past.remainder2()[channel] = remainder2;
    }
}
