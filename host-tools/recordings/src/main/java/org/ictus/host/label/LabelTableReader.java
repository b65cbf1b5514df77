package org.ictus.host.label;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Labelling.Meaning;
import org.ictus.host.text.Cells;
import org.ictus.host.text.Printable;

/** Reads the rows of a table of labels: SzCORE's, BIDS's, or one that a person made in a spreadsheet. */
final class LabelTableReader {
    private final LabelTable table;
    private final LabelVocabulary vocabulary;
    private final SecondsReader seconds = new SecondsReader();
    private final List<RawLabel> marks = new ArrayList<>();
    private OptionalDouble statedSeconds = OptionalDouble.empty();
    private Optional<LocalDateTime> start = Optional.empty();
    private Optional<Refusal> firstNote = Optional.empty();

    private LabelTableReader(LabelTable table, Labelling labelling) {
        this.table = table;
        this.vocabulary = new LabelVocabulary(labelling);
    }

    static LabelSet read(Path file, String text, Labelling labelling) {
        LabelTable table = LabelTable.read(file, text);
        boolean timed = table.has(LabelColumn.DURATION) || table.has(LabelColumn.END);
        if (!timed && !table.has(LabelColumn.TYPE)) {
            throw table.headerRefusal("the header has no duration or end column; add one.");
        }
        // A list of seizures needs no types, but a BIDS events file may list anything.
        if (!table.has(LabelColumn.TYPE)
                && !table.has(LabelColumn.END)
                && file.toString().endsWith(EventsFile.SUFFIX)) {
            throw table.headerRefusal("the header has no eventType column; add it.");
        }
        LabelTableReader reader = new LabelTableReader(table, labelling);
        table.forEachRow(reader::add);
        if (reader.marks.isEmpty()) {
            throw reader.firstNote.orElseGet(
                    () -> new Refusal(file + ": has a header but no row; add a row for each seizure, or one with the"
                            + " eventType bckg if there is none."));
        }
        return new LabelSet(file, reader.marks, reader.statedSeconds, reader.start, labelling);
    }

    private void add(LabelTable.Row row) {
        String recording = cell(row, LabelColumn.RECORDING);
        if (table.has(LabelColumn.RECORDING) && recording.isEmpty()) {
            throw row.refusal("the recording's name is missing; repeat it on each row.");
        }
        Optional<Meaning> meaning = meaning(row);
        if (meaning.isPresent()) {
            marks.add(mark(row, recording, meaning.get()));
        }
        if (!cell(row, LabelColumn.RECORDING_DURATION).isEmpty() && recording.isEmpty()) {
            noteLength(row, length(row, LabelColumn.RECORDING_DURATION, "recordingDuration"));
        }
        if (start.isEmpty() && recording.isEmpty()) {
            start = dateTime(cell(row, LabelColumn.RECORDING_START));
        }
    }

    /** Empty for a note: a point in time whose text has nothing to do with seizures. */
    private Optional<Meaning> meaning(LabelTable.Row row) {
        if (!table.has(LabelColumn.TYPE)) {
            for (String cell : row.cells()) {
                if (cell.matches("(?i)bckg|background|art[ie]fact")) {
                    throw row.refusal("says " + Printable.quoted(cell)
                            + ", but no column gives types; call that column eventType.");
                }
            }
            return Optional.of(
                    cell(row, LabelColumn.ONSET).matches("(?i)none|no seizures?")
                            ? Meaning.BACKGROUND
                            : Meaning.SEIZURE);
        }
        String type = cell(row, LabelColumn.TYPE);
        Optional<Meaning> meaning = vocabulary.meaning(type);
        if (meaning.isPresent()) {
            return meaning;
        }
        Refusal unknown = row.refusal(
                type.isEmpty()
                        ? "the event type is missing; write sz for a seizure or bckg for none, or delete the row."
                        : "the event type " + Printable.quoted(type)
                                + " is unknown; write sz for a seizure or bckg for none, or " + LabelVocabulary.OPTIONS
                                + ".");
        boolean point = cell(row, LabelColumn.DURATION).matches("[0.,]*")
                && cell(row, LabelColumn.END).isEmpty();
        if (!point || type.isEmpty() || LabelVocabulary.doubtful(type)) {
            throw unknown;
        }
        firstNote = firstNote.or(() -> Optional.of(unknown));
        return Optional.empty();
    }

    private RawLabel mark(LabelTable.Row row, String recording, Meaning meaning) {
        if (meaning == Meaning.BACKGROUND || meaning == Meaning.IGNORED) {
            return RawLabel.untimed(row.place(), recording, meaning);
        }
        LabelTime onset = moment(row, LabelColumn.ONSET, "onset");
        Optional<LabelTime> end = cell(row, LabelColumn.END).isEmpty()
                ? Optional.empty()
                : Optional.of(moment(row, LabelColumn.END, "end"));
        boolean needsDuration = end.isEmpty()
                && (meaning == Meaning.SEIZURE
                        || !cell(row, LabelColumn.DURATION).isEmpty());
        if (needsDuration && !table.has(LabelColumn.DURATION)) {
            throw row.refusal("the seizure's end is missing; give it in a column called end or duration.");
        }
        OptionalDouble duration = needsDuration
                ? OptionalDouble.of(length(row, LabelColumn.DURATION, "duration"))
                : OptionalDouble.empty();
        List<String> channels = ChannelsCell.parse(cell(row, LabelColumn.CHANNELS));
        return new RawLabel(row.place(), recording, meaning, onset, end, duration, channels);
    }

    private LabelTime moment(LabelTable.Row row, LabelColumn column, String name) {
        String cell = cell(row, column);
        if (!LabelTime.hasClockForm(cell)) {
            return LabelTime.elapsed(seconds.read(row, cell, name, table.heading(column)));
        }
        try {
            return LabelTime.parse(
                    cell, cell(row, LabelColumn.DATE), table.heading(column).kind());
        } catch (Refusal cause) {
            throw row.refusal(name + " " + cause.getMessage());
        }
    }

    private double length(LabelTable.Row row, LabelColumn column, String name) {
        LabelTime moment = moment(row, column, name);
        if (!LabelTime.hasClockForm(moment.text()) || moment.text().matches("[\\d:.,]+")) {
            return moment.seconds();
        }
        throw row.refusal(name + " " + Printable.quoted(moment.text()) + " is a time of day; give it in seconds.");
    }

    private String cell(LabelTable.Row row, LabelColumn column) {
        return row.cell(table.place(column));
    }

    private void noteLength(LabelTable.Row row, double length) {
        if (length == 0) {
            throw row.refusal("recordingDuration is 0; give the recording's length in seconds.");
        }
        if (statedSeconds.isEmpty()) {
            statedSeconds = OptionalDouble.of(length);
        } else if (!EventsFile.sameLength(length, statedSeconds.getAsDouble())) {
            throw row.refusal("recordingDuration is " + Printable.number(length) + " s here but "
                    + Printable.number(statedSeconds.getAsDouble()) + " s above; keep one recording to a file.");
        }
    }

    /** A date that a spreadsheet has respelt is unknown rather than guessed. */
    private static Optional<LocalDateTime> dateTime(String cell) {
        return Cells.dateTime(cell.replace(' ', 'T'), DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }
}
