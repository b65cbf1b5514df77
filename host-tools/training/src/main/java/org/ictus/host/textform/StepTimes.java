package org.ictus.host.textform;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.Consumer;
import org.ictus.device.file.Settings;
import org.ictus.device.units.Units;

/** Times that are whole numbers of steps, or of samples, as seconds. */
record StepTimes(double stepSeconds) {
    private static final int DECIMALS = 9;

    /** In steps; covers the decimals that are not written. */
    private static final double TOLERANCE = 1e-3;

    BigDecimal seconds(int steps) {
        return BigDecimal.valueOf(steps * stepSeconds)
                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }

    /** The nearest number of steps, with a warning if the time was none. */
    int steps(Settings table, String key, int least, int most, Consumer<String> warnings) {
        double exact = exact(table, key, least, most);
        return noted(table, key, exact, (int) Math.round(exact), warnings);
    }

    /** The same, or about {@code fallbackSeconds} where the key is left out. */
    int steps(Settings table, String key, int least, int most, double fallbackSeconds, Consumer<String> warnings) {
        return table.has(key)
                ? steps(table, key, least, most, warnings)
                : (int) Math.max(least, Math.min(most, Math.round(fallbackSeconds / stepSeconds)));
    }

    /**
     * How many windows it takes to span the time: one more than its steps, since the first window only starts the
     * clock. It is rounded up, so that an alarm never comes sooner than the file says.
     */
    int windows(Settings table, String key, int most, Consumer<String> warnings) {
        double exact = exact(table, key, 0, most - 1);
        return 1 + noted(table, key, exact, (int) Math.ceil(exact - TOLERANCE), warnings);
    }

    /** The reverse of {@link #windows}. */
    BigDecimal span(int windows) {
        return seconds(windows - 1);
    }

    private double exact(Settings table, String key, int least, int most) {
        return table.number(key, seconds(least).doubleValue(), seconds(most).doubleValue()) / stepSeconds;
    }

    private int noted(Settings table, String key, double exact, int steps, Consumer<String> warnings) {
        if (Math.abs(exact - steps) > TOLERANCE) {
            warnings.accept(table.sentence(
                    key,
                    "was rounded to " + Units.rounded(steps * stepSeconds) + " s, a multiple of "
                            + Units.rounded(stepSeconds) + " s."));
        }
        return steps;
    }
}
