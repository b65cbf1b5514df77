package org.ictus.host.cli;

import org.ictus.host.recording.VoltUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --unit} and the other options on reading, for every command that reads signals. */
final class UnitOption {
    @Option(names = "--unit", paramLabel = "UNIT", description = "uV, mV or V, for signals whose file states no unit.")
    private @Nullable String unit;

    /** {@link Subcommand} finds these when it opens a recording. */
    @Mixin
    private FormatOptions unusedFormat;

    @Nullable
    VoltUnit assumed() {
        return unit == null ? null : VoltUnit.parse(unit);
    }
}
