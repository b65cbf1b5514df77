package org.ictus.host.cli;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Stated;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What some formats leave unsaid. */
final class FormatOptions {
    @Option(names = "--sample-rate", paramLabel = "HZ", description = "For files that state no rate.")
    private @Nullable Double rateHz;

    @Option(names = "--channel-count", paramLabel = "N", description = "How many channels a raw file interleaves.")
    private @Nullable Integer channels;

    @Option(
            names = "--uv-per-count",
            paramLabel = "UV",
            description = "The size of a count in a raw, text or MATLAB file.")
    private @Nullable Double microvoltsPerCount;

    @Option(
            names = "--sample-type",
            paramLabel = "TYPE",
            description = "Of a raw file: int16 (default), uint16, int32 or float32; add -be for big-endian.")
    private String sampleType = Stated.Raw.UNKNOWN.sampleType();

    @Option(names = "--header-bytes", paramLabel = "N", description = "How much to skip at the start of a raw file.")
    private long headerBytes;

    @Option(
            names = {"--variable", "--stream"},
            paramLabel = "NAME",
            split = ",",
            description = "The MATLAB variables or the Open Ephys stream to read, where there are several.")
    private List<String> part = new ArrayList<>();

    @Option(
            names = "--recording-start",
            paramLabel = "TIME",
            description = "When the first sample was taken, as in 2026-03-02T14:05:00, for labels in clock times.")
    private @Nullable String start;

    Stated stated(Subcommand command, Labelling labelling) {
        command.within("--header-bytes", (double) headerBytes, 0, 1e12);
        Stated.Raw raw = new Stated.Raw(
                channels == null ? OptionalInt.empty() : OptionalInt.of(channels),
                microvoltsPerCount == null
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(command.within("--uv-per-count", microvoltsPerCount, 1e-6, 1e6)),
                sampleType,
                headerBytes);
        OptionalDouble rate = rateHz == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(command.within("--sample-rate", rateHz, 1, 1e6));
        try {
            Optional<LocalDateTime> first = Optional.ofNullable(start)
                    .map(text -> LocalDateTime.parse(text.strip().replace(' ', 'T')));
            if (first.isPresent() && labelling.several()) {
                throw command.wrongUsage("--recording-start is for one recording; convert each with its own first.");
            }
            return new Stated(rate, raw, List.copyOf(part), first, labelling);
        } catch (java.time.format.DateTimeParseException e) {
            throw command.wrongUsage("--recording-start takes a date and a time, as in 2026-03-02T14:05:00.");
        }
    }
}
