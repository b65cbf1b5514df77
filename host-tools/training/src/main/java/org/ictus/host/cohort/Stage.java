package org.ictus.host.cohort;

import org.ictus.device.file.Words;

/** The plain command that a cohort runs for each subject. */
public enum Stage {
    TRAIN,
    COMPARE,
    REPLAY;

    /** The command's name, which is also that of its folder of results. */
    public String word() {
        return Words.of(this);
    }

    /** The manifest's key for the recordings that it reads. */
    String recordingsKey() {
        return this == REPLAY ? Manifest.TEST : Manifest.TRAIN;
    }
}
