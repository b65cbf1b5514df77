package org.ictus.device.loop;

/**
 * Why the output was turned off. A fault of the signal only holds it off until the signal has been good for a while, so
 * that one loose moment does not end a weekend's trial. The others disarm the device until somebody arms it again.
 */
public enum Fault {
    ADC_STALL,
    ADC_OVERRUN,
    ELECTRODE_LOST,
    STOP_INPUT,
    STOP_COMMAND,
    SIGNAL_ENDED,
    PROGRAM_CHANGED,
    PULSE_OVERRUN,
    JOURNAL_FULL,
    JOURNAL_FAILED,
    EXCEPTION,
    /** An arming did not outlast a restart. */
    RESTART,
    /** Only ever refuses an arming. */
    IMAGE_ON_TRIAL,
    /** The device was given another subject. */
    ASSIGNED;

    boolean disarms() {
        return this != ADC_STALL && this != ADC_OVERRUN && this != ELECTRODE_LOST;
    }
}
