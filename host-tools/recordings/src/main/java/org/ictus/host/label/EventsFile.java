package org.ictus.host.label;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Recording;
import org.ictus.host.text.Printable;
import org.ictus.host.text.TableWriter;

/** SzCORE's events files, which hold both the labels of a recording and what a detector found in it. */
public final class EventsFile {
    /** What follows the recording's stem in the name of its events file. */
    public static final String SUFFIX = "_events.tsv";

    /** BIDS ends a recording's stem with its modality, and leaves that out of the events file's name. */
    static final Pattern BIDS_MODALITY = Pattern.compile("_i?eeg$");

    private static final DateTimeFormatter DATE_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private EventsFile() {}

    /** The events file that {@code recording} has, or else {@code x_events.tsv} for {@code x.edf}. */
    public static Path beside(Path recording) {
        return LabelSearch.eventsFile(recording)
                .orElse(LabelSearch.places(recording).get(0));
    }

    /** Reads a file that states its recording's length. */
    public static Events read(Path file) {
        LabelSet sheet = LabelSet.read(file, Labelling.USUAL);
        return sheet.events(sheet.statedSeconds().orElseThrow(() -> noLength(file)), Optional.empty(), false);
    }

    /** Whether {@link #readFor} would find labels, sound or not. */
    public static boolean isLabelled(Recording recording) {
        return LabelSearch.source(recording).isPresent();
    }

    /** The file that {@link #readFor} reads: a table, a summary or the recording itself. */
    public static Path sourceOf(Recording recording) {
        return LabelSearch.source(recording)
                .orElseThrow(() -> new Refusal(recording.path() + ": has no labels (looked for "
                        + LabelSearch.places(recording.path()).get(0)
                        + ", the same as .csv, a summary and annotations); list its seizures there under the"
                        + " tab-separated header 'onset duration eventType', mark it seizure-free with the one row '0 "
                        + Printable.number(recording.durationSeconds()) + " bckg', or name a file with --labels."));
    }

    /** Reads the labels of {@code recording}. The length, and the start if it has one, are the recording's. */
    public static Events readFor(Recording recording) {
        Path file = sourceOf(recording);
        Labelling labelling = recording.stated().labelling();
        double seconds = recording.durationSeconds();
        LabelSet whole = file.equals(recording.path())
                ? AnnotationLabels.read(recording, labelling)
                : LabelSet.read(file, labelling);
        boolean named = !whole.recordings().isEmpty();
        boolean shared = labelling.file().isPresent() && labelling.several();
        Refusal.unless(
                !shared || named || whole.isLog(),
                file
                        + ": does not say which recording each row is about;"
                        + " add a column called file, or dates to the times.");
        // A file that lies beside one recording and names just one is about it, even if that was renamed since.
        LabelSet sheet = !shared && whole.recordings().size() == 1 && file.equals(beside(recording.path()))
                ? whole
                : whole.about(LabelSearch.stem(recording.path()));
        Refusal.unless(
                !named || !sheet.marks().isEmpty(),
                file + ": does not name " + recording.path()
                        + "; add its seizures, or a row for it with the type bckg if it has none.");
        Events events = sheet.events(seconds, recording.start(), shared);
        // A recording that was cut short is still labelled throughout. One that is longer than its labels is not.
        OptionalDouble stated = sheet.statedSeconds();
        if (stated.isPresent() && stated.getAsDouble() < seconds && !sameLength(stated.getAsDouble(), seconds)) {
            throw new Refusal(
                    file + ": labels " + Printable.number(stated.getAsDouble()) + " s, but " + recording.path()
                            + " lasts " + Printable.number(seconds)
                            + " s; correct recordingDuration, or check that the labels belong to this recording.");
        }
        return events;
    }

    /** Writes the seven columns, whole or not at all. With no seizure, one background row covers the recording. */
    public static void write(Path file, Events events) {
        BigDecimal length = decimal(events.recordingSeconds());
        String start = events.start().map(DATE_TIME::format).orElse(null);
        TableWriter.write(file, "onset duration eventType confidence channels dateTime recordingDuration", table -> {
            if (events.seizures().isEmpty()) {
                table.row(decimal(0), length, "bckg", null, null, start, length);
            }
            for (Event event : events.seizures()) {
                String channels = ChannelsCell.format(event.channels());
                BigDecimal onset = decimal(event.onsetSeconds());
                table.row(onset, decimal(event.durationSeconds()), "sz", null, channels, start, length);
            }
        });
    }

    /** Other tools state lengths in whole seconds. */
    static boolean sameLength(double seconds, double otherSeconds) {
        return Math.abs(seconds - otherSeconds) < 1;
    }

    static Refusal noLength(Path file) {
        return new Refusal(
                file + ": does not say how long the recording is; add a recordingDuration column in seconds.");
    }

    /** Two to six decimals, rounded up so that no alarm is backdated. Noise below a nanosecond is dropped first. */
    private static BigDecimal decimal(double seconds) {
        BigDecimal value = BigDecimal.valueOf(seconds)
                .setScale(9, RoundingMode.HALF_EVEN)
                .setScale(6, RoundingMode.CEILING)
                .stripTrailingZeros();
        return value.setScale(Math.max(2, value.scale()), RoundingMode.UNNECESSARY);
    }
}
