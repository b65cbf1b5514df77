package org.ictus.hal;

import java.util.List;
import java.util.Optional;

/** Everything that the firmware touches. */
public interface Board extends AutoCloseable {
    /** Goes into the journal and the status, so that simulated data can never pass for real. */
    String name();

    /** Tells this board from others of its kind, so that a card moved to another is noticed. Empty if it cannot. */
    default String serial() {
        return "";
    }

    Clock clock();

    Pins pins();

    Storage storage();

    /**
     * A converter whose frames hold the named inputs, in that order. It starts at its first read, and then replaces any
     * that was opened before. Throws if the board lacks an input.
     */
    Adc openAdc(List<String> inputs);

    /** Called by the control thread before its first turn, to take its priority. */
    default void enterControlThread() {}

    /** It may allocate, so it is not for the control thread. */
    default OutputLine statusLight() {
        return lit -> {};
    }

    /** The first call says that start-up is over. Not for the control thread. */
    default void feedWatchdogs() {}

    /** Empty for an ideal converter. For any thread. */
    default Optional<Tally> tally() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
