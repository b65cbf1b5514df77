package org.ictus.device.profile;

import java.util.List;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Settings;
import org.ictus.device.file.Words;

/** The converters that a profile can name, and what each can do. */
enum ConverterType {
    IDEAL(0, SignalSpec.MAX_CHANNELS),
    MCP3208(12, 8),
    AD7606(16, 8),
    RHD2132(16, 32),
    RHD2216(16, 16),
    ADS1299(16, 8),
    RHX(16, 128),
    SERIAL(0, 128);

    private static final long INTAN_PICOVOLTS_PER_COUNT = 195_000;
    private static final int MIN_RHD_RATE_HZ = 200;
    private static final List<Integer> ADS1299_RATES_HZ = List.of(250, 500, 1000, 2000);

    /** 0 where it is up to the profile. */
    private final int bits;

    private final int inputs;

    ConverterType(int bits, int inputs) {
        this.bits = bits;
        this.inputs = inputs;
    }

    int inputs() {
        return inputs;
    }

    /** Refuses what {@code table} says of the converter, where the chip cannot do it. */
    void check(Converter converter, Settings table) {
        String because = " for driver " + Words.of(this) + ".";
        if (bits != 0 && converter.bits() != bits) {
            throw table.refusal("bits", "must be " + bits + because);
        }
        boolean rhd = this == RHD2132 || this == RHD2216;
        if ((rhd || this == RHX) && converter.picovoltsPerCount() != INTAN_PICOVOLTS_PER_COUNT) {
            throw table.refusal("microvolts_per_count", "must be 0.195" + because);
        }
        if (rhd && converter.rateHz() < MIN_RHD_RATE_HZ) {
            throw table.refusal("rate_hz", "must be at least " + MIN_RHD_RATE_HZ + because);
        }
        if (this == ADS1299 && !ADS1299_RATES_HZ.contains(converter.rateHz())) {
            throw table.refusal("rate_hz", "must be 250, 500, 1000 or 2000" + because);
        }
    }
}
