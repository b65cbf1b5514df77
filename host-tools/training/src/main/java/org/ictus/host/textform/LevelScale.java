package org.ictus.host.textform;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.ictus.core.Refusal;
import org.ictus.core.feature.Quantity;
import org.ictus.core.fixed.Log2;
import org.ictus.core.fixed.Wide;
import org.ictus.device.units.Units;

/** One measure's levels in the unit that {@code features} prints, and heights above a trend as percentages of it. */
final class LevelScale {
    /** A statistic saturates this far from its trend. */
    static final int MAX_HEIGHT = 16 * Log2.OCTAVE;

    private static final int SHOWN_DIGITS = 4;
    private static final Map<String, Double> MICROVOLTS_BY_PREFIX = Map.of("n", 1e-3, "m", 1e3, "", 1e6);

    private final Quantity quantity;
    private final String unit;
    private final String feature;

    /** What 1 in the core is worth. */
    private final double coreUnit;

    LevelScale(Units units, int measure) {
        this.quantity = units.quantity(measure);
        this.unit = units.unit(measure);
        this.feature = units.measure(measure).feature().id();
        this.coreUnit = units.value(measure, quantity == Quantity.SIXTH_POWER ? (double) Wide.of(1, 0) : 1);
    }

    String unit() {
        return unit;
    }

    /** The level, with its fraction. Refuses another kind of unit, and a value that has no level. */
    double level(Amount amount) {
        double level = level(amount.value() * worth(amount));
        if (!(level > -0.5 && level <= Log2.MAX_LEVEL)) {
            throw new Refusal(feature + " runs from " + shown(0) + " to " + shown(Log2.MAX_LEVEL) + ".");
        }
        return level;
    }

    /** How far {@code amount} lies above {@code baselineLevel}, in levels. */
    double height(Amount amount, int baselineLevel) {
        double height;
        if (amount.in(Amount.PERCENT)) {
            Refusal.unless(
                    hasRatios(), feature + " can be negative, so it has no percentages; give it in " + unit + ".");
            height = log2(amount.value() / 100) * levelsPerDoubling();
        } else {
            height = amount.in(Amount.OCTAVES) ? amount.value() * Log2.OCTAVE : level(amount) - baselineLevel;
        }
        Refusal.unless(
                Math.abs(height) < MAX_HEIGHT + 0.5,
                "it must lie within 16 doublings of the baseline, which in percent is from 0.002 to 6000000.");
        return height;
    }

    /** The shortest amount that stands for {@code level}. */
    Amount amount(int level) {
        return new Amount(Amount.shortest(value(level), 1, x -> Math.round(level(x)), level), unit);
    }

    /** For people. */
    Amount shown(double level) {
        return new Amount(new BigDecimal(value(level), new MathContext(SHOWN_DIGITS)).stripTrailingZeros(), unit);
    }

    /**
     * The shortest amount at {@code height} that {@code reader}, given its height, turns into {@code wanted}. It is in
     * the feature's unit or in percent, as asked, and in octaves where that cannot be.
     */
    Amount amount(double height, int baselineLevel, boolean absolute, ToLongFunction<Double> reader, long wanted) {
        if (absolute && baselineLevel + height >= 0 && baselineLevel + height <= Log2.MAX_LEVEL) {
            ToLongFunction<Double> read = x -> reader.applyAsLong(level(x) - baselineLevel);
            BigDecimal number = Amount.shortest(value(baselineLevel + height), 1, read, wanted);
            if (read.applyAsLong(number.doubleValue()) == wanted) {
                return new Amount(number, unit);
            }
        }
        if (hasRatios()) {
            ToLongFunction<Double> read = x -> reader.applyAsLong(log2(x / 100) * levelsPerDoubling());
            double percent = 100 * StrictMath.pow(2, height / levelsPerDoubling());
            return new Amount(Amount.shortest(percent, 1, read, wanted), Amount.PERCENT);
        }
        return new Amount(
                Amount.shortest(height / Log2.OCTAVE, 1, x -> reader.applyAsLong(x * Log2.OCTAVE), wanted),
                Amount.OCTAVES);
    }

    double value(double level) {
        double fromZero = level - Quantity.ZERO_LEVEL;
        return coreUnit
                * switch (quantity) {
                    case SIGNED -> Math.signum(fromZero) * StrictMath.pow(4, Math.abs(fromZero) / Log2.OCTAVE);
                    case BITS_PER_SECOND -> Math.scalb(fromZero, Quantity.BITS_PER_SECOND_LEVEL_SHIFT);
                    case COUNT -> count(level);
                    default -> StrictMath.pow(2, level / levelsPerDoubling());
                };
    }

    /** A level that a whole count has is shown as that count. */
    private static double count(double level) {
        double count = StrictMath.pow(2, level / Log2.OCTAVE) - 1;
        return Quantity.COUNT.level(Math.round(count)) == level ? Math.rint(count) : count;
    }

    private double level(double value) {
        double core = value / coreUnit;
        return switch (quantity) {
            case SIGNED ->
                Quantity.ZERO_LEVEL + Math.signum(core) * log2(Math.max(1, Math.abs(core))) * Log2.OCTAVE / 2;
            case BITS_PER_SECOND -> Quantity.ZERO_LEVEL + Math.scalb(core, -Quantity.BITS_PER_SECOND_LEVEL_SHIFT);
            // A count that equals the threshold must get the very level that the core gives it, and so not pass.
            case COUNT ->
                core >= 0 && core < Integer.MAX_VALUE && Math.abs(core - Math.rint(core)) < 1e-6
                        ? quantity.level(Math.round(core))
                        : log2(core + 1) * Log2.OCTAVE;
            default -> log2(core) * levelsPerDoubling();
        };
    }

    /** One of the amount's unit, in the feature's. */
    private double worth(Amount amount) {
        if (amount.in(unit) || (quantity == Quantity.COUNT && amount.in("Hz"))) {
            return 1;
        }
        for (Map.Entry<String, Double> prefix : MICROVOLTS_BY_PREFIX.entrySet()) {
            if (unit.startsWith("µV") && amount.in(unit.replace("µ", prefix.getKey()))) {
                return StrictMath.pow(
                        prefix.getValue(), quantity == Quantity.SIXTH_POWER ? 6 : quantity.voltagePower());
            }
        }
        throw new Refusal(feature + " is measured in " + unit + "; did you mean \""
                + new Amount(amount.number(), unit).ascii() + "\"?");
    }

    private boolean hasRatios() {
        return quantity != Quantity.SIGNED && quantity != Quantity.BITS_PER_SECOND;
    }

    private double levelsPerDoubling() {
        return quantity == Quantity.SIXTH_POWER ? Log2.OCTAVE / 3.0 : Log2.OCTAVE;
    }

    private static double log2(double number) {
        return StrictMath.log(number) / StrictMath.log(2);
    }
}
