package org.ictus.host.label;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Labelling.Meaning;
import org.ictus.host.text.Printable;

/** The lists that come with the CHB-MIT and Siena databases: for each file, a block of "name: value" lines. */
final class SummaryReader {
    private static final Pattern SIGN =
            Pattern.compile("(?im)^\\h*(number of seizures in file|seizure( \\d+)? start time)\\h*:");
    private static final Pattern LINE = Pattern.compile("(?i)(file name|number of seizures in file|registration"
            + " start time|(?:seizure (?:\\d+ )?)?(start|end) time) ?: ?(.*)");
    private static final Pattern SECONDS = Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d{1,9})?) ?(s|secs?|seconds?)?");
    private static final int MAX_LINE_CHARS = 500;
    private static final double DAY_SECONDS = 86_400;

    private final List<RawLabel> marks = new ArrayList<>();
    private String recording = "";
    private String blockPlace = "";
    private int promised = -1;
    private int seizures;
    private OptionalDouble originSeconds = OptionalDouble.empty();
    private Optional<LabelTime> onset = Optional.empty();
    private String onsetPlace = "";

    private SummaryReader() {}

    static boolean recognises(String text) {
        return SIGN.matcher(text).find();
    }

    static LabelSet read(Path file, String text, Labelling labelling) {
        SummaryReader reader = new SummaryReader();
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            number++;
            Matcher entry = LINE.matcher(line.substring(0, Math.min(line.length(), MAX_LINE_CHARS))
                    .replaceAll("\\h+", " ")
                    .strip());
            if (entry.matches()) {
                reader.add(entry, file + ", line " + number);
            }
        }
        reader.endBlock();
        return new LabelSet(file, reader.marks, OptionalDouble.empty(), Optional.empty(), labelling);
    }

    private void add(Matcher entry, String place) {
        String key = entry.group(1).toLowerCase(Locale.ROOT);
        String value = Printable.text(entry.group(3));
        if (key.equals("file name")) {
            endBlock();
            recording = value;
            blockPlace = place;
            return;
        }
        Refusal.unless(!recording.isEmpty(), place + ": no 'File Name:' line comes before this one; add it.");
        if (key.startsWith("number")) {
            Refusal.unless(
                    value.matches("\\d{1,6}") && promised < 0,
                    place + ": give each 'File Name:' line one count of seizures, as a whole number.");
            promised = Integer.parseInt(value);
        } else if (key.startsWith("registration")) {
            originSeconds = OptionalDouble.of(clockSeconds(value, place));
        } else if (entry.group(2).equalsIgnoreCase("start")) {
            requireNoOpenSeizure();
            onset = Optional.of(moment(value, place));
            onsetPlace = place;
        } else {
            LabelTime first = onset.orElseThrow(
                    () -> new Refusal(place + ": a seizure ends here that has no start time; add one."));
            Optional<LabelTime> end = Optional.of(moment(value, place));
            marks.add(new RawLabel(
                    onsetPlace, recording, Meaning.SEIZURE, first, end, OptionalDouble.empty(), List.of()));
            onset = Optional.empty();
            seizures++;
        }
    }

    /** Siena's times of day count from the list's own start time, since the files' were changed to hide the date. */
    private LabelTime moment(String value, String place) {
        Matcher seconds = SECONDS.matcher(value);
        if (seconds.matches()) {
            return LabelTime.elapsed(Double.parseDouble(seconds.group(1)));
        }
        Refusal.unless(
                originSeconds.isPresent(),
                place + ": " + Printable.quoted(value)
                        + " is not a time from the file's start; write it as in 2996 seconds.");
        return LabelTime.elapsed(
                (clockSeconds(value, place) - originSeconds.getAsDouble() + DAY_SECONDS) % DAY_SECONDS);
    }

    private static double clockSeconds(String value, String place) {
        try {
            return LabelTime.parse(value, "", LabelTime.Kind.CLOCK).seconds();
        } catch (Refusal cause) {
            throw cause.at(place);
        }
    }

    private void endBlock() {
        requireNoOpenSeizure();
        if (!recording.isEmpty() && seizures != promised && (promised >= 0 || seizures == 0)) {
            throw new Refusal(
                    blockPlace + ": this file's seizures number " + seizures + " by their times, but its count is "
                            + (promised < 0 ? "missing" : promised) + "; correct one of them.");
        }
        if (promised == 0) {
            marks.add(RawLabel.untimed(blockPlace, recording, Meaning.BACKGROUND));
        }
        promised = -1;
        seizures = 0;
        originSeconds = OptionalDouble.empty();
    }

    private void requireNoOpenSeizure() {
        Refusal.unless(onset.isEmpty(), onsetPlace + ": a seizure starts here that has no end time; add one.");
    }
}
