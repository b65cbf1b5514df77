package org.ictus.host.cli;

import org.ictus.core.predict.Outlook;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a warning claims, for {@code train} and {@code score}. */
final class OutlookOptions {
    static final Outlook USUAL = new Outlook(60, 1800, 1860);
    private static final int MAX_MINUTES = Outlook.MAX_SECONDS / 60;

    @Option(
            names = "--horizon",
            paramLabel = "MIN",
            description = "For a predictor: the least time from a warning to its seizure. Default in training: 1.")
    private @Nullable Double horizonMinutes;

    @Option(
            names = "--occurrence",
            paramLabel = "MIN",
            description = "The period after the horizon in which the seizure must begin. Default in training: 30.")
    private @Nullable Double occurrenceMinutes;

    @Option(
            names = "--lead",
            paramLabel = "MIN",
            description = "Predict only seizures after this long without one. Default: the two together.")
    private @Nullable Double leadMinutes;

    boolean given() {
        return horizonMinutes != null || occurrenceMinutes != null || leadMinutes != null;
    }

    /** What the options leave open is as in {@code usual}. */
    Outlook over(Subcommand command, Outlook usual) {
        int horizon = horizonMinutes == null
                ? usual.horizonSeconds()
                : seconds(command.within("--horizon", horizonMinutes, 0, MAX_MINUTES));
        int occurrence = occurrenceMinutes == null
                ? usual.occurrenceSeconds()
                : seconds(command.within("--occurrence", occurrenceMinutes, 0.1, MAX_MINUTES));
        int reach = horizon + occurrence;
        int usualLead = usual.leadSeconds() > usual.reachSeconds() ? Math.max(reach, usual.leadSeconds()) : reach;
        return new Outlook(
                horizon,
                occurrence,
                leadMinutes == null
                        ? usualLead
                        : seconds(command.within("--lead", leadMinutes, reach / 60.0, 2 * MAX_MINUTES)));
    }

    private static int seconds(double minutes) {
        return (int) Math.round(minutes * 60);
    }
}
