package org.ictus.hal.emulator;

/** What is wired to an emulated chip's inputs. */
@FunctionalInterface
public interface Voltages {
    /** The voltage at the chip's own pin. Any of its channels may be asked for, at times that never decrease. */
    double volts(int channel, long nanos);

    default Voltages amplified(double gain, double biasVolts) {
        return (input, nanos) -> biasVolts + gain * volts(input, nanos);
    }
}
