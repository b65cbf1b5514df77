package org.ictus.device.timing;

import java.util.Optional;
import java.util.Set;
import org.ictus.core.safety.Limits;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.profile.Profile;
import org.ictus.hal.FrameTime;

/** The stimulation with which a loop is timed. Its limits are safe only because it never reaches a real line. */
public final class Drill {
    static final int PULSES = 4;
    static final long WIDTH_NANOS = 500_000;
    static final long PERIOD_NANOS = 5_000_000;
    /** Generous, since a pulse that was dropped for being late could not be measured. */
    static final int LATENESS_MICROS = 20_000;

    /** An hour and a day: over one a second. */
    private static final int TRAINS = 90_000;

    private static final String TRAIN =
            """
output = { kind = "pulses" }
stimulus = { light_mw = 1, pulse_width_us = %d, rate_hz = %d, pulses = %d }
blanking = { before_ms = 0, after_ms = 0 }
""".formatted(WIDTH_NANOS / 1000, FrameTime.NANOS_PER_SECOND / PERIOD_NANOS, PULSES);

    /** A train at every step that looks like a seizure. */
    public static final String AT_ALARMS = "mode = \"closed-loop\"\n" + TRAIN
            + "timing = { repeats = 100, repeat_after_s = 0.05, refractory_s = 0 }\n";

    /** A train at the first step of every second, whatever the detector says. */
    static final String EVERY_SECOND = "mode = \"open-loop\"\n" + TRAIN + "timing = { interval_s = 1 }\n";

    private Drill() {}

    /** {@code profile} with limits that let the drill through. */
    public static Profile allowedOn(Profile profile) {
        Limits.Exposure exposure = new Limits.Exposure(2 * LATENESS_MICROS, 1_000_000, 10_000);
        Limits limits = new Limits(
                Set.of(Therapy.Output.PULSES),
                TRAINS,
                TRAINS,
                0,
                LATENESS_MICROS,
                Optional.empty(),
                Optional.of(new Limits.Light(exposure, 1_000_000, 1000, 1000)));
        return new Profile(
                profile.name(),
                profile.converter(),
                profile.channels(),
                profile.blockFrames(),
                profile.mainsHz(),
                limits,
                false,
                profile.journal(),
                profile.memoryBytes(),
                Optional.empty());
    }
}
