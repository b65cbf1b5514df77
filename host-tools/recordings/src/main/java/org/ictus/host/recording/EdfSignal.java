package org.ictus.host.recording;

import java.util.Optional;
import org.ictus.host.text.Printable;

/**
 * Where one signal lies in each data record, and the line from its stored integers to physical values.
 *
 * @param range empty when the header's ranges define no line; gain and offset are then zero
 */
record EdfSignal(
        String label,
        String unit,
        long offsetBytes,
        int samplesPerRecord,
        double gain,
        double offset,
        Optional<Signal.Range> range) {

    /** Far beyond any real range, and small enough that no sum of samples overflows. */
    private static final double MAX_MAGNITUDE = 1e30;

    static EdfSignal parse(byte[] header, int signal, long offsetBytes, int samplesPerRecord) {
        String label = EdfField.LABEL.text(header, signal);
        String unit = Printable.text(EdfField.UNIT.text(header, signal));
        double physicalMin = EdfHeader.number(EdfField.PHYSICAL_MINIMUM.text(header, signal));
        double physicalMax = EdfHeader.number(EdfField.PHYSICAL_MAXIMUM.text(header, signal));
        double digitalMin = EdfHeader.number(EdfField.DIGITAL_MINIMUM.text(header, signal));
        double digitalMax = EdfHeader.number(EdfField.DIGITAL_MAXIMUM.text(header, signal));
        // A minimum above the maximum is the legal way to state a negative gain.
        double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
        double offset = physicalMax - gain * digitalMax;
        boolean calibrated = gain != 0 && Math.abs(gain) < MAX_MAGNITUDE && Math.abs(offset) < MAX_MAGNITUDE;
        if (!calibrated) {
            return new EdfSignal(label, unit, offsetBytes, samplesPerRecord, 0, 0, Optional.empty());
        }
        // Computed as samples are, so that rounding cannot put a sample at the limit outside it.
        double atMin = digitalMin * gain + offset;
        double atMax = digitalMax * gain + offset;
        Signal.Range range = new Signal.Range(
                Math.min(atMin, atMax), Math.max(atMin, atMax), (long) Math.abs(digitalMax - digitalMin));
        return new EdfSignal(label, unit, offsetBytes, samplesPerRecord, gain, offset, Optional.of(range));
    }
}
