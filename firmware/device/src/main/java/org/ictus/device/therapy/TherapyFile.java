package org.ictus.device.therapy;

import java.nio.file.Path;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.core.safety.Clearance;
import org.ictus.core.safety.Limits;
import org.ictus.core.therapy.Sham;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Settings;
import org.ictus.device.file.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A therapy with the TOML that it was read from. The journal keeps the text, so a log says exactly what was asked for.
 *
 * @param origin where it came from, for messages
 */
public record TherapyFile(String origin, String text, Therapy therapy) {
    public static final TherapyFile MONITOR = new TherapyFile("no therapy", "", Therapy.MONITOR);

    private static final int FORMAT = 1;
    private static final int MAX_BYTES = 64 << 10;
    private static final int DEFAULT_TRIGGER_MICROS = 1000;
    private static final int DEFAULT_REPEAT_AFTER_MILLIS = 5000;
    private static final int DEFAULT_REFRACTORY_MILLIS = 30_000;
    private static final int DEFAULT_BLANK_BEFORE_MICROS = 1000;
    private static final int DEFAULT_BLANK_AFTER_MICROS = 25_000;
    private static final int DEFAULT_BLOCK_SIZE = 4;
    private static final long MAX_MILLIS = 1000L * Therapy.Timing.MAX_SECONDS;

    public static TherapyFile read(Path file) {
        return parse(file.toString(), TextFile.read(file, "a therapy", MAX_BYTES));
    }

    /** The therapy in {@code file} if one is named, else the one that the image carries, else monitoring. */
    public static TherapyFile forImage(ImageFile image, @Nullable Path file) {
        return file != null
                ? read(file)
                : parse("the image's therapy", image.image().therapy());
    }

    public static TherapyFile parse(String origin, String text) {
        Refusal.unless(
                text.length() <= MAX_BYTES, origin + ": is longer than " + MAX_BYTES + " characters; shorten it.");
        Settings file = Settings.parse(origin, text);
        file.requireFormat(FORMAT);
        file.allow("format", "mode", "output", "stimulus", "timing", "blanking", "sham");
        Therapy.Mode mode = file.has("mode") ? file.choice("mode", Therapy.Mode.class) : Therapy.Mode.MONITOR;
        Settings output = file.table("output").allow("kind", "trigger_us");
        Settings blanking = file.table("blanking").allow("before_ms", "after_ms");
        Therapy.Output kind = output.has("kind") ? output.choice("kind", Therapy.Output.class) : Therapy.Output.TRIGGER;
        int triggerMicros = (int) output.scaled("trigger_us", 0, 1, 1_000_000, DEFAULT_TRIGGER_MICROS);
        Therapy.Timing timing = timing(file.table("timing"), mode);
        Therapy.Blanking margins = new Therapy.Blanking(
                (int) blanking.scaled("before_ms", 3, 0, Therapy.Blanking.MAX_MICROS, DEFAULT_BLANK_BEFORE_MICROS),
                (int) blanking.scaled("after_ms", 3, 0, Therapy.Blanking.MAX_MICROS, DEFAULT_BLANK_AFTER_MICROS));
        Sham sham = sham(file, mode);
        if (mode == Therapy.Mode.MONITOR && !file.has("stimulus")) {
            return new TherapyFile(origin, text, Therapy.MONITOR);
        }
        Stimulus stimulus = stimulus(file.table("stimulus"));
        long halfBurstMicros = stimulus.pulsesPerBurst() * (long) stimulus.periodMicros() / 2;
        if (kind == Therapy.Output.TRIGGER && triggerMicros > halfBurstMicros) {
            throw output.refusal("trigger_us", "must be at most half a burst, which is " + halfBurstMicros + " µs.");
        }
        return new TherapyFile(origin, text, new Therapy(mode, kind, triggerMicros, stimulus, timing, margins, sham));
    }

    /** Refuses a therapy that is past one of {@code limits}. */
    public Clearance clearFor(Limits limits) {
        try {
            return Clearance.of(therapy, limits);
        } catch (Refusal cause) {
            throw cause.at(origin);
        }
    }

    private static Stimulus stimulus(Settings table) {
        table.allow(
                "current_ua",
                "light_mw",
                "continuous_s",
                "pulse_width_us",
                "interphase_us",
                "rate_hz",
                "pulses",
                "bursts",
                "burst_gap_ms");
        boolean light = table.has("light_mw");
        if (light == table.has("current_ua")) {
            throw table.refusal(
                    "current_ua", "or light_mw must be given, but not both; limits are checked against it.");
        }
        int amplitude =
                (int) table.scaled(light ? "light_mw" : "current_ua", light ? 3 : 0, 1, Stimulus.MAX_AMPLITUDE_MICRO);
        if (table.has("continuous_s")) {
            return continuous(table, light, amplitude);
        }
        int widthMicros = table.integer("pulse_width_us", 1, Stimulus.MAX_MICROS);
        int interphaseMicros = (int) table.scaled("interphase_us", 0, 0, light ? 0 : 10_000, 0);
        long milliHertz = table.scaled("rate_hz", 3, 2, 10_000_000);
        int periodMicros = (int) ((1_000_000_000 + milliHertz / 2) / milliHertz);
        if (periodMicros <= (light ? 1L : 2L) * widthMicros + interphaseMicros) {
            throw table.refusal(
                    "rate_hz",
                    "leaves no gap between pulses; lower it or pulse_width_us"
                            + (light ? ", or write steady light as continuous_s." : "."));
        }
        int pulses = table.integer("pulses", 1, Stimulus.MAX_PULSES);
        return new Stimulus(
                light ? Stimulus.Medium.LIGHT : Stimulus.Medium.CURRENT,
                amplitude,
                widthMicros,
                interphaseMicros,
                periodMicros,
                pulses,
                (int) table.scaled("bursts", 0, 1, Stimulus.MAX_PULSES / pulses, 1),
                (int) table.scaled("burst_gap_ms", 3, 0, Stimulus.MAX_MICROS, 0));
    }

    private static Stimulus continuous(Settings table, boolean light, int microwatts) {
        if (!light) {
            throw table.refusal("continuous_s", "is only for light, since current must be balanced; write pulses.");
        }
        for (String key : List.of("pulse_width_us", "interphase_us", "rate_hz", "pulses")) {
            if (table.has(key)) {
                throw table.refusal(key, "describes pulses, but the light is continuous; remove it or continuous_s.");
            }
        }
        int micros = (int) table.scaled("continuous_s", 6, 1, Stimulus.MAX_MICROS);
        int bursts = (int) table.scaled("bursts", 0, 1, Stimulus.MAX_PULSES, 1);
        int gapMicros = (int) table.scaled("burst_gap_ms", 3, 0, Stimulus.MAX_MICROS, 0);
        if (bursts > 1 && gapMicros == 0) {
            throw table.refusal("bursts", "of continuous light need darkness between them; set burst_gap_ms.");
        }
        return new Stimulus(Stimulus.Medium.LIGHT, microwatts, micros, 0, micros, 1, bursts, gapMicros);
    }

    private static Therapy.Timing timing(Settings table, Therapy.Mode mode) {
        boolean openLoop = mode == Therapy.Mode.OPEN_LOOP;
        if (mode == Therapy.Mode.MONITOR) {
            table.allow("delay_ms", "repeats", "repeat_after_s", "refractory_s", "interval_s", "treat");
        } else if (openLoop) {
            table.allow("interval_s");
        } else {
            table.allow("delay_ms", "repeats", "repeat_after_s", "refractory_s", "treat");
        }
        Therapy.Treat treat = table.has("treat") ? table.choice("treat", Therapy.Treat.class) : Therapy.Treat.ALARMS;
        int repeats = (int) table.scaled("repeats", 0, 0, Therapy.Timing.MAX_REPEATS, 0);
        if (treat == Therapy.Treat.WARNINGS && repeats > 0) {
            throw table.refusal(
                    "repeats", "would do nothing, as a warning gets one train; remove it, or set treat = \"both\".");
        }
        return new Therapy.Timing(
                (int) table.scaled("delay_ms", 0, 0, Therapy.Timing.MAX_DELAY_MILLIS, 0),
                repeats,
                (int) table.scaled("repeat_after_s", 3, 0, MAX_MILLIS, DEFAULT_REPEAT_AFTER_MILLIS),
                (int) table.scaled("refractory_s", 3, 0, MAX_MILLIS, DEFAULT_REFRACTORY_MILLIS),
                openLoop ? table.integer("interval_s", 1, Therapy.Timing.MAX_SECONDS) : 1,
                treat);
    }

    private static Sham sham(Settings file, Therapy.Mode mode) {
        Settings table = file.table("sham").allow("seed", "block_size", "shams_per_block");
        if (mode != Therapy.Mode.SHAM_CONTROLLED) {
            if (file.has("sham") && mode != Therapy.Mode.MONITOR) {
                throw file.refusal(
                        "sham", "would do nothing in this mode; remove it, or set mode = \"sham-controlled\".");
            }
            return Therapy.MONITOR.sham();
        }
        int blockSize = (int) table.scaled("block_size", 0, 2, Sham.MAX_BLOCK_SIZE, DEFAULT_BLOCK_SIZE);
        return new Sham(table.scaled("seed", 0, 0, Long.MAX_VALUE), blockSize, (int)
                table.scaled("shams_per_block", 0, 1, blockSize - 1, blockSize / 2));
    }
}
