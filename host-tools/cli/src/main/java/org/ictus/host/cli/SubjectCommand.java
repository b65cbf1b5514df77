package org.ictus.host.cli;

import java.util.List;
import org.ictus.host.cohort.Figures;
import org.ictus.host.cohort.Stage;

/** A command that works on one subject, and so one that {@code cohort} can run on many. */
abstract class SubjectCommand extends Subcommand {
    static SubjectCommand of(Stage stage) {
        return switch (stage) {
            case TRAIN -> new TrainCommand();
            case COMPARE -> new CompareCommand();
            case REPLAY -> new ReplayCommand();
        };
    }

    /** Refuses what is wrong whatever the recordings hold. */
    abstract void checkOptions();

    /** Returns the rows for a cohort's summary. */
    abstract List<Figures> work();

    @Override
    public final void run() {
        checkOptions();
        work();
    }
}
