package org.ictus.host.alert;

import java.util.List;

/** What {@link Alerts} watches. No method may wait, and nothing that one returns may tell an arm of the trial. */
public interface AlertSource {
    /** At most one for each cage and condition. */
    List<Alert> open();

    /** The lines of the daily summary. */
    List<String> summary();

    /** False once the watching itself is stuck. */
    boolean isWatching();
}
