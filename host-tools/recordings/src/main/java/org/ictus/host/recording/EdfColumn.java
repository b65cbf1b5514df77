package org.ictus.host.recording;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** One signal of an EDF file that is being written. The physical limits are as the header will spell them. */
record EdfColumn(String label, String unit, String low, String high, int minCount, int maxCount, int samplesPerRecord) {
    /** A scale on which a count of 0 is 0. */
    static EdfColumn symmetric(String label, String unit, int maxCount, double gain, int samplesPerRecord) {
        int minCount = -maxCount - 1;
        BigDecimal step = BigDecimal.valueOf(gain);
        return new EdfColumn(
                label,
                unit,
                spell(step.multiply(BigDecimal.valueOf(minCount)), RoundingMode.HALF_EVEN),
                spell(step.multiply(BigDecimal.valueOf(maxCount)), RoundingMode.HALF_EVEN),
                minCount,
                maxCount,
                samplesPerRecord);
    }

    /** With as many decimals as fit the field. */
    static String spell(BigDecimal value, RoundingMode rounding) {
        int width = EdfField.PHYSICAL_MINIMUM.widthBytes() - (value.signum() < 0 ? 1 : 0);
        int decimals =
                Math.max(0, width - 1 - value.abs().toBigInteger().toString().length());
        return value.setScale(decimals, rounding).stripTrailingZeros().toPlainString();
    }

    double lowest() {
        return Double.parseDouble(low);
    }

    /** The size of one count. */
    double step() {
        return (Double.parseDouble(high) - lowest()) / ((long) maxCount - minCount);
    }
}
