package org.ictus.host.textform;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.image.Identity;
import org.ictus.core.image.Image;
import org.ictus.core.image.ImageFormat;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Settings;
import org.ictus.device.file.TextFile;
import org.ictus.device.file.Words;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.device.units.Units;

/** An image as commented TOML in physical units, and back; docs/text-form.md has the keys. */
public final class TextForm {
    private static final int FORMAT = 1;

    /** Room for the largest image, whose predictor takes a third more as text. */
    private static final int MAX_BYTES = 2 * ImageFormat.MAX_BYTES;

    private static final int MAX_TERMS = 4096;
    private static final int BASE64_LINE_CHARS = 100;

    private TextForm() {}

    public static ImageFile build(Path file, Profile profile, Consumer<String> warnings) {
        return build(file.toString(), TextFile.read(file, "a detector's text", MAX_BYTES), profile, warnings);
    }

    /** The same for text that {@code origin} names in refusals and warnings. */
    public static ImageFile build(String origin, String text, Profile profile, Consumer<String> warnings) {
        Settings file = Settings.parseAnyCase(origin, text);
        file.requireFormat(FORMAT);
        file.allow(
                "format",
                "subject",
                "version",
                "note",
                "combine",
                "votes",
                "rule",
                "signal",
                "decision",
                "therapy",
                "predictor",
                "origin");
        PipelineSpec pipeline = withPredictor(file, detector(file, profile, warnings));
        if (pipeline.memoryBytes() > profile.memoryBytes()) {
            throw file.refusal(
                    "rule",
                    "would take more memory than profile " + profile.name()
                            + " allows; use fewer features or channels, or a lower rate_hz in [signal].");
        }
        Image image = OriginTable.read(file, pipeline, therapy(file), identity(file), profile.name(), warnings);
        try {
            return ImageFile.of(image);
        } catch (Refusal cause) {
            throw cause.at(origin);
        }
    }

    /** The text is built again before it is returned, and refused unless that gives the very same settings. */
    public static String toml(ImageFile stored) {
        String text = form(stored).toToml();
        Image image = stored.image();
        Profile ideal = Profiles.load("12bit-200hz");
        Profile own = new Profile(
                image.provenance().profile(),
                image.pipeline().signal().converter(),
                SignalSpec.MAX_CHANNELS,
                ideal.blockFrames(),
                List.of(),
                ideal.limits(),
                false,
                ideal.journal(),
                Long.MAX_VALUE,
                Optional.empty());
        String unwritable = "the image has settings that the text form cannot hold exactly, such as a filter with"
                + " over seven digits";
        try {
            Image rebuilt = build("its text", text, own, warning -> {}).image();
            if (OriginTable.hash(rebuilt.pipeline()).equals(OriginTable.hash(image.pipeline()))) {
                return text;
            }
        } catch (Refusal cause) {
            throw cause.at("the image cannot be written as text that builds");
        }
        throw new Refusal(unwritable + "; train it again with rounder numbers.");
    }

    /** The keys of the text, with an amount as its value and unit, after what identifies the image. */
    public static ObjectNode json(ImageFile stored) {
        Converter converter = stored.image().pipeline().signal().converter();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("sha256", stored.sha256())
                .put("profile", stored.image().provenance().profile())
                .put("method", stored.image().provenance().method())
                .putNull("subject")
                .putNull("version");
        json.putObject("converter")
                .put("bits", converter.bits())
                .put("rate_hz", converter.rateHz())
                .put("count_uv", Units.microvoltsPerCount(converter));
        return json.setAll(form(stored).toJson());
    }

    /** A label and a line for each table of the detector. Two detectors that differ in a setting differ in a line. */
    public static List<Map.Entry<String, String>> lines(PipelineSpec pipeline) {
        FormTable form = new FormTable("");
        writeDetector(form, pipeline);
        List<Map.Entry<String, String>> lines = new ArrayList<>();
        lines.add(Map.entry("Signal", form.tables("signal").get(0).toLine()));
        FormTable decision = form.tables("decision").get(0);
        lines.add(Map.entry("Decision", form.toLine() + ", " + decision.toLine()));
        decision.tables("evidence").forEach(table -> lines.add(Map.entry("Evidence", table.toLine())));
        Thresholds thresholds = new Thresholds(pipeline);
        List<FormTable> tables = form.tables("rule");
        for (int i = 0; i < tables.size(); i++) {
            Rule rule = pipeline.detector().rules().get(i);
            FormTable table = tables.get(i);
            String label = "Rule " + (i + 1);
            List<FormTable> terms = table.tables("term");
            // A classifier tells its terms apart by their order, and a sum does not.
            boolean numbered = rule.classifier().isPresent();
            Stream.of(
                            thresholds.plain(rule)
                                    ? Stream.<String>of()
                                    : Stream.of("passed by " + thresholds.describe(rule)),
                            Stream.of(table.toLine()).filter(line -> !line.isEmpty()),
                            IntStream.range(0, terms.size())
                                    .mapToObj(term -> (numbered ? "term " + (term + 1) + ": " : "")
                                            + terms.get(term).toLine()),
                            table.tables("classifier").stream().map(FormTable::toLine))
                    .flatMap(some -> some)
                    .forEach(line -> lines.add(Map.entry(label, line)));
        }
        pipeline.prediction()
                .ifPresent(prediction -> lines.add(
                        Map.entry("Predictor", "hash " + ImageFile.sha256(ImageFormat.encodePrediction(prediction)))));
        return lines;
    }

    private static FormTable form(ImageFile stored) {
        Image image = stored.image();
        FormTable file = new FormTable("An Ictus image for "
                        + Profile.describe(image.pipeline().signal().converter())
                                .replace('µ', 'u') + ".\nBuild it with: ictus build FILE.toml --profile "
                        + Words.printable(image.provenance().profile()) + " --out IMAGE")
                .put("format", FORMAT);
        image.identity().ifPresent(identity -> {
            file.put("subject", identity.subject())
                    .put("version", identity.version(), "raise it when you change anything");
            if (!identity.note().isEmpty()) {
                file.put("note", identity.note());
            }
        });
        writeDetector(file, image.pipeline());
        if (!image.therapy().isEmpty()) {
            file.table("therapy", "The therapy file that the image carries.").put("text", image.therapy());
        }
        OriginTable.write(file, stored);
        image.pipeline()
                .prediction()
                .ifPresent(prediction -> file.table(
                                "predictor", "It cannot be edited. Remove the table for an image with none.")
                        .put(
                                "data",
                                Base64.getMimeEncoder(BASE64_LINE_CHARS, new byte[] {'\n'})
                                                .encodeToString(ImageFormat.encodePrediction(prediction))
                                        + "\n"));
        return file;
    }

    private static void writeDetector(FormTable file, PipelineSpec pipeline) {
        SignalTable.write(file, pipeline.frontEnd());
        DecisionTable.write(file, pipeline);
        RuleWriter rules = new RuleWriter(pipeline);
        pipeline.detector().rules().forEach(rule -> rules.write(file, rule));
    }

    private static PipelineSpec detector(Settings file, Profile profile, Consumer<String> warnings) {
        List<Settings> tables = file.tables("rule");
        List<List<Settings>> terms = tables.stream().map(RuleReader::terms).toList();
        List<Settings> allTerms = terms.stream().flatMap(List::stream).toList();
        if (allTerms.isEmpty() || allTerms.size() > MAX_TERMS) {
            throw file.refusal(
                    "rule",
                    allTerms.isEmpty()
                            ? "is missing; add a table headed [[rule]], as in the folder detectors."
                            : "has over " + MAX_TERMS + " terms in all; use fewer.");
        }
        SignalTable signal = new SignalTable(file, allTerms, profile, warnings);
        StepTimes times = new StepTimes(new Units(signal.frontEnd()).stepSeconds());
        DecisionSpec decision = DecisionTable.read(file, tables, times, warnings);
        RuleReader reader = new RuleReader(signal, decision, DecisionTable.shared(file), warnings);
        List<Rule> rules = IntStream.range(0, tables.size())
                .mapToObj(i -> reader.read(tables.get(i), terms.get(i)))
                .toList();
        return file.made("rule", () -> new PipelineSpec(signal.frontEnd(), new DetectorSpec(rules, decision)));
    }

    private static PipelineSpec withPredictor(Settings file, PipelineSpec detector) {
        if (!file.has("predictor")) {
            return detector;
        }
        Settings table = file.table("predictor").allow("data");
        String data = table.text("data", "[A-Za-z0-9+/=\\s]+", "the block that 'ictus inspect --toml' wrote");
        PredictionSpec prediction;
        try {
            prediction = ImageFormat.decodePrediction(Base64.getMimeDecoder().decode(data));
        } catch (IllegalArgumentException | Refusal damaged) {
            throw table.refusal("data", "is damaged; copy it again from 'ictus inspect --toml', or remove the table.");
        }
        SignalSpec own = prediction.frontEnd().signal();
        if (!own.converter().equals(detector.signal().converter())
                || !own.inputs().equals(detector.signal().inputs())) {
            throw table.refusal(
                    "data",
                    "was trained for " + Profile.describe(own.converter()) + ", with the inputs "
                            + String.join(", ", own.inputs()) + "; keep to those, or remove the table.");
        }
        return detector.with(prediction);
    }

    private static String therapy(Settings file) {
        if (!file.has("therapy")) {
            return "";
        }
        Settings table = file.table("therapy").allow("text");
        String text = table.text("text", "(?s).*", "the whole of a therapy file, between two lines of '''");
        return table.made("text", () -> TherapyFile.parse("counting from there", text))
                .text();
    }

    private static Optional<Identity> identity(Settings file) {
        if (!file.has("subject")) {
            for (String key : List.of("version", "note")) {
                if (file.has(key)) {
                    throw file.refusal(key, "needs a subject; add one, such as subject = \"rat7\".");
                }
            }
            return Optional.empty();
        }
        String subject = file.text("subject", "(?s).*", "a code in quotes, such as \"rat7\"")
                .strip();
        file.made("subject", () -> Identity.requireCode(subject));
        int version = (int) file.scaled("version", 0, 1, Identity.MAX_VERSION, 1);
        String note = file.has("note") ? file.text("note", "(?s).*", "one line in quotes") : "";
        return Optional.of(file.made("note", () -> new Identity(subject, version, note)));
    }
}
