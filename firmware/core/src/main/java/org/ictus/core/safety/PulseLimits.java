package org.ictus.core.safety;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalInt;
import org.ictus.core.Refusal;
import org.ictus.core.fixed.Log2;
import org.ictus.core.therapy.Stimulus;

/** The limits on a single pulse. Every comparison is exact, so a pulse at a limit passes and one past it does not. */
record PulseLimits(Limits limits, Stimulus stimulus) {
    /** Rounded up, so that a number just past its limit is not shown as equal to it. */
    private static final MathContext SHOWN = new MathContext(4, RoundingMode.UP);

    /** 1000 log10(2) / 1024, times 2^20: from a level to thousandths of a decade. */
    private static final long MILLI_DECADES_PER_LEVEL_Q20 = 308_255;

    Limits.Exposure exposure() {
        boolean current = stimulus.medium() == Stimulus.Medium.CURRENT;
        return (current
                        ? limits.current().map(Limits.Current::exposure)
                        : limits.light().map(Limits.Light::exposure))
                .orElseThrow(() -> new Refusal("the profile has no limits for " + (current ? "current" : "light")
                        + ", so it allows none; use a profile that describes this stimulator."));
    }

    /** Refuses a current that is past its limit, however short the pulse. */
    void checkCurrent() {
        if (stimulus.medium() == Stimulus.Medium.CURRENT) {
            OptionalInt stated = limits.current().orElseThrow().microamps();
            int microamps = stated.orElse(Limits.DEFAULT_MICROAMPS);
            if (stimulus.amplitudeMicro() > microamps) {
                throw new Refusal(over("the current", stimulus.amplitudeMicro(), microamps, 1, "µA")
                                .orElseThrow()
                        + (stated.isPresent()
                                ? "; lower current_ua."
                                : ", which is the default; lower it, or set current_ua in the profile's [current]."));
            }
        }
    }

    /** The first limit that the stimulus would break if its phases were {@code widthMicros} long. */
    Optional<String> breach(long widthMicros) {
        if (widthMicros > exposure().widthMicros()) {
            return over("the pulse width", widthMicros, exposure().widthMicros(), 1, "µs");
        }
        return stimulus.medium() == Stimulus.Medium.CURRENT
                ? breach(limits.current().orElseThrow(), stimulus.amplitudeMicro() * widthMicros)
                : breach(limits.light().orElseThrow());
    }

    /** The widest phase that breaks no limit, given that the stimulus's own does not. */
    long widestMicros() {
        long low = stimulus.widthMicros();
        long high = exposure().widthMicros();
        while (low < high) {
            long middle = (low + high + 1) / 2;
            if (breach(middle).isEmpty()) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Says that {@code value} is past {@code limit}; both are shown divided by {@code divisor}. */
    static Optional<String> over(String what, long value, long limit, long divisor, String unit) {
        return over(what, big(value), big(limit), big(divisor), unit);
    }

    private static Optional<String> breach(Limits.Current limit, long picocoulombs) {
        if (picocoulombs > limit.chargePicocoulombs()) {
            return over("the charge per phase", picocoulombs, limit.chargePicocoulombs(), 1000, "nC");
        }
        // A picocoulomb on a square micron is 100,000 nC/cm².
        BigInteger area = big(limit.electrodeSquareMicrons());
        BigInteger densityByArea = big(picocoulombs).multiply(big(100_000));
        BigInteger limitByArea = big(limit.densityNanocoulombsPerSquareCm()).multiply(area);
        if (densityByArea.compareTo(limitByArea) > 0) {
            return over("the charge density", densityByArea, limitByArea, area.multiply(big(1000)), "µC/cm²");
        }
        // In these units k = log10(Q² / area) − 4. Both sides go to the power of 100 to leave whole numbers.
        BigDecimal allowed = new BigDecimal(area.pow(100)).scaleByPowerOfTen(limit.shannonKHundredths() + 400);
        if (new BigDecimal(big(picocoulombs).pow(200)).compareTo(allowed) > 0) {
            long level = 2L * Log2.level(picocoulombs) - Log2.level(limit.electrodeSquareMicrons());
            long thousandths = ((level * MILLI_DECADES_PER_LEVEL_Q20) >> 20) + 1 - 4000;
            long limitThousandths = 10L * limit.shannonKHundredths();
            return over("Shannon's k", Math.max(thousandths, limitThousandths + 1), limitThousandths, 1000, "");
        }
        return Optional.empty();
    }

    private Optional<String> breach(Limits.Light limit) {
        if (stimulus.amplitudeMicro() > limit.microwatts()) {
            return over("the light's power", stimulus.amplitudeMicro(), limit.microwatts(), 1000, "mW");
        }
        BigInteger area = big(limit.fibreSquareMicrons());
        BigInteger irradianceByArea = big(stimulus.amplitudeMicro() * 1_000_000L);
        BigInteger limitByArea = big(limit.microwattsPerSquareMm()).multiply(area);
        return irradianceByArea.compareTo(limitByArea) > 0
                ? over("the irradiance", irradianceByArea, limitByArea, area.multiply(big(1000)), "mW/mm²")
                : Optional.empty();
    }

    private static Optional<String> over(
            String what, BigInteger value, BigInteger limit, BigInteger divisor, String unit) {
        String suffix = unit.isEmpty() ? "" : " " + unit;
        BigDecimal shownValue = new BigDecimal(value).divide(new BigDecimal(divisor), SHOWN);
        BigDecimal shownLimit = new BigDecimal(limit).divide(new BigDecimal(divisor), MathContext.DECIMAL64);
        return Optional.of(what + " is " + shownValue.stripTrailingZeros().toPlainString() + suffix
                + ", above the profile's limit of "
                + shownLimit.stripTrailingZeros().toPlainString() + suffix);
    }

    private static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }
}
