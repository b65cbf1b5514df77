package org.ictus.device.profile;

import org.ictus.device.file.Settings;

/**
 * When an animal has spent too much time in seizure.
 *
 * @param afterSeconds this much time in seizure, within the last {@code withinSeconds}
 * @param joinSeconds a pause this short between detections counts too, since a detector can break one long seizure up
 * @param holdStimulation whether no train is admitted meanwhile
 */
public record ProlongedSeizure(int afterSeconds, int withinSeconds, int joinSeconds, boolean holdStimulation) {
    /** Five minutes is the usual definition of convulsive status epilepticus. */
    public static final ProlongedSeizure DEFAULT = new ProlongedSeizure(300, 900, 60, false);

    private static final int MAX_SECONDS = 86_400;

    static ProlongedSeizure read(Settings table) {
        table.allow("after_s", "within_s", "join_s", "hold_stimulation");
        int after = (int) table.scaled("after_s", 0, 1, MAX_SECONDS, DEFAULT.afterSeconds);
        int within = (int) table.scaled("within_s", 0, after, MAX_SECONDS, Math.max(after, DEFAULT.withinSeconds));
        int join = (int) table.scaled("join_s", 0, 0, within, Math.min(within, DEFAULT.joinSeconds));
        return new ProlongedSeizure(after, within, join, table.flag("hold_stimulation"));
    }
}
