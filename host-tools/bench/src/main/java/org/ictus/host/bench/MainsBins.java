package org.ictus.host.bench;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The bins of a spectrum that one mains frequency and its harmonics fall in, aliases included. */
final class MainsBins {
    static final int HARMONICS = 5;

    // Grids wander by about this share, and a Hann window spreads a tone over two bins each way.
    private static final double WANDER = 0.004;
    private static final int SPREAD_BINS = 2;
    private static final int FLOOR_BINS = 12;

    private final Spectrum spectrum;
    private final int hz;
    private final BitSet bins = new BitSet();

    private MainsBins(Spectrum spectrum, int rateHz, int hz) {
        this.spectrum = spectrum;
        this.hz = hz;
        for (int order = 1; order <= HARMONICS; order++) {
            double centreHz = SampleStatistics.alias(order * hz, rateHz);
            double wanderHz = WANDER * order * hz;
            int first = Math.max(Spectrum.FIRST_BIN, spectrum.binOf(centreHz - wanderHz) - SPREAD_BINS);
            int last = Math.min(spectrum.bins() - 1, spectrum.binOf(centreHz + wanderHz) + SPREAD_BINS);
            // An alias at 0 Hz cannot be told from drift.
            if (centreHz > 0) {
                bins.set(first, last + 1);
            }
        }
    }

    /**
     * At low rates the harmonics of one alias onto the other, so the fundamental counts twice.
     */
    static MainsBins strongerIn(Spectrum spectrum, int rateHz) {
        MainsBins fifty = new MainsBins(spectrum, rateHz, 50);
        MainsBins sixty = new MainsBins(spectrum, rateHz, 60);
        return fifty.evidence(rateHz) >= sixty.evidence(rateHz) ? fifty : sixty;
    }

    int hz() {
        return hz;
    }

    /** What its bins hold above the noise beside them. */
    double rmsMicrovolts() {
        double excess = bins.stream()
                .mapToDouble(bin -> spectrum.power(bin) - floorPower(bin - FLOOR_BINS, bin + FLOOR_BINS))
                .sum();
        return Math.sqrt(Math.max(0, excess));
    }

    /** The mean power of the bins from {@code first} to {@code last} that are clear of the mains. */
    double floorPower(int first, int last) {
        return IntStream.rangeClosed(Math.max(Spectrum.FIRST_BIN, first), Math.min(spectrum.bins() - 1, last))
                .filter(bin -> !bins.get(bin))
                .mapToDouble(spectrum::power)
                .average()
                .orElse(0);
    }

    private double evidence(int rateHz) {
        return rmsMicrovolts() + Math.sqrt(spectrum.tonePower(spectrum.binOf(SampleStatistics.alias(hz, rateHz))));
    }
}
