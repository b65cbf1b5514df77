package org.ictus.host.recording.text;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.stored.Decimals;
import org.ictus.host.recording.stored.Scale;
import org.ictus.host.recording.stored.Track;

/** The text that the OpenBCI GUI saves: a packet counter, the channels in microvolts, and then columns that vary. */
final class OpenBci {
    private static final Pattern CHANNELS = Pattern.compile("%Number of channels *= *([1-9]\\d?)\\b.*");
    private static final int ACCELEROMETER_COLUMNS = 3;
    private static final double ZONE_STEP_SECONDS = 900;

    private long jumps;
    private double counter = Double.NaN;

    static boolean wrote(TableLayout layout) {
        return layout.preamble().stream().anyMatch(line -> line.startsWith("%OpenBCI"));
    }

    /** Version 5 can write a row of zeros where the names belong. */
    static TableLayout tidy(TableLayout layout) {
        boolean zeros = layout.names().isEmpty()
                && layout.sample().size() > 1
                && layout.sample().get(0).stream().allMatch(cell -> Decimals.parse(cell) == 0);
        return zeros ? layout.withoutFirstRow() : layout;
    }

    /** By their columns. They are named as recent versions do, so that old and new files match. */
    static Map<Integer, Track> tracks(Path file, TableLayout layout) {
        // The oldest files do not count their channels, but a board has 16, 8 or 4.
        int channels = layout.preamble().stream()
                .map(CHANNELS::matcher)
                .filter(Matcher::matches)
                .map(found -> Integer.parseInt(found.group(1)))
                .findFirst()
                .or(() -> Stream.of(16, 8, 4)
                        .filter(n -> n + ACCELEROMETER_COLUMNS < layout.columns())
                        .findFirst())
                .filter(n -> n < layout.columns())
                .orElseThrow(() -> new Refusal(
                        file + ": has too few columns for its board; correct the line '%Number of channels ='."));
        Map<Integer, Track> tracks = new TreeMap<>();
        for (int i = 0; i < channels; i++) {
            tracks.put(i + 1, new Track("EXG Channel " + i, "uV", Scale.times(1)));
        }
        return tracks;
    }

    /** One column has the Unix time and another the local time of day; together they give the local date. */
    static Optional<LocalDateTime> start(TableLayout layout, int channels) {
        List<String> cells = layout.sample().get(0).stream().skip(1L + channels).toList();
        Optional<LocalDateTime> written = cells.stream()
                .flatMap(cell -> CellParser.dateTime(cell).stream())
                .findFirst();
        OptionalDouble clock = cells.stream()
                .mapToDouble(CellParser::clockSeconds)
                .filter(Double::isFinite)
                .findFirst();
        OptionalDouble unix = cells.stream()
                .mapToDouble(Decimals::parse)
                .map(time -> time > 1e12 ? time / 1000 : time)
                .filter(time -> time > 1e9 && time < 1e10)
                .findFirst();
        if (written.isPresent() || clock.isEmpty() || unix.isEmpty()) {
            return written;
        }
        double zone = Math.IEEEremainder(clock.getAsDouble() - unix.getAsDouble(), 86_400);
        double local = unix.getAsDouble() + Math.rint(zone / ZONE_STEP_SECONDS) * ZONE_STEP_SECONDS;
        return Optional.of(LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(local * 1000)), ZoneOffset.UTC));
    }

    /** The counter steps by 0, 1 or 2 according to the board, and wraps too soon to measure a loss. */
    void add(SampleRows row) {
        double next = Decimals.parse(row.cell(0));
        jumps += next - counter > 2 || (next < counter && next > 2) ? 1 : 0;
        counter = next;
    }

    void warnOfLosses(Path file, Consumer<String> warnings) {
        if (jumps > 0) {
            warnings.accept(
                    file + ": samples were lost, so later times are early; jumps of its counter: " + jumps + ".");
        }
    }
}
