package org.ictus.host.cli;

import java.util.ArrayList;
import java.util.List;
import org.ictus.host.cohort.Figures;
import org.ictus.host.cohort.Stage;

/** A command that works on one subject, and so one that {@code cohort} can run on many. */
abstract class SubjectCommand extends Subcommand {
    private final List<Figures> figures = new ArrayList<>();

    static SubjectCommand of(Stage stage) {
        return switch (stage) {
            case TRAIN -> new TrainCommand();
            case COMPARE -> new CompareCommand();
            case REPLAY -> new ReplayCommand();
        };
    }

    /** Refuses what is wrong whatever the recordings hold. */
    abstract void checkOptions();

    abstract void work();

    @Override
    public final void run() {
        checkOptions();
        work();
    }

    /** Adds a row to a cohort's summary. */
    final void report(Figures row) {
        figures.add(row);
    }

    final List<Figures> figures() {
        return figures;
    }
}
