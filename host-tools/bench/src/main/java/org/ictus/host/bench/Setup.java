package org.ictus.host.bench;

import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Converter;
import org.ictus.device.units.Units;
import org.ictus.host.text.Printable;

/** Which test is being made, and what the person at the bench says is wired to the inputs. */
public sealed interface Setup {
    /** Refuses a test that could not work, so that nobody waits for its capture. */
    void requireFits(Converter converter, List<String> channels, int frames);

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
    }

    /** The stimulator line is wired to {@code channel}, through a divider. */
    record Loopback(String channel) implements Setup {
        @Override
        public void requireFits(Converter converter, List<String> channels, int frames) {
            requireAmong(channel, channels);
        }
    }

    private static void requireAmong(String channel, List<String> channels) {
        Refusal.unless(
                channels.contains(channel),
                "there is no channel " + Printable.quoted(channel) + "; give --channel one of "
                        + Printable.list(channels) + ".");
    }
}
