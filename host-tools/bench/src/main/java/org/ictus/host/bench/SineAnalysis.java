package org.ictus.host.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ictus.device.units.Units;
import org.ictus.host.report.Axis;
import org.ictus.host.report.Series;
import org.ictus.host.report.TimePlot;
import org.ictus.host.report.XyPlot;
import org.ictus.host.text.Printable;

/** The test with a generator on one channel: gain, distortion, effective bits, crosstalk, stuck bits and rate. */
final class SineAnalysis {
    private static final int HARMONICS = 10;
    private static final int RINGED_HARMONICS = 5;
    private static final double MIN_SHARE_OF_STATED_PEAK = 0.1;
    private static final double MAX_FREQUENCY_ERROR = 0.05;
    private static final double NOISE_SIGMAS = 6;
    private static final int SHOWN_CYCLES = 4;

    private final Capture capture;
    private final Setup.Sine stated;
    private final BenchResults results;
    private final int channel;
    private final double[] microvolts;
    private final int samples;
    private final ToneFit fit;

    SineAnalysis(Capture capture, Setup.Sine stated, BenchResults results) {
        this.capture = capture;
        this.stated = stated;
        this.results = results;
        this.channel = capture.channels().indexOf(stated.channel());
        this.microvolts = capture.microvolts(channel);
        this.samples = capture.frames() - capture.lostFrames();
        this.fit = SineFit.strongest(microvolts);
    }

    void run() {
        results.plot(
                "The start of the capture on " + stated.channel(),
                new TimePlot(0, SHOWN_CYCLES / stated.hz()).values("µV", new Series(0, capture.rateHz(), microvolts)));
        Optional<Reading> stuckSign = StuckBits.findSign(capture, channel, fit);
        if (stuckSign.isPresent()) {
            add(Reading.faulty(Quantity.AMPLITUDE, "the sign never changes, so the sine is folded over"));
            add(stuckSign.get());
            return;
        }
        Optional<String> absence = absence();
        if (absence.isPresent()) {
            add(Reading.faulty(Quantity.AMPLITUDE, absence.get()));
            return;
        }
        long clipped = capture.clippedSamples(channel);
        if (clipped > 0) {
            add(Reading.faulty(
                    Quantity.AMPLITUDE,
                    "the sine is clipped in " + clipped + " of " + samples + " samples; turn the generator down"));
        } else {
            measureShape();
            measureCrosstalk();
        }
        add(StuckBits.find(capture, channel, fit));
        results.add(Reading.of(Quantity.GENERATOR_RATE_ERROR, (stated.hz() / fittedHz() - 1) * 1e6)
                .noting("includes the generator's own error"));
    }

    private Optional<String> absence() {
        if (fit.amplitude() < MIN_SHARE_OF_STATED_PEAK * stated.peakMicrovolts() || fit.power() < fit.residualPower()) {
            return Optional.of("no sine of about " + Printable.number(stated.peakMicrovolts())
                    + " µV stands out; check the generator, the wiring and --channel");
        }
        if (Math.abs(fittedHz() / stated.hz() - 1) > MAX_FREQUENCY_ERROR) {
            return Optional.of("the strongest tone is at " + Units.rounded(fittedHz()) + " Hz, not "
                    + Printable.number(stated.hz()) + " Hz; check --hz and the profile's rate");
        }
        return Optional.empty();
    }

    private void measureShape() {
        double count = capture.microvoltsPerCount();
        // A sine that repeats on a few codes hides its rounding from the fit, yet no converter escapes rounding.
        double errorPower = Math.max(fit.residualPower(), count * count / 12);
        double lostBits = StrictMath.log(Math.sqrt(12 * errorPower) / count) / StrictMath.log(2);
        add(Reading.of(Quantity.AMPLITUDE, fit.amplitude()));
        add(Reading.of(Quantity.GAIN_ERROR, (fit.amplitude() / stated.peakMicrovolts() - 1) * 100));
        add(Reading.of(Quantity.SINAD, SampleStatistics.decibels(fit.power() / errorPower)));
        add(distortion());
        add(Reading.of(Quantity.EFFECTIVE_BITS, capture.converter().bits() - lostBits)
                .noting("of " + capture.converter().bits() + ", referred to full scale"));
        plotResidual();
    }

    /** The power that the harmonics add to the fit, which is right even where their aliases lie close together. */
    private Reading distortion() {
        List<Double> tones = new ArrayList<>(List.of(fit.frequency()));
        double bin = 1.0 / capture.frames();
        for (int order = 2; order <= HARMONICS; order++) {
            double alias = SampleStatistics.alias(order * fit.frequency(), 1);
            if (order <= 3 && (alias < bin || Math.abs(alias - fit.frequency()) < bin)) {
                return Reading.unknown(
                        Quantity.THD,
                        "harmonic " + order
                                + " aliases onto the sine or 0 Hz; use a frequency that does not divide the rate");
            }
            if (alias >= bin && tones.stream().allMatch(tone -> Math.abs(alias - tone) >= bin)) {
                tones.add(alias);
            }
        }
        double noisePower =
                new ToneFit(microvolts, tones.stream().mapToDouble(tone -> tone).toArray()).residualPower();
        return againstSine(Quantity.THD, fit.residualPower() - noisePower, tones.size() - 1, noisePower);
    }

    private void measureCrosstalk() {
        List<Reading> others = IntStream.range(0, capture.channels().size())
                .filter(other -> other != channel)
                .mapToObj(other -> crosstalk(other).on(capture.channels().get(other)))
                .toList();
        if (!others.isEmpty()) {
            results.addChannels(others);
            results.plotChannels(
                    "Crosstalk from " + stated.channel() + ", or the most that the noise could hide", others);
        }
    }

    private Reading crosstalk(int other) {
        if (capture.clippedSamples(other) > 0) {
            return Reading.unknown(Quantity.CROSSTALK, "the input reaches a rail; check that it is shorted");
        }
        if (capture.isFlat(other)) {
            double halfCountRatio = capture.microvoltsPerCount() / 2 / fit.amplitude();
            return Reading.below(Quantity.CROSSTALK, SampleStatistics.decibels(halfCountRatio * halfCountRatio))
                    .noting("under half a count");
        }
        ToneFit leak = new ToneFit(capture.microvolts(other), fit.frequency());
        return againstSine(Quantity.CROSSTALK, leak.power(), 1, leak.residualPower());
    }

    /** Noise alone gives fitted tones a chi-squared share of its power, with two degrees of freedom for each. */
    private Reading againstSine(Quantity quantity, double power, int tones, double noisePower) {
        double count = capture.microvoltsPerCount();
        double perDegree = Math.max(noisePower, count * count / 12) / samples;
        double byChance = 2 * tones * perDegree;
        double detectable = byChance + NOISE_SIGMAS * 2 * Math.sqrt(tones) * perDegree;
        return power < detectable
                ? Reading.below(quantity, SampleStatistics.decibels(detectable / fit.power()))
                : Reading.of(quantity, SampleStatistics.decibels((power - byChance) / fit.power()));
    }

    private void plotResidual() {
        Spectrum spectrum = new Spectrum(fit.residual(), capture.rateHz());
        // Nothing real lies further down, only the dust of arithmetic.
        IntToDoubleFunction levelAt =
                bin -> Math.max(-160, SampleStatistics.decibels(spectrum.tonePower(bin) / fit.power()));
        XyPlot plot = spectrum.plot(levelAt, values -> Axis.linear("dB against the sine", values));
        for (int order = 2; order <= RINGED_HARMONICS; order++) {
            int bin = spectrum.binOf(SampleStatistics.alias(order * fittedHz(), capture.rateHz()));
            plot.name(spectrum.hz(bin), levelAt.applyAsDouble(bin), "H" + order);
        }
        results.plot(
                "Spectrum of what is left once the fitted sine is taken out, with its first harmonics ringed", plot);
    }

    private double fittedHz() {
        return fit.frequency() * capture.rateHz();
    }

    private void add(Reading reading) {
        results.add(reading.on(stated.channel()));
    }
}
