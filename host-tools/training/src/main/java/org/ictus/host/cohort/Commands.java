package org.ictus.host.cohort;

import java.util.List;
import java.util.Set;

/** What a manifest needs to know of the plain commands, which lie above this package. */
public interface Commands {
    /** The names of the options that a manifest may give, without their dashes. */
    Set<String> options(Stage stage);

    /** Refuses what the command would refuse before it reads a file. */
    void check(Stage stage, List<String> arguments);
}
