package org.ictus.core.image;

import static org.ictus.core.image.Sections.SHA256_BYTES;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ictus.core.Refusal;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;

/**
 * The {@code .ictus} file. The frame around the sections is the same in every version, so that damage is never
 * mistaken for a newer format.
 *
 * <pre>
 *   0  "ICTUSIMG"
 *   8  format version     int32, little-endian
 *  12  length of the file int32
 *  16  sections           SIGN, WIND, DETE, PRED, PROV, THER, EDIT, KNOW, and then any optional ones
 * -32  SHA-256 of everything before it
 * </pre>
 *
 * <p>A new optional section is a tag in {@code OPTIONAL_TAGS}, a component of {@link Image}, and one line each in
 * {@link #encode} and {@link #decode}, after those that exist. An image without it must compute what it did before.
 */
public final class ImageFormat {
    public static final int VERSION = 1;
    public static final int MAX_BYTES = 4 << 20;

    private static final byte[] MAGIC = "ICTUSIMG".getBytes(StandardCharsets.US_ASCII);
    private static final Set<String> REQUIRED_TAGS =
            Set.of("SIGN", "WIND", "DETE", "PRED", "PROV", "THER", "EDIT", "KNOW");
    private static final Set<String> OPTIONAL_TAGS = Set.of("SUBJ", "RULE");
    private static final String INVALID = "the image is not valid and must be trained again";
    private static final int HEADER_BYTES = 16;
    private static final String MEND = "; copy it again or retrain.";

    private ImageFormat() {}

    /** The same image always gives the same bytes. */
    public static byte[] encode(Image image) {
        PipelineSpec pipeline = image.pipeline();
        KnownAnswer answer = KnownAnswer.of(pipeline);
        byte[] sections = new Encoder()
                .section("SIGN", out -> Sections.writeSignal(out, pipeline.signal()))
                .section("WIND", out -> Sections.writeWindows(out, pipeline.windows()))
                .section("DETE", out -> Sections.writeDetector(out, pipeline.detector()))
                .section(
                        "PRED", out -> out.optional(pipeline.prediction(), spec -> Sections.writePrediction(out, spec)))
                .section("PROV", out -> Sections.writeProvenance(out, image.provenance()))
                .section("THER", out -> Sections.writeTherapy(out, image.therapy()))
                .section("EDIT", out -> Sections.writeEdits(out, image.edits()))
                .section("KNOW", out -> out.int32(answer.frames()).int64(answer.digest()))
                .optionalSection("SUBJ", image.identity(), Identity::write)
                .optionalSection("RULE", RuleSection.of(pipeline), RuleSection::write)
                .toBytes();
        Encoder file = new Encoder().bytes(MAGIC).int32(VERSION);
        file.int32(HEADER_BYTES + sections.length + SHA256_BYTES).bytes(sections);
        return file.bytes(sha256().digest(file.toBytes())).toBytes();
    }

    /** Refuses bytes that are not a whole, valid image, or whose known answer this core does not reproduce. */
    public static Image decode(byte[] bytes) {
        for (String tag : optionalSections(bytes)) {
            Refusal.unless(
                    OPTIONAL_TAGS.contains(tag),
                    "the image has a section " + tag.replaceAll("[^!-~]", "?")
                            + " that this firmware is too old to know; upgrade Ictus.");
        }
        Decoder in = new Decoder(checkedSections(bytes));
        Image image;
        KnownAnswer answer;
        try {
            FrontEndSpec frontEnd = new FrontEndSpec(
                    in.section("SIGN", Sections::readSignal), in.section("WIND", Sections::readWindows));
            PipelineSpec pipeline = new PipelineSpec(
                    frontEnd,
                    in.section("DETE", Sections::readDetector),
                    in.section("PRED", content -> content.optional(() -> Sections.readPrediction(content))));
            Provenance provenance = in.section("PROV", Sections::readProvenance);
            String therapy = in.section("THER", Sections::readTherapy);
            List<Image.Edit> edits = in.section("EDIT", Sections::readEdits);
            answer = in.section("KNOW", content -> new KnownAnswer(content.int32(), content.int64()));
            Optional<Identity> identity = in.optionalSection("SUBJ", Identity::read);
            Optional<RuleSection> rules = in.optionalSection("RULE", RuleSection::read);
            pipeline = rules.isPresent() ? rules.get().applyTo(pipeline) : pipeline;
            image = new Image(pipeline, provenance, therapy, edits, identity);
            in.end();
        } catch (Refusal cause) {
            throw cause.at(INVALID);
        }
        if (!answer.holdsFor(image.pipeline())) {
            throw new Refusal("the image fails its known-answer test, so it would not detect here as it did in"
                    + " training; retrain it with this version of Ictus.");
        }
        return image;
    }

    /** The tags of the sections, known here or not, that the first firmware could not read. */
    public static List<String> optionalSections(byte[] bytes) {
        Decoder in = new Decoder(checkedSections(bytes));
        try {
            return in.tags().stream()
                    .filter(tag -> !REQUIRED_TAGS.contains(tag))
                    .toList();
        } catch (Refusal cause) {
            throw cause.at(INVALID);
        }
    }

    /** A predictor alone, as section PRED holds it, and then the SHA-256 of that. */
    public static byte[] encodePrediction(PredictionSpec prediction) {
        Encoder out = new Encoder();
        Sections.writePrediction(out, prediction);
        return out.bytes(sha256().digest(out.toBytes())).toBytes();
    }

    /** The reverse of {@link #encodePrediction}. */
    public static PredictionSpec decodePrediction(byte[] bytes) {
        int end = Math.max(0, bytes.length - SHA256_BYTES);
        byte[] content = Arrays.copyOf(bytes, end);
        Refusal.unless(
                Arrays.equals(sha256().digest(content), Arrays.copyOfRange(bytes, end, bytes.length)),
                "its checksum does not match.");
        Decoder in = new Decoder(content);
        PredictionSpec prediction = Sections.readPrediction(in);
        in.end();
        return prediction;
    }

    /** Whether {@code bytes}, however few, could be the start of an image. */
    public static boolean startsLikeImage(byte[] bytes) {
        int shown = Math.min(bytes.length, MAGIC.length);
        return Arrays.equals(bytes, 0, shown, MAGIC, 0, shown);
    }

    /** The hash that images and their sources are known by. */
    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private static byte[] checkedSections(byte[] bytes) {
        if (!startsLikeImage(bytes)) {
            throw new Refusal("this is not an Ictus image, or its start is corrupted; give a file from 'ictus train'.");
        }
        if (bytes.length < HEADER_BYTES + SHA256_BYTES) {
            throw new Refusal("the image is cut short at " + bytes.length + " bytes" + MEND);
        }
        Decoder header = new Decoder(Arrays.copyOfRange(bytes, MAGIC.length, HEADER_BYTES));
        int version = header.int32();
        int length = header.int32();
        if (bytes.length < length && length <= MAX_BYTES) {
            throw new Refusal("the image is cut short at " + bytes.length + " of " + length + " bytes" + MEND);
        }
        int end = bytes.length - SHA256_BYTES;
        byte[] checksum = sha256().digest(Arrays.copyOf(bytes, end));
        if (length != bytes.length || !Arrays.equals(checksum, 0, SHA256_BYTES, bytes, end, bytes.length)) {
            throw new Refusal("the image is corrupted, as its checksum does not match" + MEND);
        }
        if (version != VERSION) {
            throw new Refusal("the image has format version " + version + " but this Ictus reads version " + VERSION
                    + "; upgrade Ictus.");
        }
        return Arrays.copyOfRange(bytes, HEADER_BYTES, end);
    }
}
