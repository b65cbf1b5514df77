package org.ictus.device.loop;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.ictus.device.file.ImageFile;
import org.jspecify.annotations.Nullable;

/**
 * What an arming was given for. It never carries over to anything else. The first three are SHA-256 hashes.
 *
 * @param board its name, and its serial number if it has one
 * @param subject the device's, in lower case. None is left out, so terms without one keep their hash
 */
public record ArmingTerms(
        String image,
        String therapy,
        String profile,
        String board,
        String device,
        String firmware,
        @JsonInclude(NON_EMPTY) String subject) {
    /** Terms that no device has. */
    public static final ArmingTerms NONE = new ArmingTerms("", "", "", "", "", "", "");

    ArmingTerms with(Program program) {
        String therapySha256 = ImageFile.sha256(program.therapy().text().getBytes(StandardCharsets.UTF_8));
        return new ArmingTerms(program.image().sha256(), therapySha256, profile, board, device, firmware, subject);
    }

    ArmingTerms withSubject(String code) {
        return new ArmingTerms(image, therapy, profile, board, device, firmware, code.toLowerCase(Locale.ROOT));
    }

    /** The first term that differs, as the end of a sentence, or null. Allocates nothing. */
    @Nullable
    String changeFrom(ArmingTerms earlier) {
        if (!firmware.equals(earlier.firmware)) {
            return "the firmware has changed";
        } else if (!device.equals(earlier.device)) {
            return "the device's id has changed";
        } else if (!subject.equals(earlier.subject)) {
            return "the subject has changed";
        } else if (!board.equals(earlier.board)) {
            return "the board has changed";
        } else if (!profile.equals(earlier.profile)) {
            return "the profile has changed";
        } else if (!image.equals(earlier.image)) {
            return "the image has changed";
        }
        return therapy.equals(earlier.therapy) ? null : "the therapy has changed";
    }
}
