package org.ictus.host.bench;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Converter;
import org.ictus.device.profile.Hardware;
import org.ictus.device.units.Units;
import org.ictus.hal.emulator.Voltages;
import org.ictus.host.text.Printable;

/** Which test is being made, and what the person at the bench says is wired to the inputs. */
public sealed interface Setup {
    /** Refuses a test that could not work, so that nobody waits for its capture. */
    void requireFits(Converter converter, List<String> channels, int frames);

    /** For {@link BenchReport#of} alone. This and the next two are written for shorted inputs. */
    default BenchReport analyse(Capture capture, BenchResults results) {
        new NoiseAnalysis(capture, results).run();
        return new BenchReport(capture, results, "noise", "inputs shorted");
    }

    /** What perfect instruments would put on each channel. {@code line} is the level of the stimulator line. */
    default Voltages emulate(Hardware hardware, Converter converter, BooleanSupplier line) {
        return (channel, nanos) -> 0;
    }

    /** Whether the stimulator line is pulsed during the capture. */
    default boolean pulsesLine() {
        return false;
    }

    /** Every input is shorted. */
    record Noise() implements Setup {
        @Override
        public void requireFits(Converter converter, List<String> channels, int frames) {
            // Any capture will do.
        }
    }

    /** A generator drives {@code channel}, and the other inputs are shorted. */
    record Sine(String channel, double hz, double peakMicrovolts) implements Setup {
        private static final int MIN_CYCLES = 5;
        private static final int MIN_COUNTS = 4;
        private static final double MAX_SHARE_OF_RATE = 0.45;

        @Override
        public void requireFits(Converter converter, List<String> channels, int frames) {
            requireAmong(channel, channels);
            double lowestHz = (double) MIN_CYCLES * converter.rateHz() / frames;
            double highestHz = MAX_SHARE_OF_RATE * converter.rateHz();
            Refusal.unless(
                    hz >= lowestHz && hz <= highestHz,
                    "the sine must be from " + Units.rounded(lowestHz) + " Hz (" + MIN_CYCLES + " cycles) to "
                            + Units.rounded(highestHz) + " Hz (under half the rate); change --hz or --seconds.");
            double count = Units.microvoltsPerCount(converter);
            double fullScale = (converter.maxCount() + 1) * count;
            Refusal.unless(
                    peakMicrovolts >= MIN_COUNTS * count && peakMicrovolts <= fullScale,
                    "the sine's peak must be from " + Printable.number(MIN_COUNTS * count) + " to "
                            + Printable.number(fullScale) + " µV, which is full scale; change --microvolts.");
        }

        @Override
        public BenchReport analyse(Capture capture, BenchResults results) {
            new SineAnalysis(capture, this, results).run();
            String wiring = Printable.number(hz) + " Hz of " + Printable.number(peakMicrovolts) + " µV peak on ";
            return new BenchReport(capture, results, "sine", wiring + channel);
        }

        @Override
        public Voltages emulate(Hardware hardware, Converter converter, BooleanSupplier line) {
            int driven = hardware.column(channel);
            return (column, nanos) ->
                    column == driven ? peakMicrovolts / 1e6 * StrictMath.sin(2 * Math.PI * hz * nanos / 1e9) : 0;
        }
    }

    /** The stimulator line is wired to {@code channel}, through a divider. */
    record Loopback(String channel) implements Setup {
        private static final double SHARE_OF_RANGE = 0.25;

        @Override
        public void requireFits(Converter converter, List<String> channels, int frames) {
            requireAmong(channel, channels);
        }

        @Override
        public BenchReport analyse(Capture capture, BenchResults results) {
            new LoopbackAnalysis(capture, this, results).run();
            return new BenchReport(capture, results, "loopback", "the stimulator line on " + channel);
        }

        @Override
        public Voltages emulate(Hardware hardware, Converter converter, BooleanSupplier line) {
            int driven = hardware.column(channel);
            double volts = SHARE_OF_RANGE * converter.maxCount() * Units.microvoltsPerCount(converter) / 1e6;
            return (column, nanos) -> column == driven && line.getAsBoolean() ? volts : 0;
        }

        @Override
        public boolean pulsesLine() {
            return true;
        }
    }

    private static void requireAmong(String channel, List<String> channels) {
        Refusal.unless(
                channels.contains(channel),
                "there is no channel " + Printable.quoted(channel) + "; give --channel one of "
                        + Printable.list(channels) + ".");
    }
}
