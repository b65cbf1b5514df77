package org.ictus.host.trial;

import java.nio.file.Path;
import org.ictus.core.therapy.Sham;

/**
 * How long one randomised event went on after its alarm.
 *
 * @param ended false if it lasted at least this long
 * @param block equal for events whose arms were drawn in one block
 */
record EventDuration(double seconds, boolean ended, boolean sham, Block block) {
    /** One block of one randomisation. Each journal counts its blocks from 0. */
    record Block(Path journal, Sham design, long number) {}
}
