package org.ictus.host.recording.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Format;
import org.ictus.host.recording.Rate;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.recording.Stated;
import org.ictus.host.recording.stored.Contents;
import org.ictus.host.recording.stored.Decimals;
import org.ictus.host.recording.stored.RowValues;
import org.ictus.host.recording.stored.Timeline;
import org.ictus.host.recording.stored.Track;
import org.ictus.host.recording.stored.Values;

/** Samples as text, one row a frame: CSV and its kin, and OpenBCI's files. Opening reads the file once to check it. */
public final class TextFormat implements Format {
    private static final Pattern RATE =
            Pattern.compile("(?i)\\W*(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|fs|srate)[ _]?"
                    + "(?:[(\\[]hz[)\\]])?\\s*[=:,;\\t][\\s\"]*"
                    + "(\\d+(?:\\.\\d+|,\\d\\d?(?=\\s*k?hz))?) ?(k?hz)?[\\s,;\"]*");
    private static final Pattern UNIT = Pattern.compile("(?i)\\W*units?\\s*[=:,;\\t]\\s*(\\p{L}+)[\\s,;\"]*");
    private static final Pattern LABEL_COLUMN = Pattern.compile("(?i)(seizure )?(onset|start|duration).*");
    private static final int MAX_PREAMBLE_CHARS = 200;

    /** A shorter table in a folder is taken for notes or results. */
    private static final int MIN_ROWS_IN_FOLDER = 100;

    @Override
    public List<String> endings() {
        return List.of(".csv", ".tsv", ".txt", ".asc");
    }

    @Override
    public boolean endingIsProof() {
        return false;
    }

    @Override
    public boolean mayHoldSamples(Path file) {
        try {
            TableLayout layout = TableLayout.read(file);
            return layout.sample().size() >= MIN_ROWS_IN_FOLDER
                    && !listsEvents(layout)
                    && layout.sample().stream()
                            .allMatch(row -> CellParser.isNumber(row.get(0))
                                    || !row.get(0).matches("(?i)(file|channel|seizure|number)\\b.*"));
        } catch (Refusal notATable) {
            // One that has labels is meant as a recording, and opening it will say what is wrong.
            return RecordingFiles.labelPlaces(file).stream().anyMatch(Files::exists);
        }
    }

    @Override
    public Recording open(Path file, Stated stated, Consumer<String> warnings) {
        TableLayout layout = TableLayout.read(file);
        Refusal.unless(
                !listsEvents(layout), file + ": is a list of events, not samples; give the recording that it labels.");
        return OpenBci.wrote(layout)
                ? openBci(file, OpenBci.tidy(layout), stated, warnings)
                : table(file, layout, stated, warnings);
    }

    private static boolean listsEvents(TableLayout layout) {
        return layout.names().stream()
                .anyMatch(name -> LABEL_COLUMN.matcher(name).matches());
    }

    private static Recording openBci(Path file, TableLayout layout, Stated stated, Consumer<String> warnings) {
        Map<Integer, Track> tracks = OpenBci.tracks(file, layout);
        Rate rate = stated.rate(file, statedRateHz(layout), warnings);
        OpenBci counter = new OpenBci();
        Timeline timeline = new Timeline(file, rate, survey(file, layout, tracks, counter::add, warnings));
        counter.warnOfLosses(file, warnings);
        return contents("OpenBCI text", file, layout, tracks, timeline)
                .open(file, OpenBci.start(layout, tracks.size()), stated, warnings);
    }

    private static Recording table(Path file, TableLayout layout, Stated stated, Consumer<String> warnings) {
        List<ColumnHeading> headings = IntStream.range(0, layout.columns())
                .mapToObj(i -> ColumnHeading.of(
                        i < layout.names().size() ? layout.names().get(i) : ""))
                .toList();
        Map<Integer, Track> tracks = tracks(layout, headings, stated);
        Refusal.unless(!tracks.isEmpty(), file + ": has no column of samples; save one for each channel.");
        OptionalDouble ownHz = statedRateHz(layout);
        OptionalInt timeAt = IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).isTime())
                .findFirst();
        Optional<TimeColumn> times = ownHz.isPresent() || stated.rateHz().isPresent() || timeAt.isEmpty()
                ? Optional.empty()
                : TimeColumn.of(layout, timeAt.getAsInt(), headings.get(timeAt.getAsInt()));
        long frames = survey(file, layout, tracks, row -> times.ifPresent(column -> column.add(row)), warnings);
        Timeline timeline = new Timeline(
                file, stated.rate(file, times.map(TimeColumn::rateHz).orElse(ownHz), warnings), frames);
        times.ifPresent(column -> column.markGaps(timeline));
        Optional<LocalDateTime> start = timeAt.stream()
                .mapToObj(layout::sampleOf)
                .flatMap(cells -> cells.stream().limit(1))
                .flatMap(cell -> CellParser.dateTime(cell).stream())
                .findFirst();
        return contents("text", file, layout, tracks, timeline).open(file, start, stated, warnings);
    }

    /** By their columns: all that hold numbers, but for times and row numbers. */
    private static Map<Integer, Track> tracks(TableLayout layout, List<ColumnHeading> headings, Stated stated) {
        String sharedUnit =
                inPreamble(layout, UNIT).map(found -> found.group(1)).orElse("");
        Map<Integer, Track> tracks = new TreeMap<>();
        for (int i = 0; i < headings.size(); i++) {
            ColumnHeading heading = headings.get(i);
            List<String> cells = layout.sampleOf(i);
            long numbers = cells.stream().filter(CellParser::isNumber).count();
            long words =
                    cells.stream().filter(cell -> !CellParser.isMissing(cell)).count() - numbers;
            boolean blank = cells.stream().allMatch(String::isEmpty);
            if (heading.isTime() || (heading.isIndex() && rises(cells)) || blank || words > numbers) {
                continue;
            }
            boolean ramp = i == 0 && heading.name().isEmpty() && headings.size() > 1 && rises(cells);
            String label =
                    ramp ? "index" : heading.name().isEmpty() ? Track.numbered(mainTracks(tracks)) : heading.name();
            Track track = Track.ofNumbers(label, heading.unit().isEmpty() ? sharedUnit : heading.unit(), stated);
            tracks.put(i, ramp || heading.isAuxiliary() ? track.asAuxiliary() : track);
        }
        return tracks;
    }

    private static int mainTracks(Map<Integer, Track> tracks) {
        return (int)
                tracks.values().stream().filter(track -> !track.auxiliary()).count();
    }

    private static boolean rises(List<String> cells) {
        return cells.size() > 1
                && IntStream.range(1, cells.size())
                        .allMatch(i -> Decimals.parse(cells.get(i)) > Decimals.parse(cells.get(i - 1)));
    }

    private static OptionalDouble statedRateHz(TableLayout layout) {
        return inPreamble(layout, RATE).stream()
                .mapToDouble(
                        found -> Decimals.parse(found.group(1)) * ("khz".equalsIgnoreCase(found.group(2)) ? 1000 : 1))
                .findFirst();
    }

    private static Optional<Matcher> inPreamble(TableLayout layout, Pattern pattern) {
        return layout.preamble().stream()
                .filter(line -> line.length() < MAX_PREAMBLE_CHARS)
                .map(pattern::matcher)
                .filter(Matcher::matches)
                .findFirst();
    }

    /** Checks every row, and returns how many there are. */
    private static long survey(
            Path file,
            TableLayout layout,
            Map<Integer, Track> tracks,
            Consumer<SampleRows> observer,
            Consumer<String> warnings) {
        int[] columns = tracks.keySet().stream().mapToInt(Integer::intValue).toArray();
        double[] row = new double[columns.length];
        long frames = 0;
        try (SampleRows rows = new SampleRows(file, layout, columns)) {
            for (; rows.advance(row); frames++) {
                observer.accept(rows);
            }
            rows.judge(warnings);
        }
        return frames;
    }

    private static Contents contents(
            String format, Path file, TableLayout layout, Map<Integer, Track> tracks, Timeline timeline) {
        List<Integer> columns = List.copyOf(tracks.keySet());
        Values.Opener values = chosen -> new RowValues(
                new SampleRows(
                        file, layout, Arrays.stream(chosen).map(columns::get).toArray()),
                chosen.length);
        return new Contents(format, file, List.copyOf(tracks.values()), timeline, values);
    }
}
