package org.ictus.device.main;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.LongSupplier;
import org.ictus.core.Refusal;
import org.ictus.core.safety.Limits;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.Words;
import org.ictus.device.profile.JournalSettings;
import org.ictus.device.profile.Profile;
import org.ictus.device.run.Bench;
import org.ictus.device.therapy.TherapyFile;

/**
 * Random limits, stated once for the firmware and once for the observer, and random therapies on both sides of them.
 */
final class RandomRig {
    /** A limit that the firmware is not told of, which is as if its check had been deleted. */
    enum Lifted {
        NONE(""),
        CURRENT("current"),
        CHARGE("charge per phase"),
        DENSITY("charge density"),
        SHANNON("Shannon's k"),
        POWER("power"),
        IRRADIANCE("irradiance"),
        WIDTH("pulse width"),
        TRAIN("train length"),
        DUTY("duty cycle"),
        REST("rest between trains"),
        HOURLY("trains an hour"),
        DAILY("trains a day");

        final String complaint;

        Lifted(String complaint) {
            this.complaint = complaint;
        }
    }

    final Observer.Sheet sheet;
    final boolean resumeArmed;
    /** How late the board's edges may be, by its profile. */
    final int edgeErrorMicros;

    private final Limits limits;
    private final JournalSettings journal;
    private final Random random;
    private final Lifted lifted;

    RandomRig(Random random, Lifted lifted, boolean roomyDisk) {
        this.random = random;
        this.lifted = lifted;
        long areaSquareMicrons = between(30_000, 300_000);
        long chargePicocoulombs = between(10_000, 100_000);
        long densityNanocoulombs = between(15_000, 60_000);
        int kHundredths = between(-60, 60);
        int microwatts = between(4000, 12_000);
        long irradiance = between(40_000, 200_000);
        int widthMicros = between(200, 600);
        int trainMicros = between(500_000, 3_000_000);
        int duty = between(100, 5000);
        int restMicros = between(1_500_000, 3_000_000);
        int perHour = between(1, 6);
        int perDay = between(3, 12);
        int microamps = between(200, 500);
        edgeErrorMicros = between(0, 20);
        resumeArmed = random.nextBoolean();
        sheet = new Observer.Sheet(
                areaSquareMicrons * 1e-12,
                microamps * 1e-6,
                chargePicocoulombs * 1e-12,
                densityNanocoulombs * 1e-5,
                kHundredths / 100.0,
                microwatts * 1e-6,
                (double) irradiance,
                widthMicros * 1e-6,
                trainMicros * 1e-6,
                duty * 1e-4,
                restMicros * 1e-6,
                perHour,
                perDay);
        Limits.Exposure exposure = new Limits.Exposure(
                unless(Lifted.WIDTH, widthMicros, 1_000_000),
                unless(Lifted.TRAIN, trainMicros, 20_000_000),
                unless(Lifted.DUTY, duty, 10_000));
        limits = new Limits(
                EnumSet.allOf(Therapy.Output.class),
                unless(Lifted.HOURLY, perHour, 1000),
                unless(Lifted.DAILY, perDay, 1000),
                unless(Lifted.REST, restMicros, 1000),
                between(100, 5000),
                Optional.of(new Limits.Current(
                        exposure,
                        areaSquareMicrons,
                        unless(Lifted.CHARGE, (int) chargePicocoulombs, Integer.MAX_VALUE),
                        unless(Lifted.DENSITY, (int) densityNanocoulombs, Integer.MAX_VALUE),
                        unless(Lifted.SHANNON, kHundredths, 400),
                        OptionalInt.of(unless(Lifted.CURRENT, microamps, 1000)))),
                Optional.of(new Limits.Light(
                        exposure,
                        areaSquareMicrons,
                        unless(Lifted.POWER, microwatts, Integer.MAX_VALUE),
                        unless(Lifted.IRRADIANCE, (int) irradiance, Integer.MAX_VALUE))),
                OptionalInt.of(edgeErrorMicros));
        journal = new JournalSettings(roomyDisk ? 1 << 30 : between(20_000, 2_000_000), 1, 1, random.nextInt(8) == 0);
    }

    /** Profiles that differ in their block size are other profiles with the same name and limits. */
    Profile profile(int blockFrames) {
        return new Profile(
                "bench",
                Bench.CONVERTER,
                1,
                blockFrames,
                List.of(),
                limits,
                resumeArmed,
                journal,
                1_000_000,
                Optional.empty());
    }

    /** Draws therapies until the firmware accepts one. */
    TherapyFile therapy() {
        Therapy.Mode mode = random.nextBoolean() ? Therapy.Mode.CLOSED_LOOP : pick(Therapy.Mode.values());
        while (true) {
            String text = "mode = \"" + Words.of(mode) + "\"\n" + stimulus() + timing(mode);
            try {
                TherapyFile therapy = TherapyFile.parse("random", text);
                therapy.clearFor(limits);
                return therapy;
            } catch (Refusal refused) {
                assertThat(refused).hasMessageMatching(".*(\\d|no gap).*");
            }
        }
    }

    static Observer.Dials dials(Therapy therapy) {
        Stimulus stimulus = therapy.stimulus();
        return new Observer.Dials(
                therapy.output().name(),
                stimulus.medium() == Stimulus.Medium.LIGHT,
                stimulus.amplitudeMicro() * 1e-6,
                stimulus.widthMicros() * 1e-6,
                stimulus.interphaseMicros() * 1e-6,
                stimulus.periodMicros() * 1e-6,
                stimulus.pulsesPerBurst(),
                stimulus.bursts());
    }

    /** Many sit exactly on a limit, where any jitter matters. */
    private String stimulus() {
        boolean light = random.nextInt(3) == 0;
        int widthMicros = random.nextInt(6) == 0 ? (int) Math.round(sheet.width() * 1e6) : between(20, 700);
        int pulses = between(1, 12);
        int periodMicros = switch (random.nextInt(6)) {
            case 0, 1 -> (int) Math.ceil((light ? 1 : 2) * widthMicros / sheet.duty());
            case 2 -> (int) (sheet.train() * 1e6 / pulses);
            default -> between(10, 300) * between(10, 1000);
        };
        // The observer takes a pause as long as the rest for the end of a train.
        periodMicros = Math.max(100, Math.min(periodMicros, 600_000));
        return "output = { kind = \"" + Words.of(pick(Therapy.Output.values())) + "\", trigger_us = "
                + between(20, 2000) + " }\n"
                + "blanking = { before_ms = " + between(0, 5) + ", after_ms = " + between(0, 30) + " }\n"
                + "[stimulus]\n"
                + (light ? "light_mw = " + thousandths(between(500, 14_000)) : "current_ua = " + between(10, 600))
                + "\npulse_width_us = " + widthMicros
                + "\ninterphase_us = " + (light ? 0 : between(0, 100))
                + "\nrate_hz = " + thousandths(Math.round(1e9 / periodMicros))
                + "\npulses = " + pulses
                + "\nbursts = " + between(1, 3)
                + "\nburst_gap_ms = " + between(0, 1) * between(0, 800) + "\n";
    }

    private String timing(Therapy.Mode mode) {
        if (mode == Therapy.Mode.OPEN_LOOP) {
            return "[timing]\ninterval_s = " + between(600, 30_000);
        }
        return "[timing]\ndelay_ms = " + between(0, 1) * between(0, 2000)
                + "\nrepeats = " + between(0, 4)
                + "\nrepeat_after_s = " + thousandths(between(0, 4000))
                + "\nrefractory_s = " + thousandths(between(0, 1) * between(0, 5000))
                + (mode == Therapy.Mode.SHAM_CONTROLLED
                        ? "\n[sham]\nshams_per_block = 1\nseed = " + between(0, 1000)
                        : "");
    }

    private static String thousandths(long count) {
        return BigDecimal.valueOf(count, 3).toPlainString();
    }

    private int unless(Lifted which, int limit, int lax) {
        return lifted == which ? lax : limit;
    }

    private <T> T pick(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    private int between(int min, int max) {
        return random.nextInt(min, max + 1);
    }

    /** How long each wait overruns on a busy machine. */
    static LongSupplier jitter(Random random) {
        double chance = random.nextInt(3) * random.nextDouble(0.3);
        long mostNanos = 1000L << random.nextInt(16);
        return () -> random.nextDouble() < chance ? random.nextLong(mostNanos) : 0;
    }
}
