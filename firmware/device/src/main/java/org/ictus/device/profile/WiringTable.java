package org.ictus.device.profile;

import org.ictus.device.file.Settings;
import org.ictus.hal.driver.Hookup;

/** Reads a profile's [wiring], whose keys depend on the driver. */
final class WiringTable {
    /** The header's lines on every Pi since the B+. */
    static final int MAX_GPIO = 27;

    private static final int MIN_SPI_HZ = 10_000;
    private static final int MAX_PORT = 65_535;

    private WiringTable() {}

    static Hookup read(ConverterType driver, Settings table) {
        return switch (driver) {
            case MCP3208 -> new Hookup.Mcp3208(spi(table.allow("spi", "spi_hz"), 0, 2_000_000));
            case AD7606 -> {
                table.allow("spi", "spi_hz", "spi_mode", "convst", "busy", "reset");
                yield new Hookup.Ad7606(
                        spi(table, table.integer("spi_mode", 0, 3), 23_500_000),
                        table.integer("convst", 0, MAX_GPIO),
                        table.integer("busy", 0, MAX_GPIO),
                        table.integer("reset", 0, MAX_GPIO));
            }
            case RHD2132, RHD2216 -> new Hookup.Rhd(spi(table.allow("spi", "spi_hz"), 0, 24_000_000), driver.inputs());
            case ADS1299 -> ads1299(table.allow("spi", "spi_hz", "drdy", "gain", "common_reference"));
            case RHX -> {
                table.allow("host", "command_port", "waveform_port", "headstage_port");
                yield new Hookup.Rhx(
                        table.text("host", "[A-Za-z0-9._:-]{1,253}", "a host name or an address"),
                        table.integer("command_port", 1, MAX_PORT),
                        table.integer("waveform_port", 1, MAX_PORT),
                        Character.toLowerCase(table.text("headstage_port", "[A-Ha-h]", "a letter from A to H")
                                .charAt(0)));
            }
            case SERIAL ->
                new Hookup.Serial(path(table.allow("port", "baud"), "port"), table.integer("baud", 1200, 12_000_000));
            case IDEAL -> throw new IllegalArgumentException("an ideal converter has no wiring");
        };
    }

    static String path(Settings table, String key) {
        return table.text(key, "/\\P{Cc}{1,255}", "a path that starts with /");
    }

    private static Hookup ads1299(Settings table) {
        int gain = table.integer("gain", 1, 24);
        if (!Hookup.Ads1299.GAINS.contains(gain)) {
            throw table.refusal("gain", "must be 1, 2, 4, 6, 8, 12 or 24.");
        }
        // Any faster, and the bytes of a command would need pauses between them.
        return new Hookup.Ads1299(
                spi(table, 1, 4_000_000), table.integer("drdy", 0, MAX_GPIO), gain, table.flag("common_reference"));
    }

    private static Hookup.Spi spi(Settings table, int mode, int maxHz) {
        return new Hookup.Spi(path(table, "spi"), mode, table.integer("spi_hz", MIN_SPI_HZ, maxHz));
    }
}
