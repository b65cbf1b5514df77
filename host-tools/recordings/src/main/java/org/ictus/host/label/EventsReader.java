package org.ictus.host.label;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Labelling.Meaning;
import org.ictus.host.recording.Printable;

/** Reads the rows of a table of labels: SzCORE's, BIDS's, or one that a person made in a spreadsheet. */
final class EventsReader {
    private final Table table;
    private final Vocabulary vocabulary;
    private final SecondsReader seconds = new SecondsReader();
    private final List<Mark> marks = new ArrayList<>();
    private OptionalDouble statedSeconds = OptionalDouble.empty();
    private Optional<LocalDateTime> start = Optional.empty();
    private Optional<Refusal> firstNote = Optional.empty();

    private EventsReader(Table table, Labelling labelling) {
        this.table = table;
        this.vocabulary = new Vocabulary(labelling);
    }

    static Sheet read(Path file, String text, Labelling labelling) {
        Table table = Table.read(file, text);
        boolean timed = table.has(Column.DURATION) || table.has(Column.END);
        if (!timed && !table.has(Column.TYPE)) {
            throw table.headerRefusal("the header has no duration or end column; add one.");
        }
        // A list of seizures needs no types, but a BIDS events file may list anything.
        if (!table.has(Column.TYPE) && !table.has(Column.END) && file.toString().endsWith(EventsFile.SUFFIX)) {
            throw table.headerRefusal("the header has no eventType column; add it.");
        }
        EventsReader reader = new EventsReader(table, labelling);
        table.forEachRow(reader::add);
        if (reader.marks.isEmpty()) {
            throw reader.firstNote.orElseGet(
                    () -> new Refusal(file + ": has a header but no row; add a row for each seizure, or one with the"
                            + " eventType bckg if there is none."));
        }
        return new Sheet(file, reader.marks, reader.statedSeconds, reader.start, labelling);
    }

    private void add(Table.Row row) {
        String recording = cell(row, Column.RECORDING);
        if (table.has(Column.RECORDING) && recording.isEmpty()) {
            throw row.refusal("the recording's name is missing; repeat it on each row.");
        }
        Optional<Meaning> meaning = meaning(row);
        if (meaning.isPresent()) {
            marks.add(mark(row, recording, meaning.get()));
        }
        if (!cell(row, Column.RECORDING_DURATION).isEmpty() && recording.isEmpty()) {
            noteLength(row, length(row, Column.RECORDING_DURATION, "recordingDuration"));
        }
        if (start.isEmpty() && recording.isEmpty()) {
            start = dateTime(cell(row, Column.RECORDING_START));
        }
    }

    /** Empty for a note: a point in time whose text has nothing to do with seizures. */
    private Optional<Meaning> meaning(Table.Row row) {
        if (!table.has(Column.TYPE)) {
            for (String cell : row.cells()) {
                if (cell.matches("(?i)bckg|background|art[ie]fact")) {
                    throw row.refusal("says " + Printable.quoted(cell)
                            + ", but no column gives types; call that column eventType.");
                }
            }
            return Optional.of(
                    cell(row, Column.ONSET).matches("(?i)none|no seizures?") ? Meaning.BACKGROUND : Meaning.SEIZURE);
        }
        String type = cell(row, Column.TYPE);
        Optional<Meaning> meaning = vocabulary.meaning(type);
        if (meaning.isPresent()) {
            return meaning;
        }
        Refusal unknown = row.refusal(
                type.isEmpty()
                        ? "the event type is missing; write sz for a seizure or bckg for none, or delete the row."
                        : "the event type " + Printable.quoted(type)
                                + " is unknown; write sz for a seizure or bckg for none, or " + Vocabulary.OPTIONS
                                + ".");
        boolean point = cell(row, Column.DURATION).matches("[0.,]*")
                && cell(row, Column.END).isEmpty();
        if (!point || type.isEmpty() || Vocabulary.doubtful(type)) {
            throw unknown;
        }
        firstNote = firstNote.or(() -> Optional.of(unknown));
        return Optional.empty();
    }

    private Mark mark(Table.Row row, String recording, Meaning meaning) {
        if (meaning == Meaning.BACKGROUND || meaning == Meaning.IGNORED) {
            return new Mark(
                    row.place(),
                    recording,
                    meaning,
                    Moment.elapsed(0),
                    Optional.empty(),
                    OptionalDouble.empty(),
                    List.of());
        }
        Moment onset = moment(row, Column.ONSET, "onset");
        Optional<Moment> end =
                cell(row, Column.END).isEmpty() ? Optional.empty() : Optional.of(moment(row, Column.END, "end"));
        boolean needsDuration = end.isEmpty()
                && (meaning == Meaning.SEIZURE || !cell(row, Column.DURATION).isEmpty());
        if (needsDuration && !table.has(Column.DURATION)) {
            throw row.refusal("the seizure's end is missing; give it in a column called end or duration.");
        }
        OptionalDouble duration =
                needsDuration ? OptionalDouble.of(length(row, Column.DURATION, "duration")) : OptionalDouble.empty();
        return new Mark(
                row.place(), recording, meaning, onset, end, duration, ChannelsCell.parse(cell(row, Column.CHANNELS)));
    }

    private Moment moment(Table.Row row, Column column, String name) {
        String cell = cell(row, column);
        if (!Moment.hasClockForm(cell)) {
            return Moment.elapsed(seconds.read(row, cell, name, table.heading(column)));
        }
        try {
            return Moment.parse(
                    cell, cell(row, Column.DATE), table.heading(column).kind());
        } catch (Refusal cause) {
            throw row.refusal(name + " " + cause.getMessage());
        }
    }

    private double length(Table.Row row, Column column, String name) {
        Moment moment = moment(row, column, name);
        if (!Moment.hasClockForm(moment.text()) || moment.text().matches("[\\d:.,]+")) {
            return moment.seconds();
        }
        throw row.refusal(name + " " + Printable.quoted(moment.text()) + " is a time of day; give it in seconds.");
    }

    private String cell(Table.Row row, Column column) {
        return row.cell(table.place(column));
    }

    private void noteLength(Table.Row row, double length) {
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
        try {
            return cell.isEmpty() ? Optional.empty() : Optional.of(LocalDateTime.parse(cell.replace(' ', 'T')));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
