package org.ictus.device.profile;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Settings;
import org.ictus.device.file.Words;
import org.ictus.hal.driver.Hookup;
import org.jspecify.annotations.Nullable;

/** The converters that a profile can name: what each can do, and which keys it reads from [wiring]. */
enum ConverterType {
    IDEAL(0, SignalSpec.MAX_CHANNELS, tables -> null),
    MCP3208(12, 8, Tables::mcp3208),
    AD7606(16, 8, Tables::ad7606),
    RHD2132(16, 32, Tables::rhd),
    RHD2216(16, 16, Tables::rhd),
    ADS1299(16, 8, Tables::ads1299),
    RHX(16, 128, Tables::rhx),
    SERIAL(0, 128, Tables::serial);

    private static final long INTAN_PICOVOLTS_PER_COUNT = 195_000;
    private static final int MIN_RHD_RATE_HZ = 200;
    private static final List<Integer> ADS1299_RATES_HZ = List.of(250, 500, 1000, 2000);
    private static final int MIN_SPI_HZ = 10_000;
    private static final int MAX_PORT = 65_535;

    /** 0 where it is up to the profile. */
    private final int bits;

    final int inputs;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Tables, @Nullable Hookup> reader;

    ConverterType(int bits, int inputs, Function<Tables, @Nullable Hookup> reader) {
        this.bits = bits;
        this.inputs = inputs;
        this.reader = reader;
    }

    /** Refuses what the profile says of the converter, where the chip cannot do it. An ideal one has no wiring. */
    Optional<Hookup> read(Converter converter, Settings file) {
        Tables tables = new Tables(this, converter, file.table("converter"), file.table("wiring"));
        tables.require(bits == 0 || converter.bits() == bits, "bits", Integer.toString(bits));
        return Optional.ofNullable(reader.apply(tables));
    }

    private record Tables(ConverterType type, Converter converter, Settings table, Settings wiring) {
        Hookup mcp3208() {
            wiring.allow("spi", "spi_hz");
            return new Hookup.Mcp3208(spi(0, 2_000_000));
        }

        Hookup ad7606() {
            wiring.allow("spi", "spi_hz", "spi_mode", "convst", "busy", "reset");
            Hookup.Spi spi = spi(wiring.integer("spi_mode", 0, 3), 23_500_000);
            return new Hookup.Ad7606(spi, gpio("convst"), gpio("busy"), gpio("reset"));
        }

        Hookup rhd() {
            requireIntanCounts();
            require(converter.rateHz() >= MIN_RHD_RATE_HZ, "rate_hz", "at least " + MIN_RHD_RATE_HZ);
            wiring.allow("spi", "spi_hz");
            return new Hookup.Rhd(spi(0, 24_000_000), type.inputs);
        }

        Hookup ads1299() {
            require(ADS1299_RATES_HZ.contains(converter.rateHz()), "rate_hz", "250, 500, 1000 or 2000");
            wiring.allow("spi", "spi_hz", "drdy", "gain", "common_reference");
            int gain = wiring.integer("gain", 1, 24);
            if (!Hookup.Ads1299.GAINS.contains(gain)) {
                throw wiring.refusal("gain", "must be 1, 2, 4, 6, 8, 12 or 24.");
            }
            // Any faster, and the bytes of a command would need pauses between them.
            return new Hookup.Ads1299(spi(1, 4_000_000), gpio("drdy"), gain, wiring.flag("common_reference"));
        }

        Hookup rhx() {
            requireIntanCounts();
            wiring.allow("host", "command_port", "waveform_port", "headstage_port");
            String letter = wiring.text("headstage_port", "[A-Ha-h]", "a letter from A to H");
            return new Hookup.Rhx(
                    wiring.text("host", "[A-Za-z0-9._:-]{1,253}", "a host name or an address"),
                    wiring.integer("command_port", 1, MAX_PORT),
                    wiring.integer("waveform_port", 1, MAX_PORT),
                    Character.toLowerCase(letter.charAt(0)));
        }

        Hookup serial() {
            wiring.allow("port", "baud");
            return new Hookup.Serial(HardwareTables.path(wiring, "port"), wiring.integer("baud", 1200, 12_000_000));
        }

        private Hookup.Spi spi(int mode, int maxHz) {
            return new Hookup.Spi(
                    HardwareTables.path(wiring, "spi"), mode, wiring.integer("spi_hz", MIN_SPI_HZ, maxHz));
        }

        private int gpio(String key) {
            return wiring.integer(key, 0, HardwareTables.MAX_GPIO);
        }

        private void requireIntanCounts() {
            require(converter.picovoltsPerCount() == INTAN_PICOVOLTS_PER_COUNT, "microvolts_per_count", "0.195");
        }

        private void require(boolean holds, String key, String value) {
            if (!holds) {
                throw table.refusal(key, "must be " + value + " for driver " + Words.of(type) + ".");
            }
        }
    }
}
