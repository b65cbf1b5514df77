package org.ictus.host.dashboard;

import java.time.InstantSource;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * What every cage needs from the computer that watches it.
 *
 * @param nowMillis never jumps, unlike {@code clock}
 * @param warnings takes a sentence for whoever started the dashboard
 */
record DashboardContext(
        LongSupplier nowMillis, InstantSource clock, BooleanSupplier hasBroker, Consumer<String> warnings) {}
