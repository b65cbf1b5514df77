package org.ictus.core.image;

import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;

/**
 * Where an image came from. Recordings appear only as hashes, never by name.
 *
 * @param profile the name of the hardware profile that it was trained for
 * @param falseAlarmsPerThousandHours the budget that training was given
 * @param trainingSeizures 0 for an image trained from baseline alone
 */
public record Provenance(
        String profile,
        String method,
        long seed,
        int falseAlarmsPerThousandHours,
        int trainingSeizures,
        List<Source> sources,
        Validation validation,
        Optional<Prediction> prediction) {
    public static final int MAX_SOURCES = 10_000;

    private static final String HAND_WRITTEN = "hand-written";

    public Provenance {
        sources = List.copyOf(sources);
        Refusal.unlessWithin("the number of training recordings", sources.size(), 0, MAX_SOURCES);
    }

    /** Of an image with no predictor. */
    public Provenance(
            String profile,
            String method,
            long seed,
            int falseAlarmsPerThousandHours,
            int trainingSeizures,
            List<Source> sources,
            Validation validation) {
        this(
                profile,
                method,
                seed,
                falseAlarmsPerThousandHours,
                trainingSeizures,
                sources,
                validation,
                Optional.empty());
    }

    /** Of an image that was built from text which names no training. */
    public static Provenance handWritten(String profile) {
        return new Provenance(profile, HAND_WRITTEN, 0, 0, 0, List.of(), new Validation(0, 0, 0, 0, 0));
    }

    public boolean handWritten() {
        return method.equals(HAND_WRITTEN);
    }

    public Provenance with(Prediction beside) {
        return new Provenance(
                profile,
                method,
                seed,
                falseAlarmsPerThousandHours,
                trainingSeizures,
                sources,
                validation,
                Optional.of(beside));
    }

    /**
     * How the predictor was trained, and its score on held-out training data.
     *
     * @param rocMillionths the area under the ROC curve, or −1 if there is none
     */
    public record Prediction(String method, WarningTally tally, int rocMillionths) {}

    /** The SHA-256, in hexadecimal, of one training recording and of its labels. */
    public record Source(String recordingSha256, String labelsSha256) {}

    /**
     * The closed-loop score on held-out training data.
     *
     * @param medianDelayMillis meaningless when nothing was caught
     */
    public record Validation(int seizures, int caught, int falseAlarms, long backgroundMillis, int medianDelayMillis) {}
}
