package org.ictus.core.safety;

/** Why a train or a pulse was not delivered. */
public enum Veto {
    NONE,
    DISARMED,
    /** The signal is bad, or was a moment ago. */
    SIGNAL,
    /** The last train is not yet safely in the journal, so a crash could lose count of it. */
    UNRECORDED,
    REFRACTORY,
    REST,
    HOURLY_LIMIT,
    DAILY_LIMIT,
    LATE,
    DUTY_CYCLE,
    TRAIN_LENGTH,
    /** The phases so far differ by more than one phase may carry. */
    NET_CHARGE,
    /** A test train would fall into an episode, and so could turn a sham into a stimulation. */
    EPISODE,
    /** The profile holds stimulation off during a prolonged seizure. */
    PROLONGED_SEIZURE,
    /** A test was asked of a device that only monitors. */
    NO_THERAPY
}
