package org.ictus.device.profile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.safety.Limits;
import org.ictus.core.signal.Converter;
import org.ictus.device.file.Settings;
import org.ictus.device.file.TextFile;
import org.ictus.hal.driver.Hookup;

/** Loads a built-in profile by name, or a user's own by path. */
public final class Profiles {
    private static final List<String> BUILT_IN = List.of(
            "12bit-200hz",
            "16bit-12khz",
            "mcp3208",
            "ad7606",
            "rhd2132",
            "rhd2216",
            "ads1299",
            "intan-rhx",
            "usb-serial");
    private static final int MAX_MEMORY_MEGABYTES = 4000;
    private static final int FORMAT = 1;
    private static final int MAX_BLOCK_FRAMES = 4096;

    private Profiles() {}

    public static Profile load(String nameOrPath) {
        for (String name : BUILT_IN) {
            if (name.equalsIgnoreCase(nameOrPath)) {
                return parse(name, Settings.parse(name, TextFile.resource(Profiles.class, name + ".toml")));
            }
        }
        Path file = Path.of(nameOrPath);
        if (!Files.isRegularFile(file)) {
            throw new Refusal("there is no profile '" + nameOrPath + "'; give " + String.join(", ", BUILT_IN)
                    + ", or the path of a profile's .toml file.");
        }
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.toml$", "");
        return parse(name.replaceAll("\\p{Cc}", " "), Settings.read(file, "a profile"));
    }

    private static Profile parse(String name, Settings file) {
        file.requireFormat(FORMAT);
        file.allow(
                "format",
                "converter",
                "wiring",
                "pins",
                "signal",
                "stimulator",
                "current",
                "light",
                "prolonged_seizure",
                "journal",
                "board",
                "bench");
        Settings table = file.table("converter")
                .allow(
                        "driver",
                        "bits",
                        "rate_hz",
                        "microvolts_per_count",
                        "channels",
                        "block_frames",
                        "inputs",
                        "names",
                        "bridge_ms");
        Settings board = file.table("board")
                .allow("memory_mb", "priority", "control_cpu", "sampler_cpu", "lock_memory", "watchdog");
        ConverterType driver = table.choice("driver", ConverterType.class);
        Converter converter = new Converter(
                table.integer("bits", Converter.MIN_BITS, Converter.MAX_BITS),
                table.integer("rate_hz", Converter.MIN_RATE_HZ, Converter.MAX_RATE_HZ),
                table.scaled("microvolts_per_count", 6, 1, Converter.MAX_PICOVOLTS_PER_COUNT));
        Optional<Hookup> hookup = driver.read(converter, file);
        Limits limits = LimitsTables.read(file);
        return new Profile(
                name,
                converter,
                table.integer("channels", 1, driver.inputs),
                table.integer("block_frames", 1, MAX_BLOCK_FRAMES),
                file.table("signal").allow("mains_hz").integers("mains_hz", 45, 65),
                limits,
                file.table("stimulator").flag("resume_armed"),
                JournalSettings.read(file.table("journal")),
                1_000_000 * board.scaled("memory_mb", 0, 1, MAX_MEMORY_MEGABYTES, 100),
                hookup.map(wired -> HardwareTables.read(file, wired, driver.inputs, converter, limits)),
                ProlongedSeizure.read(file.table("prolonged_seizure")));
    }
}
