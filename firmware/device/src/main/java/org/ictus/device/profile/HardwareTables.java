package org.ictus.device.profile;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.safety.Limits;
import org.ictus.core.signal.Converter;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.Settings;
import org.ictus.hal.driver.Hookup;
import org.ictus.hal.driver.Sampling;
import org.ictus.hal.driver.SpiLoad;

/** Reads what a profile says of a real rig, and refuses one that could not work as it is written. */
final class HardwareTables {
    /** The header's lines on every Pi since the B+. */
    static final int MAX_GPIO = 27;

    private static final int MAX_BRIDGE_MICROS = 20_000;
    private static final int MAX_PRIORITY = 98;
    private static final int MAX_CPU = 1023;

    /** What EDF can hold. */
    private static final String NAME = "[!-~]([ -~]{0,14}[!-~])?";

    private HardwareTables() {}

    static Hardware read(Settings file, Hookup hookup, int chipInputs, Converter converter, Limits limits) {
        Settings table = file.table("converter");
        int channels = table.integer("channels", 1, chipInputs);
        int bridgeMicros = (int) table.scaled("bridge_ms", 3, 0, MAX_BRIDGE_MICROS, 0);
        if (bridgeMicros > 0 && !hookup.pacedByBoard()) {
            throw table.refusal("bridge_ms", "is only for chips that the board paces; remove it.");
        }
        Sampling sampling = new Sampling(
                converter.rateHz(), inputs(table, chipInputs, channels), converter.picovoltsPerCount(), bridgeMicros);
        requireBusTime(table, hookup, sampling);
        Settings board = file.table("board");
        Hardware hardware = new Hardware(
                hookup,
                sampling,
                names(table, channels),
                lines(file.table("pins"), limits),
                new Hardware.Timing(
                        (int) board.scaled("priority", 0, 0, MAX_PRIORITY, 0),
                        (int) board.scaled("control_cpu", 0, 0, MAX_CPU, -1),
                        (int) board.scaled("sampler_cpu", 0, 0, MAX_CPU, -1),
                        board.flag("lock_memory")),
                board.has("watchdog") ? Optional.of(path(board, "watchdog")) : Optional.empty(),
                BenchLimits.read(file.table("bench")));
        requireDistinctLines(file, hardware);
        return hardware;
    }

    static String path(Settings table, String key) {
        return table.text(key, "/\\P{Cc}{1,255}", "a path that starts with /");
    }

    private static List<Integer> inputs(Settings table, int chipInputs, int channels) {
        if (!table.has("inputs")) {
            return IntStream.range(0, channels).boxed().toList();
        }
        List<Integer> inputs = table.integers("inputs", 0, chipInputs - 1);
        if (inputs.size() != channels || !inputs.equals(inputs.stream().sorted().toList())) {
            throw table.refusal(
                    "inputs", "must list " + channels + " different inputs, one a channel, in rising order.");
        }
        return inputs;
    }

    private static List<String> names(Settings table, int channels) {
        if (!table.has("names")) {
            return IntStream.rangeClosed(1, channels)
                    .mapToObj(number -> "EEG" + number)
                    .toList();
        }
        List<String> names = table.texts("names", NAME, "1 to 16 ASCII characters in quotes");
        if (names.size() != channels
                || names.stream()
                                .map(name -> name.toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        != channels) {
            throw table.refusal("names", "must list " + channels + " different names, one a channel.");
        }
        return names;
    }

    private static void requireBusTime(Settings table, Hookup hookup, Sampling sampling) {
        Optional<SpiLoad> load = hookup.load(sampling.channels());
        if (load.isPresent() && !load.get().fits(sampling.rateHz())) {
            long fitting = IntStream.range(1, sampling.channels())
                    .filter(fewer -> hookup.load(fewer).orElseThrow().fits(sampling.rateHz()))
                    .count();
            throw table.refusal(
                    fitting > 0 ? "channels" : "rate_hz",
                    "is more than the bus can carry: " + load.get().arithmetic(sampling.rateHz()) + "; use "
                            + (fitting > 0 ? "at most " + fitting + " channels" : "a higher spi_hz")
                            + ", a lower rate, or driver rhx or serial.");
        }
    }

    private static Hardware.Lines lines(Settings table, Limits limits) {
        table.allow("first", "second", "stop", "status_light");
        // Otherwise the journal would show pulses that went nowhere.
        if (!limits.outputs().isEmpty() && !table.has("first")) {
            throw table.refusal("first", "is missing, but the rig has a [stimulator]; add its GPIO.");
        }
        if (limits.outputs().contains(Therapy.Output.PULSES) && limits.current().isPresent() && !table.has("second")) {
            throw table.refusal("second", "is missing, but pulses of current have two phases; add its GPIO.");
        }
        return new Hardware.Lines(
                gpio(table, "first"), gpio(table, "second"), gpio(table, "stop"), gpio(table, "status_light"));
    }

    private static OptionalInt gpio(Settings table, String key) {
        return table.has(key) ? OptionalInt.of(table.integer(key, 0, MAX_GPIO)) : OptionalInt.empty();
    }

    private static void requireDistinctLines(Settings file, Hardware hardware) {
        Set<Integer> used = new HashSet<>();
        for (int gpio : Stream.concat(hardware.outputs().stream(), hardware.inputs().stream())
                .toList()) {
            if (!used.add(gpio)) {
                throw file.refusal("pins", "and wiring use GPIO " + gpio + " twice; give each line its own.");
            }
        }
    }
}
