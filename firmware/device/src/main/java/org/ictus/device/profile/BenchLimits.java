package org.ictus.device.profile;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.core.signal.Converter;
import org.ictus.device.file.Settings;

/** What {@code ictus bench} holds a rig to: a profile's optional {@code [bench]} table. */
public record BenchLimits(Map<Limit, Double> values) {
    public static final BenchLimits NONE = new BenchLimits(Map.of());

    private static final int PLACES = 3;
    private static final long SCALE = 1000;

    /** A key of the table, which is spelt in lower case there. */
    public enum Limit {
        NOISE_UV(0, 10_000_000),
        MAINS_UV(0, 10_000_000),
        OFFSET_UV(0, 10_000_000),
        GAIN_ERROR_PERCENT(0, 100),
        SINAD_DB(0, 200),
        THD_DB(-200, 0),
        EFFECTIVE_BITS(0, Converter.MAX_BITS),
        CROSSTALK_DB(-200, 0),
        RATE_ERROR_PPM(0, 1_000_000),
        JITTER_US(0, 1_000_000),
        WORST_JITTER_US(0, 1_000_000),
        LOST_FRAMES_PERCENT(0, 100),
        LATENCY_MS(0, 10_000),
        WORST_LATENCY_MS(0, 10_000);

        private final long min;
        private final long max;

        Limit(long min, long max) {
            this.min = min;
            this.max = max;
        }

        private String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public BenchLimits {
        // In a fixed order, since a profile's fingerprint is made from its text form.
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    /** Every key is optional, and so {@code table} may be empty. */
    public static BenchLimits read(Settings table) {
        table.allow(Stream.of(Limit.values()).map(Limit::spelling).toArray(String[]::new));
        Map<Limit, Double> values = new EnumMap<>(Limit.class);
        for (Limit key : Limit.values()) {
            if (table.has(key.spelling())) {
                long scaled = table.scaled(key.spelling(), PLACES, key.min * SCALE, key.max * SCALE);
                values.put(key, (double) scaled / SCALE);
            }
        }
        return new BenchLimits(values);
    }

    public OptionalDouble limit(Limit key) {
        Double value = values.get(key);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
