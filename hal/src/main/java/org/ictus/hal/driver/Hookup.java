package org.ictus.hal.driver;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ictus.hal.Clock;
import org.ictus.hal.emulator.EmulatedPorts;
import org.ictus.hal.emulator.Flaws;
import org.ictus.hal.emulator.Voltages;
import org.ictus.hal.port.Ports;

/** Which converter a rig has, and how it is attached. GPIO numbers are the SoC's, not the header's. */
public sealed interface Hookup {
    /** As its maker writes it. */
    String name();

    /** For {@link Acquisition} alone. Not abstract, since a released interface may gain no abstract method. */
    default ConverterDriver driver(Sampling sampling, Ports ports, FrameRing ring) {
        throw new UnsupportedOperationException(name() + " has no driver");
    }

    /** The converter, emulated behind the amplifier that the size of a count implies. */
    default EmulatedPorts emulator(Sampling sampling, Clock clock, Voltages inputs, Flaws flaws) {
        throw new UnsupportedOperationException(name() + " has no emulator");
    }

    /** What one frame asks of the SPI bus, for a chip on one. */
    default Optional<SpiLoad> load(int channels) {
        return Optional.empty();
    }

    /** The GPIOs by which the board drives it. */
    default List<Integer> outputGpios() {
        return List.of();
    }

    /** The GPIOs that it drives. */
    default List<Integer> inputGpios() {
        return List.of();
    }

    default Optional<String> serialDevice() {
        return Optional.empty();
    }

    /** Whether the board's clock starts each conversion, and not the converter's own. */
    default boolean pacedByBoard() {
        return load(1).isPresent();
    }

    /** How long its high-pass filters take to forget the start. */
    default int settleSeconds() {
        return 2;
    }

    /** A chip's place on a bus; {@code device} is a path such as /dev/spidev0.0. */
    record Spi(String device, int mode, int speedHz) {}

    /** Microchip's 12-bit converter. */
    record Mcp3208(Spi spi) implements Hookup {
        private static final double REFERENCE_VOLTS = 3.3;

        @Override
        public String name() {
            return "MCP3208";
        }

        @Override
        public Optional<SpiLoad> load(int channels) {
            return Optional.of(new SpiLoad(spi, channels, Mcp3208Driver.REQUEST_BYTES));
        }

        @Override
        public ConverterDriver driver(Sampling sampling, Ports ports, FrameRing ring) {
            return new PacedDriver(new Mcp3208Driver(this, sampling, ports), sampling, ports.clock(), ring);
        }

        @Override
        public EmulatedPorts emulator(Sampling sampling, Clock clock, Voltages inputs, Flaws flaws) {
            double gain = REFERENCE_VOLTS / (1 << 12) / sampling.voltsPerCount();
            return EmulatedPorts.mcp3208(clock, inputs.amplified(gain, REFERENCE_VOLTS / 2), flaws, REFERENCE_VOLTS);
        }
    }

    /** Analog Devices' simultaneous 16-bit converter. */
    record Ad7606(Spi spi, int convstGpio, int busyGpio, int resetGpio) implements Hookup {
        private static final int RANGE_VOLTS = 5;

        @Override
        public String name() {
            return "AD7606";
        }

        @Override
        public Optional<SpiLoad> load(int channels) {
            return Optional.of(new SpiLoad(spi, 1, Ad7606Driver.FRAME_BYTES));
        }

        @Override
        public List<Integer> outputGpios() {
            return List.of(convstGpio, resetGpio);
        }

        @Override
        public List<Integer> inputGpios() {
            return List.of(busyGpio);
        }

        @Override
        public ConverterDriver driver(Sampling sampling, Ports ports, FrameRing ring) {
            return new PacedDriver(new Ad7606Driver(this, sampling, ports), sampling, ports.clock(), ring);
        }

        @Override
        public EmulatedPorts emulator(Sampling sampling, Clock clock, Voltages inputs, Flaws flaws) {
            Voltages pins = inputs.amplified(RANGE_VOLTS / sampling.voltsPerCount() / (1 << 15), 0);
            return EmulatedPorts.ad7606(clock, pins, flaws, RANGE_VOLTS, convstGpio, busyGpio, resetGpio);
        }
    }

    /** Intan's RHD2132, with 32 amplifiers, or RHD2216, with 16. */
    record Rhd(Spi spi, int amplifiers) implements Hookup {
        @Override
        public String name() {
            return amplifiers == 16 ? "RHD2216" : "RHD2132";
        }

        @Override
        public Optional<SpiLoad> load(int channels) {
            return Optional.of(new SpiLoad(spi, channels + RhdDriver.PIPELINE_WORDS, Short.BYTES));
        }

        @Override
        public ConverterDriver driver(Sampling sampling, Ports ports, FrameRing ring) {
            return new PacedDriver(new RhdDriver(this, sampling, ports), sampling, ports.clock(), ring);
        }

        @Override
        public EmulatedPorts emulator(Sampling sampling, Clock clock, Voltages inputs, Flaws flaws) {
            return amplifiers == 16
                    ? EmulatedPorts.rhd2216(clock, inputs, flaws)
                    : EmulatedPorts.rhd2132(clock, inputs, flaws);
        }
    }

    /** Texas Instruments' 24-bit EEG front end. */
    record Ads1299(Spi spi, int drdyGpio, int gain, boolean commonReference) implements Hookup {
        /** In the order of their codes. */
        public static final List<Integer> GAINS = List.of(1, 2, 4, 6, 8, 12, 24);

        @Override
        public String name() {
            return "ADS1299";
        }

        @Override
        public Optional<SpiLoad> load(int channels) {
            return Optional.of(new SpiLoad(spi, 1, Ads1299Driver.FRAME_BYTES));
        }

        @Override
        public int settleSeconds() {
            return 20;
        }

        @Override
        public boolean pacedByBoard() {
            return false;
        }

        @Override
        public List<Integer> inputGpios() {
            return List.of(drdyGpio);
        }

        @Override
        public ConverterDriver driver(Sampling sampling, Ports ports, FrameRing ring) {
            return new Ads1299Driver(this, sampling, ports, ring);
        }

        @Override
        public EmulatedPorts emulator(Sampling sampling, Clock clock, Voltages inputs, Flaws flaws) {
            return EmulatedPorts.ads1299(clock, inputs, flaws, drdyGpio);
        }
    }

    /** Intan's RHX program, with a headstage on the controller's port {@code headstagePort}, from 'a'. */
    record Rhx(String host, int commandPort, int waveformPort, char headstagePort) implements Hookup {
        @Override
        public String name() {
            return "Intan RHX";
        }

        @Override
        public ConverterDriver driver(Sampling sampling, Ports ports, FrameRing ring) {
            return new StreamDriver(new RhxProtocol(this, sampling, ports), sampling, ports.clock(), ring);
        }

        @Override
        public EmulatedPorts emulator(Sampling sampling, Clock clock, Voltages inputs, Flaws flaws) {
            return EmulatedPorts.rhx(clock, inputs, flaws, sampling.rateHz());
        }
    }

    /** A microcontroller that sends the packets of docs/converters.md. */
    record Serial(String device, int baud) implements Hookup {
        @Override
        public String name() {
            return "serial stream";
        }

        @Override
        public Optional<String> serialDevice() {
            return Optional.of(device);
        }

        @Override
        public ConverterDriver driver(Sampling sampling, Ports ports, FrameRing ring) {
            return new StreamDriver(new SerialProtocol(this, sampling, ports), sampling, ports.clock(), ring);
        }

        @Override
        public EmulatedPorts emulator(Sampling sampling, Clock clock, Voltages inputs, Flaws flaws) {
            int sent = Collections.max(sampling.inputs()) + 1;
            return EmulatedPorts.microcontroller(
                    clock, inputs, flaws, sampling.rateHz(), sent, sampling.voltsPerCount());
        }
    }
}
