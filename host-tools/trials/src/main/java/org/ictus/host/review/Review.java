package org.ictus.host.review;

import org.ictus.core.Refusal;

/** What a reviewer made of an event. Times are seconds of device time, and mean nothing for an artefact. */
public record Review(Verdict verdict, double onsetSeconds, double endSeconds) {
    /** What the event was. */
    public enum Verdict {
        SEIZURE,
        ARTEFACT
    }

    public Review {
        Refusal.unless(
                onsetSeconds >= 0 && endSeconds >= onsetSeconds && Double.isFinite(endSeconds),
                "a review runs from " + onsetSeconds + " s to " + endSeconds
                        + " s; give an onset of 0 or more, and an end that is not before it.");
    }

    public boolean seizure() {
        return verdict == Verdict.SEIZURE;
    }
}
