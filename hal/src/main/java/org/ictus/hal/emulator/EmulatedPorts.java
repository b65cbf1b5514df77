package org.ictus.hal.emulator;

import java.util.Optional;
import java.util.function.Function;
import org.ictus.hal.Clock;
import org.ictus.hal.InputLine;
import org.ictus.hal.OutputLine;
import org.ictus.hal.port.ByteStream;
import org.ictus.hal.port.HardwareFault;
import org.ictus.hal.port.Ports;
import org.ictus.hal.port.SpiBus;

/**
 * A board with one emulated converter, modelled from its documents and strict about them: the wrong SPI mode or too
 * fast a clock gives random bytes. Device paths and host names are ignored, and nothing outside the process is touched.
 * An exchange takes no time and allocates nothing. Any thread may call; one lock guards the chip.
 */
public final class EmulatedPorts implements Ports {
    // The most that the request number of spidev's ioctl can express.
    private static final int MAX_TRANSFERS = 511;

    private final Object lock = new Object();
    private final Clock clock;
    private final ActiveFaults faults;
    private final Chip chip;
    private final GpioLines gpioLines;
    private int closings;

    private EmulatedPorts(Clock clock, Flaws flaws, Function<ActiveFaults, Chip> maker) {
        this.clock = clock;
        this.faults = new ActiveFaults(flaws.seed());
        this.chip = maker.apply(faults);
        this.gpioLines = new GpioLines(chip);
        chip.powerUp(clock.nowNanos());
    }

    /** Its inputs run from 0 to {@code referenceVolts}. */
    public static EmulatedPorts mcp3208(Clock clock, Voltages voltages, Flaws flaws, double referenceVolts) {
        return new EmulatedPorts(clock, flaws, faults -> new Mcp3208Chip(voltages, flaws, faults, referenceVolts));
    }

    public static EmulatedPorts ad7606(
            Clock clock, Voltages voltages, Flaws flaws, int rangeVolts, int convstGpio, int busyGpio, int resetGpio) {
        Ad7606Chip.Wiring wiring = new Ad7606Chip.Wiring(convstGpio, busyGpio, resetGpio);
        return new EmulatedPorts(clock, flaws, faults -> new Ad7606Chip(voltages, flaws, faults, rangeVolts, wiring));
    }

    public static EmulatedPorts rhd2132(Clock clock, Voltages voltages, Flaws flaws) {
        return new EmulatedPorts(clock, flaws, faults -> new RhdChip(voltages, flaws, faults, 32));
    }

    public static EmulatedPorts rhd2216(Clock clock, Voltages voltages, Flaws flaws) {
        return new EmulatedPorts(clock, flaws, faults -> new RhdChip(voltages, flaws, faults, 16));
    }

    /** Its supply comes up now, so it ignores commands for the next 128 ms. */
    public static EmulatedPorts ads1299(Clock clock, Voltages voltages, Flaws flaws, int drdyGpio) {
        return new EmulatedPorts(clock, flaws, faults -> new Ads1299Chip(voltages, flaws, faults, drdyGpio));
    }

    /** Intan's RHX program, stopped, on TCP ports 5000 and 5001. It answers a command after 1 ms. */
    public static EmulatedPorts rhx(Clock clock, Voltages voltages, Flaws flaws, int rateHz) {
        return new EmulatedPorts(clock, flaws, faults -> new RhxProgram(voltages, flaws, faults, rateHz));
    }

    /** Already streaming. Its counter starts at the low 32 bits of the seed, so a small negative seed soon wraps. */
    public static EmulatedPorts microcontroller(
            Clock clock, Voltages voltages, Flaws flaws, int rateHz, int channels, double voltsPerCount) {
        return new EmulatedPorts(
                clock, flaws, faults -> new Microcontroller(voltages, flaws, faults, rateHz, channels, voltsPerCount));
    }

    /** Adds to the faults in force. */
    public void inject(Fault fault) {
        synchronized (lock) {
            long nanos = advance();
            faults.add(fault);
            if (fault == Fault.BROWN_OUT) {
                chip.powerUp(nanos);
            } else if (faults.linkIsDown()) {
                chip.hangUp();
            }
        }
    }

    /** Ends every fault. A stream that closed has to be opened again, and a chip that lost power set up again. */
    public void clear() {
        synchronized (lock) {
            advance();
            faults.clear();
        }
    }

    /**
     * A chip takes the samples that are due before any wire changes, so {@link Voltages} may call this to follow a
     * plain wire. A line that nobody has opened or driven is low.
     */
    public boolean level(int gpio) {
        synchronized (lock) {
            return chip.drives(gpio) ? chip.signal(advance()) : gpioLines.level(gpio);
        }
    }

    public void drive(int gpio, boolean high) {
        synchronized (lock) {
            gpioLines.drive(gpio, high, advance());
        }
    }

    /** Tells {@code listener} of each change of a plain wire, on the thread that made it. */
    public void watch(int gpio, OutputLine listener) {
        synchronized (lock) {
            gpioLines.watch(gpio, listener);
        }
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public SpiBus openSpi(String device, int mode, int speedHz) {
        synchronized (lock) {
            SpiChip spiChip =
                    chip.onSpi().filter(unused -> !faults.has(Fault.DISCONNECT)).orElseThrow(() -> absent(device));
            int opened = closings;
            return (transfers, bytesEach) -> {
                if (transfers < 1 || transfers > MAX_TRANSFERS || bytesEach < 1) {
                    throw new HardwareFault(device + " cannot carry " + transfers + " transfers of " + bytesEach
                            + " bytes; use from 1 to " + MAX_TRANSFERS + " transfers.");
                }
                SpiExchange exchange = new SpiExchange(spiChip, faults, mode, speedHz, transfers, bytesEach);
                return (sent, received) -> {
                    synchronized (lock) {
                        return opened == closings && exchange.run(sent, received, advance());
                    }
                };
            };
        }
    }

    @Override
    public OutputLine openOutput(int gpio) {
        synchronized (lock) {
            gpioLines.claim(gpio, true, advance());
            int opened = closings;
            return active -> {
                synchronized (lock) {
                    if (opened == closings) {
                        gpioLines.set(gpio, active, advance());
                    }
                }
            };
        }
    }

    @Override
    public InputLine openInput(int gpio) {
        synchronized (lock) {
            gpioLines.claim(gpio, false, advance());
            return () -> level(gpio);
        }
    }

    /** USB serial runs at the speed of the bus, whatever {@code baud} is. */
    @Override
    public ByteStream openSerial(String device, int baud) {
        return new Connection(device, Chip.SERIAL_PORT);
    }

    @Override
    public ByteStream openTcp(String host, int port) {
        return new Connection(host + ":" + port, port);
    }

    /** The chip keeps its state, and everything can be opened again. */
    @Override
    public void close() {
        synchronized (lock) {
            gpioLines.release(advance());
            chip.hangUp();
            closings++;
        }
    }

    private long advance() {
        long nanos = clock.nowNanos();
        chip.advance(nanos);
        return nanos;
    }

    private static HardwareFault absent(String name) {
        return new HardwareFault("nothing answers at the emulated " + name + "; check the profile and the connection.");
    }

    private final class Connection implements ByteStream {
        private final String name;
        private final StreamBuffer pipe;
        private final int number;
        private final int port;

        Connection(String name, int port) {
            this.name = name;
            this.port = port;
            synchronized (lock) {
                advance();
                this.pipe = Optional.of(port)
                        .filter(unused -> !faults.linkIsDown())
                        .flatMap(chip::serverOn)
                        .orElseThrow(() -> absent(name));
                this.number = pipe.open();
            }
        }

        @Override
        public int read(byte[] buffer, int offset, int most) {
            synchronized (lock) {
                advance();
                return pipe.serves(number) ? pipe.take(buffer, offset, most) : CLOSED;
            }
        }

        @Override
        public void close() {
            synchronized (lock) {
                if (pipe.serves(number)) {
                    pipe.close();
                }
            }
        }

        @Override
        public void write(byte[] bytes) {
            synchronized (lock) {
                if (!pipe.serves(number)) {
                    throw absent(name);
                }
                chip.receive(port, bytes, advance());
            }
        }
    }
}
