package org.ictus.core.image;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;

/**
 * Whose image it is. It holds no date, so that training stays reproducible; the journal has the dates.
 *
 * @param subject a code that the user typed, such as {@code rat7}
 * @param version counts a subject's images, from 1
 * @param note one line, which may be empty
 */
public record Identity(String subject, int version, String note) {
    public static final int MAX_VERSION = 1_000_000;

    /** No character of a code means anything in a topic, a path, a shell or a spreadsheet. */
    private static final Pattern CODE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");

    public Identity {
        requireCode(subject);
        Refusal.unlessWithin("the image's version", version, 1, MAX_VERSION);
        Refusal.unless(
                note.getBytes(StandardCharsets.UTF_8).length <= Encoder.MAX_TEXT_BYTES
                        && note.chars().noneMatch(Character::isISOControl),
                "a note must be one line of at most " + Encoder.MAX_TEXT_BYTES + " bytes.");
    }

    /** Returns {@code subject} if it is a valid code. */
    public static String requireCode(String subject) {
        Refusal.unless(
                CODE.matcher(subject).matches(),
                "a subject's code must be 1 to 64 letters, digits, '-', '_' or '.', and start with a letter or digit.");
        return subject;
    }

    /** Letter case does not tell subjects apart: people type both, and some disks hold only one. */
    public static boolean sameSubject(String one, String other) {
        return one.equalsIgnoreCase(other);
    }

    /** For an image that is made from this one. */
    public Identity nextVersion() {
        return new Identity(subject, version + 1, note);
    }

    /** Such as {@code rat7, version 2 (after surgery)}. */
    public String describe() {
        return subject + ", version " + version + (note.isEmpty() ? "" : " (" + note + ")");
    }

    static Identity read(Decoder in) {
        return new Identity(in.text(), in.int32(), in.text());
    }

    void write(Encoder out) {
        out.text(subject).int32(version).text(note);
    }
}
