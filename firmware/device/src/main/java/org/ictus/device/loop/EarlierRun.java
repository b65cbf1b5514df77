package org.ictus.device.loop;

import java.util.List;
import java.util.Optional;

/**
 * What the control thread inherits from before a start.
 *
 * @param trainsNanos when the recent trains began, on the board's clock, oldest first
 * @param trainEndNanos when the last of them was seen to end
 * @param wasArmed whether the journal shows an arming that nothing has ended
 * @param arming what that was given for, if the disk leaves no doubt that it stands
 */
public record EarlierRun(
        List<Long> trainsNanos, long trainEndNanos, long episodes, boolean wasArmed, Optional<ArmingTerms> arming) {}
