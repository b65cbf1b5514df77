package org.ictus.device.profile;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.ictus.core.safety.Limits;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.Settings;

/**
 * Reads a profile's hard limits. A limit that is left out is an error or, for the two keys that early profiles lack, a
 * cautious default; never a permission.
 */
final class LimitsTables {
    private static final long MAX_AREA_SQUARE_MICRONS = 10_000_000_000L;
    private static final long MAX_AMOUNT = 1_000_000_000;

    private LimitsTables() {}

    static Limits read(Settings file) {
        if (!file.has("stimulator")) {
            return Limits.NO_STIMULATOR;
        }
        Settings table = file.table("stimulator")
                .allow(
                        "outputs",
                        "resume_armed",
                        "trains_per_hour",
                        "trains_per_day",
                        "rest_s",
                        "lateness_ms",
                        "edge_error_us");
        return new Limits(
                Set.copyOf(table.choices("outputs", Therapy.Output.class)),
                table.integer("trains_per_hour", 0, Limits.MAX_TRAINS_PER_DAY),
                table.integer("trains_per_day", 0, Limits.MAX_TRAINS_PER_DAY),
                table.scaled("rest_s", 6, 1000, 86_400_000_000L),
                (int) table.scaled("lateness_ms", 3, 1, 100_000),
                file.has("current") ? Optional.of(current(file.table("current"))) : Optional.empty(),
                file.has("light") ? Optional.of(light(file.table("light"))) : Optional.empty(),
                optional(table, "edge_error_us", 100_000));
    }

    private static Limits.Current current(Settings table) {
        table.allow(
                "current_ua",
                "electrode_area_cm2",
                "charge_per_phase_nc",
                "charge_density_uc_per_cm2",
                "shannon_k",
                "pulse_width_us",
                "train_s",
                "duty_percent");
        return new Limits.Current(
                exposure(table),
                table.scaled("electrode_area_cm2", 8, 1, MAX_AREA_SQUARE_MICRONS),
                table.scaled("charge_per_phase_nc", 3, 1, MAX_AMOUNT),
                table.scaled("charge_density_uc_per_cm2", 3, 1, MAX_AMOUNT),
                (int) table.scaled("shannon_k", 2, -400, 400),
                optional(table, "current_ua", Stimulus.MAX_AMPLITUDE_MICRO));
    }

    private static OptionalInt optional(Settings table, String key, int max) {
        return table.has(key) ? OptionalInt.of(table.integer(key, 1, max)) : OptionalInt.empty();
    }

    private static Limits.Light light(Settings table) {
        table.allow("fibre_area_mm2", "power_mw", "irradiance_mw_per_mm2", "pulse_width_us", "train_s", "duty_percent");
        return new Limits.Light(
                exposure(table),
                table.scaled("fibre_area_mm2", 6, 1, MAX_AREA_SQUARE_MICRONS),
                (int) table.scaled("power_mw", 3, 1, Stimulus.MAX_AMPLITUDE_MICRO),
                table.scaled("irradiance_mw_per_mm2", 3, 1, MAX_AMOUNT));
    }

    private static Limits.Exposure exposure(Settings table) {
        return new Limits.Exposure(
                table.integer("pulse_width_us", 1, Stimulus.MAX_MICROS),
                (int) table.scaled("train_s", 6, 1, Stimulus.MAX_MICROS),
                (int) table.scaled("duty_percent", 2, 1, 10_000));
    }
}
