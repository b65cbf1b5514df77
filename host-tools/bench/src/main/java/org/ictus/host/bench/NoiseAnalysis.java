package org.ictus.host.bench;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.ictus.host.report.Axis;
import org.ictus.host.report.Series;
import org.ictus.host.report.TimePlot;
import org.ictus.host.report.XyPlot;

/** The test with every input shorted: noise, its density, mains pickup and offset on each channel. */
final class NoiseAnalysis {
    private static final double SHOWN_SECONDS = 0.5;
    // A line is ringed in the plot when it has this many times the power of the noise beside it.
    private static final int STANDING_OUT = 6;

    private final Capture capture;
    private final BenchResults results;
    private final List<Reading> noise = new ArrayList<>();
    private final List<Reading> density = new ArrayList<>();
    private final List<Reading> mains = new ArrayList<>();
    private final List<Reading> offset = new ArrayList<>();

    NoiseAnalysis(Capture capture, BenchResults results) {
        this.capture = capture;
        this.results = results;
    }

    void run() {
        for (int channel = 0; channel < capture.channels().size(); channel++) {
            measure(channel);
        }
        int worst = noise.indexOf(results.addChannels(noise));
        results.addChannels(density);
        results.addChannels(mains);
        results.addChannels(offset);
        results.plotChannels("Noise on each channel, rms", noise);
        plot(worst);
    }

    private void measure(int channel) {
        String name = capture.channels().get(channel);
        double[] microvolts = capture.microvolts(channel);
        boolean clipped = capture.clippedSamples(channel) > 0;
        if (clipped || capture.isFlat(channel)) {
            String why = clipped ? "the input reaches a rail" : "the count never changes";
            Reading none = clipped
                    ? Reading.faulty(Quantity.NOISE, why + "; check that it is shorted")
                    : Reading.unknown(Quantity.NOISE, why + ": the noise is under a count, or the input is dead");
            noise.add(none.on(name));
            density.add(Reading.unknown(Quantity.DENSITY, why).on(name));
            mains.add(Reading.unknown(Quantity.MAINS, why).on(name));
        } else {
            Spectrum spectrum = new Spectrum(microvolts, capture.rateHz());
            MainsBins hum = MainsBins.strongerIn(spectrum, capture.rateHz());
            noise.add(Reading.of(Quantity.NOISE, Math.sqrt(SampleStatistics.variance(microvolts)))
                    .on(name));
            density.add(Reading.of(Quantity.DENSITY, spectrum.nanovoltsPerRootHz(hum.floorPower(0, spectrum.bins())))
                    .on(name));
            mains.add(Reading.of(Quantity.MAINS, hum.rmsMicrovolts())
                    .on(name)
                    .noting(hum.hz() + " Hz and its harmonics"));
        }
        Reading level = clipped
                ? Reading.unknown(Quantity.OFFSET, "the input reaches a rail")
                : Reading.of(Quantity.OFFSET, SampleStatistics.mean(microvolts));
        offset.add(level.on(name));
    }

    private void plot(int channel) {
        String name = capture.channels().get(channel);
        double[] microvolts = capture.microvolts(channel);
        if (!capture.isFlat(channel)) {
            results.plot("Spectrum of " + name + ", the worst channel", spectrumPlot(microvolts));
        }
        results.plot(
                "The start of the capture on " + name,
                new TimePlot(0, SHOWN_SECONDS).values("µV", new Series(0, capture.rateHz(), microvolts)));
    }

    private XyPlot spectrumPlot(double[] microvolts) {
        Spectrum spectrum = new Spectrum(microvolts, capture.rateHz());
        MainsBins hum = MainsBins.strongerIn(spectrum, capture.rateHz());
        IntToDoubleFunction densityAt = bin -> spectrum.nanovoltsPerRootHz(spectrum.power(bin));
        XyPlot plot = spectrum.plot(densityAt, values -> Axis.logarithmic("nV/√Hz", values));
        Set<Integer> ringed = new HashSet<>();
        for (int order = 1; order <= MainsBins.HARMONICS; order++) {
            int bin = spectrum.binOf(SampleStatistics.alias(order * hum.hz(), capture.rateHz()));
            if (spectrum.power(bin) > STANDING_OUT * hum.floorPower(bin / 2, 2 * bin) && ringed.add(bin)) {
                plot.name(spectrum.hz(bin), densityAt.applyAsDouble(bin), order * hum.hz() + " Hz");
            }
        }
        return plot;
    }
}
