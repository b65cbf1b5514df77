package org.ictus.host.animal;

/**
 * The ground truth about one seizure of a virtual animal.
 *
 * @param onsetSeconds when the sustained rise in amplitude starts; a pop or suppression comes before it
 * @param durationSeconds how long it lasted, up to the end of the signal at most
 * @param unstimulatedSeconds how long it would have lasted if left alone, likewise
 */
public record Seizure(double onsetSeconds, double durationSeconds, OnsetPattern pattern, double unstimulatedSeconds) {
    public double endSeconds() {
        return onsetSeconds + durationSeconds;
    }

    /** Whether stimulation ended it early. */
    public boolean cutShort() {
        return durationSeconds < unstimulatedSeconds;
    }
}
