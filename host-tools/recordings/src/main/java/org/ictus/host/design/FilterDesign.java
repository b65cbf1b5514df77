package org.ictus.host.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.ictus.core.Refusal;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.Filter;
import uk.me.berndporr.iirj.Butterworth;

/**
 * Designs the core's recursive filters in floating point and rounds them to Q30. The library places the poles; the
 * numerators are set here, because each must have its zeros exactly in place and unit gain on its own, so that the
 * samples between two sections neither vanish nor saturate.
 */
public final class FilterDesign {
    /** Wide enough for mains that wanders by 0.1 Hz, narrow enough to spare the EEG beside it. */
    private static final double NOTCH_WIDTH_HZ = 2;

    /** Below this share of the rate, Q30 can no longer place a pole to within a few percent. */
    private static final double LOWEST_CUTOFF_SHARE = 1e-5;

    private static final double HIGHEST_CUTOFF_SHARE = 0.49;

    private static final Pattern NAME = Pattern.compile("(high-pass |notch |(\\d+\\.?\\d*)-)(\\d+\\.?\\d*) Hz");
    private static final String GAIN = "gain ";
    private static final Pattern GAIN_NAME = Pattern.compile(" ?" + GAIN + "(\\d+(\\.\\d+)?)$");
    /** What rounding leaves of a gain and its inverse. */
    private static final double LEAST_GAIN_CHANGE = 2e-5;
    /** Q30 holds less than 2. */
    private static final double MOST_SECTION_GAIN = 1.99;

    private FilterDesign() {}

    /** A second-order Butterworth high-pass. */
    public static Filter highPass(double cutoffHz, int rateHz) {
        requireInBand(cutoffHz, rateHz);
        Butterworth design = new Butterworth();
        design.highPass(2, rateHz, cutoffHz);
        double a1 = design.getBiquad(0).getA1();
        double a2 = design.getBiquad(0).getA2();
        int gain = q30((1 - a1 + a2) / 4);
        Biquad section = new Biquad(gain, -2 * gain, gain, q30(a1), q30(a2));
        return new Filter("high-pass " + plain(cutoffHz) + " Hz", List.of(section));
    }

    /** A Butterworth band-pass with two poles at each edge, 3 dB down there. */
    public static Filter bandPass(double lowHz, double highHz, int rateHz) {
        requireInBand(lowHz, rateHz);
        requireInBand(highHz, rateHz);
        if (lowHz >= highHz) {
            throw new Refusal(
                    "the band " + plain(lowHz) + "-" + plain(highHz) + " Hz is empty; put the low edge first.");
        }
        Butterworth design = new Butterworth();
        design.bandPass(2, rateHz, (lowHz + highHz) / 2, highHz - lowHz);
        double warpedCentre =
                Math.sqrt(StrictMath.tan(Math.PI * lowHz / rateHz) * StrictMath.tan(Math.PI * highHz / rateHz));
        Complex delay = new Complex(0, -2 * StrictMath.atan(warpedCentre)).exp();
        List<uk.me.berndporr.iirj.Biquad> poles = new ArrayList<>(List.of(design.getBiquad(0), design.getBiquad(1)));
        poles.sort((first, second) -> Double.compare(first.getA1(), second.getA1()));
        // The lower pole pair takes both zeros at 0 Hz and the upper pair both at half the rate. A high-pass and a
        // low-pass then share the work, and neither amplifies what the other must remove, however wide the band.
        double lowPassGain = 1 / shape(poles.get(1), 1, delay);
        double highPassGain = 1 / shape(poles.get(0), -1, delay);
        return new Filter(
                plain(lowHz) + "-" + plain(highHz) + " Hz",
                List.of(section(poles.get(0), -1, highPassGain), section(poles.get(1), 1, lowPassGain)));
    }

    /** A second-order notch, 3 dB down one hertz to either side. */
    public static Filter notch(double centreHz, int rateHz) {
        requireInBand(centreHz, rateHz);
        double gain = 1 / (1 + StrictMath.tan(Math.PI * NOTCH_WIDTH_HZ / rateHz));
        int middle = q30(-2 * gain * StrictMath.cos(2 * Math.PI * centreHz / rateHz));
        int outer = q30(gain);
        Biquad section = new Biquad(outer, middle, outer, middle, (int) (2L * outer - q30(1)));
        return new Filter("notch " + plain(centreHz) + " Hz", List.of(section));
    }

    /** A filter that was designed here, for another rate. Refuses any other. */
    public static Filter atRate(Filter filter, int rateHz) {
        if (filter.sections().isEmpty()) {
            return filter;
        }
        Matcher name = NAME.matcher(filter.name());
        Refusal.unless(name.matches(), "its filter '" + filter.name() + "' cannot be designed for another rate.");
        double hertz = Double.parseDouble(name.group(3));
        if (name.group(2) != null) {
            return bandPass(Double.parseDouble(name.group(2)), hertz, rateHz);
        }
        return name.group(1).startsWith("notch") ? notch(hertz, rateHz) : highPass(hertz, rateHz);
    }

    /** {@code filter} and then a gain, which joins any that it has and is kept to six digits. 1 takes no section. */
    public static Filter amplified(Filter filter, double gain) {
        double whole = new BigDecimal(gain * gainOf(filter), new MathContext(6)).doubleValue();
        List<Biquad> sections = new ArrayList<>(filter.sections());
        sections.removeIf(section -> section.equals(new Biquad(section.b0(), 0, 0, 0, 0)));
        String name = GAIN_NAME.matcher(filter.name()).replaceFirst("");
        if (Math.abs(whole - 1) > LEAST_GAIN_CHANGE) {
            int count = (int) Math.max(1, Math.ceil(StrictMath.log(whole) / StrictMath.log(MOST_SECTION_GAIN)));
            Refusal.unless(
                    sections.size() + count <= Filter.MAX_SECTIONS,
                    "a gain of " + plain(whole) + " is more than a filter can give; train again for this rig.");
            sections.addAll(Collections.nCopies(
                    count, new Biquad(q30(StrictMath.pow(whole, 1.0 / count)), 0, 0, 0, 0)));
            name = (name + " " + GAIN + plain(whole)).strip();
        }
        return new Filter(name, sections);
    }

    /** What {@link #amplified} gave it, or 1. */
    public static double gainOf(Filter filter) {
        Matcher name = GAIN_NAME.matcher(filter.name());
        return name.find() ? Double.parseDouble(name.group(1)) : 1;
    }

    /** Whether {@code filter} is a gain and nothing else. */
    public static boolean isGain(Filter filter) {
        return filter.name().startsWith(GAIN);
    }

    /** Whether a filter can have an edge at {@code frequencyHz}. */
    static boolean fits(double frequencyHz, int rateHz) {
        return frequencyHz >= LOWEST_CUTOFF_SHARE * rateHz && frequencyHz <= HIGHEST_CUTOFF_SHARE * rateHz;
    }

    static int q30(double coefficient) {
        return Math.toIntExact(Math.round(Math.scalb(coefficient, Fixed.COEFFICIENT_BITS)));
    }

    /** The gain of (1 + sign·delay)² over the poles. */
    private static double shape(uk.me.berndporr.iirj.Biquad poles, int sign, Complex delay) {
        Complex zero = delay.multiply(sign).add(1);
        Complex denominator =
                delay.multiply(poles.getA2()).add(poles.getA1()).multiply(delay).add(1);
        return zero.multiply(zero).divide(denominator).abs();
    }

    private static Biquad section(uk.me.berndporr.iirj.Biquad poles, int sign, double gain) {
        int outer = q30(gain);
        return new Biquad(outer, Math.multiplyExact(2 * sign, outer), outer, q30(poles.getA1()), q30(poles.getA2()));
    }

    private static void requireInBand(double frequencyHz, int rateHz) {
        if (!fits(frequencyHz, rateHz)) {
            throw new Refusal("a filter at " + frequencyHz + " Hz does not fit a rate of " + rateHz
                    + " Hz; choose from " + plain(LOWEST_CUTOFF_SHARE * rateHz) + " to "
                    + plain(HIGHEST_CUTOFF_SHARE * rateHz) + " Hz.");
        }
    }

    private static String plain(double hertz) {
        return new BigDecimal(Float.toString((float) hertz))
                .stripTrailingZeros()
                .toPlainString();
    }
}
