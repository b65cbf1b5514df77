package org.ictus.host.bench;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.ictus.device.profile.BenchLimits;
import org.ictus.device.profile.BenchLimits.Limit;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** Everything that the bench measures, with its unit and the limit that it is held to. */
public enum Quantity {
    NOISE("noiseMicrovolts", "Noise, rms", "µV", 2, Sense.AT_MOST, Limit.NOISE_UV),
    DENSITY("densityNanovoltsPerRootHz", "Noise density", "nV/√Hz", 1, Sense.AT_MOST, null),
    MAINS("mainsMicrovolts", "Mains pickup, rms", "µV", 2, Sense.AT_MOST, Limit.MAINS_UV),
    OFFSET("offsetMicrovolts", "Offset", "µV", 2, Sense.WITHIN, Limit.OFFSET_UV),
    AMPLITUDE("peakMicrovolts", "Amplitude, peak", "µV", 1, Sense.AT_LEAST, null),
    GAIN_ERROR("gainErrorPercent", "Gain error", "%", 3, Sense.WITHIN, Limit.GAIN_ERROR_PERCENT),
    SINAD("sinadDb", "SINAD", "dB", 1, Sense.AT_LEAST, Limit.SINAD_DB),
    THD("thdDb", "THD", "dB", 1, Sense.AT_MOST, Limit.THD_DB),
    EFFECTIVE_BITS("effectiveBits", "Effective bits", "", 2, Sense.AT_LEAST, Limit.EFFECTIVE_BITS),
    CROSSTALK("crosstalkDb", "Crosstalk", "dB", 1, Sense.AT_MOST, Limit.CROSSTALK_DB),
    STUCK_BITS("stuckBits", "Stuck bits", "", 0, Sense.NONE_ALLOWED, null),
    GENERATOR_RATE_ERROR(
            "generatorRateErrorPpm", "Rate error by the generator", "ppm", 1, Sense.WITHIN, Limit.RATE_ERROR_PPM),
    LATENCY("latencyMillis", "Latency, median", "ms", 3, Sense.AT_MOST, Limit.LATENCY_MS),
    WORST_LATENCY("worstLatencyMillis", "Latency, worst", "ms", 3, Sense.AT_MOST, Limit.WORST_LATENCY_MS),
    MISSED_PULSES("missedPulses", "Missed pulses", "", 0, Sense.NONE_ALLOWED, null),
    RATE("rateHz", "True rate", "Hz", 3, Sense.AT_LEAST, null),
    RATE_ERROR("rateErrorPpm", "Rate error by the board", "ppm", 1, Sense.WITHIN, Limit.RATE_ERROR_PPM),
    JITTER("jitterMicros", "Jitter, rms", "µs", 1, Sense.AT_MOST, Limit.JITTER_US),
    WORST_JITTER("worstJitterMicros", "Jitter, worst", "µs", 1, Sense.AT_MOST, Limit.WORST_JITTER_US),
    LOST_FRAMES("lostFramesPercent", "Lost frames", "%", 3, Sense.AT_MOST, Limit.LOST_FRAMES_PERCENT);

    final String jsonKey;
    final String label;
    final String unit;
    final Sense sense;
    private final int decimals;
    private final @Nullable Limit limitKey;

    /** Which way a value gets worse, and the sign that is written before its limit. */
    enum Sense {
        AT_MOST("≤ "),
        AT_LEAST("≥ "),
        WITHIN("± "),
        NONE_ALLOWED("");

        final String sign;

        Sense(String sign) {
            this.sign = sign;
        }

        double badness(double value) {
            return switch (this) {
                case AT_MOST, NONE_ALLOWED -> value;
                case AT_LEAST -> -value;
                case WITHIN -> Math.abs(value);
            };
        }
    }

    Quantity(String jsonKey, String label, String unit, int decimals, Sense sense, @Nullable Limit limitKey) {
        this.jsonKey = jsonKey;
        this.label = label;
        this.unit = unit;
        this.decimals = decimals;
        this.sense = sense;
        this.limitKey = limitKey;
    }

    OptionalDouble limit(BenchLimits limits) {
        if (sense == Sense.NONE_ALLOWED) {
            return OptionalDouble.of(0);
        }
        return limitKey == null ? OptionalDouble.empty() : limits.limit(limitKey);
    }

    String show(double value) {
        return withUnit(BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString());
    }

    String showLimit(double limit) {
        return sense.sign + withUnit(Printable.number(limit));
    }

    private String withUnit(String number) {
        return unit.isEmpty() ? number : number + " " + unit;
    }
}
