package org.ictus.host.recording.stored;

import java.util.OptionalDouble;
import org.ictus.host.recording.Stated;

/**
 * One signal, as its format describes it.
 *
 * @param framesPerSample more than 1 for a signal that is sampled more slowly than the others
 * @param auxiliary see {@link Signal#auxiliary()}
 */
public record Track(String label, String unit, Scale scale, int framesPerSample, boolean auxiliary) {
    public static final int MAX_PER_FILE = 2048;

    public Track(String label, String unit, Scale scale) {
        this(label, unit, scale, 1, false);
    }

    /** For formats that hold bare numbers, which are counts if the user gives their size. */
    public static Track ofNumbers(String label, String unit, Stated stated) {
        OptionalDouble gain = stated.raw().microvoltsPerCount();
        return unit.isEmpty() && gain.isPresent()
                ? new Track(label, "uV", Scale.times(gain.getAsDouble()))
                : new Track(label, unit, Scale.times(1));
    }

    /** The name of a channel that has only a place, the same in every format. */
    public static String numbered(int index) {
        return "ch" + (index + 1);
    }

    public Track asAuxiliary() {
        return new Track(label, unit, scale, framesPerSample, true);
    }
}
