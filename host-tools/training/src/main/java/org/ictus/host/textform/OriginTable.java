package org.ictus.host.textform;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Identity;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.core.image.WarningTally;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Settings;

/**
 * The table {@code [origin]}: how the image was trained and validated. It holds a hash of the settings, so that a
 * validated score is never passed off as that of settings which were changed afterwards.
 */
final class OriginTable {
    private static final String SHA256 = "[0-9a-fA-F]{64}";
    private static final String SHA256_IN_WORDS = "a SHA-256 in quotes";
    private static final String WORDS = "[^\\p{Cc}]{0,255}";
    private static final long MAX_MILLIS = 1L << 50;
    private static final int MAX_COUNT = Integer.MAX_VALUE;

    private OriginTable() {}

    static void write(FormTable file, ImageFile stored) {
        Image image = stored.image();
        Provenance provenance = image.provenance();
        if (provenance.handWritten() && image.edits().isEmpty()) {
            return;
        }
        FormTable table = file.table("origin", "Where these settings came from. Leave it as it is, or remove it whole.")
                .put("image", stored.sha256())
                .put("settings", hash(image.pipeline()))
                .put("method", provenance.method())
                .put("seed", provenance.seed())
                .put("false_alarms_per_hour", thousandths(provenance.falseAlarmsPerThousandHours()))
                .put("seizures", provenance.trainingSeizures())
                .put(
                        "recordings_and_labels",
                        provenance.sources().stream()
                                .map(s -> s.recordingSha256() + " " + s.labelsSha256())
                                .toList());
        image.identity()
                .ifPresent(identity -> table.put("subject", identity.subject()).put("version", identity.version()));
        if (!image.therapy().isEmpty()) {
            table.put("therapy", therapyHash(image.therapy()));
        }
        List<Integer> order = firstUses(image.pipeline());
        if (!order.equals(order.stream().sorted().toList())) {
            table.put(
                    "feature_order", order.stream().sorted().map(order::indexOf).toList());
        }
        Provenance.Validation score = provenance.validation();
        table.table("validation", "")
                .put("seizures", score.seizures())
                .put("caught", score.caught())
                .put("false_alarms", score.falseAlarms())
                .put("background_s", thousandths(score.backgroundMillis()))
                .put("median_delay_s", thousandths(score.medianDelayMillis()));
        provenance.prediction().ifPresent(prediction -> writePrediction(table.table("prediction", ""), prediction));
        image.edits()
                .forEach(edit -> table.item("edit", "")
                        .put("image", edit.parentSha256())
                        .put("change", edit.change())
                        .put("affects_detection", edit.affectsDetection()));
    }

    /** The image of {@code pipeline} with the history that the file gives it. */
    static Image read(
            Settings file,
            PipelineSpec pipeline,
            String therapy,
            Optional<Identity> identity,
            String profile,
            Consumer<String> warnings) {
        if (!file.has("origin")) {
            return new Image(pipeline, Provenance.handWritten(profile), therapy, List.of(), identity);
        }
        Settings table = file.table("origin")
                .allow(
                        "image",
                        "settings",
                        "method",
                        "seed",
                        "false_alarms_per_hour",
                        "seizures",
                        "recordings_and_labels",
                        "subject",
                        "version",
                        "therapy",
                        "feature_order",
                        "validation",
                        "prediction",
                        "edit");
        List<Image.Edit> edits = new ArrayList<>(
                table.tables("edit").stream().map(OriginTable::edit).toList());
        Provenance provenance = provenance(table, profile, pipeline.prediction().isPresent());
        int earlierEdits = edits.size();
        PipelineSpec ordered = pipeline;
        if (!sha256(table, "settings").equals(hash(pipeline))) {
            edits.add(new Image.Edit(sha256(table, "image"), Image.Edit.RULES_CHANGED + " as text", true));
            warnings.accept(table.sentence(
                    "settings",
                    "shows that the detector is not the one that was written out, so any validated"
                            + " score is from before the change; try it with 'ictus diff --on'."));
        } else if (table.has("feature_order")) {
            int measures = pipeline.windows().measures().size();
            List<Integer> order = table.integers("feature_order", 0, measures - 1);
            if (order.size() != measures) {
                throw table.refusal(
                        "feature_order", "must name each of the " + measures + " features once; remove it.");
            }
            ordered = withMeasures(pipeline, order);
        }
        if (!therapyHash(therapy).equals(table.has("therapy") ? sha256(table, "therapy") : therapyHash(""))) {
            edits.add(new Image.Edit(sha256(table, "image"), "therapy changed as text", false));
        }
        if (table.has("subject")) {
            checkIdentity(file, table, identity, edits.size() > earlierEdits, warnings)
                    .ifPresent(edits::add);
        }
        PipelineSpec built = ordered;
        return table.made("edit", () -> new Image(built, provenance, therapy, edits, identity));
    }

    /** Warns of a version that a change has not raised, or of another subject, which is returned as an edit. */
    private static Optional<Image.Edit> checkIdentity(
            Settings file, Settings table, Optional<Identity> identity, boolean changed, Consumer<String> warnings) {
        String was = table.text("subject", WORDS, "a code in quotes");
        if (identity.isEmpty() || !Identity.sameSubject(was, identity.get().subject())) {
            warnings.accept(table.sentence(
                    "subject",
                    "shows that the baselines and any validated score are those of " + was
                            + "; for another animal, train again or use 'ictus adapt --baseline'."));
            String change =
                    "subject " + was + " to " + identity.map(Identity::subject).orElse("none") + " as text";
            return Optional.of(new Image.Edit(sha256(table, "image"), change, true));
        }
        if (changed && identity.get().version() == table.integer("version", 1, Identity.MAX_VERSION)) {
            warnings.accept(file.sentence("version", "is still that of the image before the change; raise it."));
        }
        return Optional.empty();
    }

    private static String therapyHash(String text) {
        return ImageFile.sha256(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Equal for two pipelines that differ only in the order of their measures, or in ones that no rule uses. */
    static String hash(PipelineSpec pipeline) {
        PipelineSpec ordered = withMeasures(pipeline, firstUses(pipeline));
        return ImageFile.of(new Image(ordered, Provenance.handWritten(""))).sha256();
    }

    /** The measures in the order in which the rules come to them, which is how a text is built. */
    private static List<Integer> firstUses(PipelineSpec pipeline) {
        List<Measure> measures = pipeline.windows().measures();
        return pipeline.detector().statistics().stream()
                .map(statistic -> measures.indexOf(measures.get(statistic.measure())))
                .distinct()
                .toList();
    }

    private static PipelineSpec withMeasures(PipelineSpec pipeline, List<Integer> order) {
        WindowSpec windows = pipeline.windows();
        List<Measure> kept = order.stream().map(windows.measures()::get).toList();
        UnaryOperator<Statistic> renumber = old -> new Statistic(
                kept.indexOf(windows.measures().get(old.measure())),
                old.channel(),
                old.meanSteps(),
                old.baselineLevel(),
                old.trendSlew(),
                old.learning());
        List<Rule> rules = pipeline.detector().rules().stream()
                .map(rule -> rule.withTerms(rule.terms().stream()
                        .map(term ->
                                new Rule.Term(renumber.apply(term.statistic()), term.weight(), term.low(), term.high()))
                        .toList()))
                .toList();
        return new PipelineSpec(
                new FrontEndSpec(
                        pipeline.signal(),
                        new WindowSpec(windows.stepSamples(), windows.windowSteps(), windows.settleSteps(), kept)),
                new DetectorSpec(rules, pipeline.detector().decision()),
                pipeline.prediction());
    }

    private static Provenance provenance(Settings table, String profile, boolean predicts) {
        Settings score =
                table.table("validation").allow("seizures", "caught", "false_alarms", "background_s", "median_delay_s");
        Provenance.Validation validation = new Provenance.Validation(
                score.integer("seizures", 0, MAX_COUNT),
                score.integer("caught", 0, MAX_COUNT),
                score.integer("false_alarms", 0, MAX_COUNT),
                score.scaled("background_s", 3, 0, MAX_MILLIS),
                (int) score.scaled("median_delay_s", 3, Integer.MIN_VALUE, Integer.MAX_VALUE));
        List<Provenance.Source> sources =
                table.texts("recordings_and_labels", SHA256 + " " + SHA256, "pairs of SHA-256").stream()
                        .map(pair -> pair.toLowerCase(Locale.ROOT).split(" ", -1))
                        .map(pair -> new Provenance.Source(pair[0], pair[1]))
                        .toList();
        String method = table.text("method", WORDS, "a method's name in quotes");
        return new Provenance(
                profile,
                method,
                table.scaled("seed", 0, Long.MIN_VALUE, Long.MAX_VALUE),
                (int) table.scaled(
                        "false_alarms_per_hour",
                        3,
                        method.equals(Provenance.handWritten(profile).method()) ? 0 : 1,
                        MAX_COUNT),
                table.integer("seizures", 0, MAX_COUNT),
                sources,
                validation,
                predicts && table.has("prediction")
                        ? Optional.of(prediction(table.table("prediction")))
                        : Optional.empty());
    }

    private static void writePrediction(FormTable table, Provenance.Prediction prediction) {
        WarningTally tally = prediction.tally();
        table.put("method", prediction.method())
                .put("seizures", tally.seizures())
                .put("predicted", tally.predicted())
                .put("warning_s", thousandths(tally.warningMillis()))
                .put("false_warnings", tally.falseWarnings())
                .put("quiet_s", thousandths(tally.quietMillis()))
                .put("open_s", thousandths(tally.openMillis()))
                .put("covered_s", thousandths(tally.coveredMillis()));
        if (prediction.rocMillionths() >= 0) {
            table.put(
                    "roc_area",
                    BigDecimal.valueOf(prediction.rocMillionths(), 6).stripTrailingZeros());
        }
    }

    private static Provenance.Prediction prediction(Settings table) {
        table.allow(
                "method",
                "seizures",
                "predicted",
                "warning_s",
                "false_warnings",
                "quiet_s",
                "open_s",
                "covered_s",
                "roc_area");
        int seizures = table.integer("seizures", 0, MAX_COUNT);
        long openMillis = table.scaled("open_s", 3, 0, MAX_MILLIS);
        WarningTally tally = new WarningTally(
                seizures,
                table.integer("predicted", 0, seizures),
                table.scaled("warning_s", 3, 0, MAX_MILLIS),
                table.integer("false_warnings", 0, MAX_COUNT),
                table.scaled("quiet_s", 3, 0, MAX_MILLIS),
                openMillis,
                table.scaled("covered_s", 3, 0, openMillis));
        return new Provenance.Prediction(table.text("method", WORDS, "a method's name in quotes"), tally, (int)
                table.scaled("roc_area", 6, 0, 1_000_000, -1));
    }

    private static Image.Edit edit(Settings table) {
        table.allow("image", "change", "affects_detection");
        return new Image.Edit(
                sha256(table, "image"),
                table.text("change", WORDS, "one line in quotes"),
                table.flag("affects_detection"));
    }

    private static String sha256(Settings table, String key) {
        return table.text(key, SHA256, SHA256_IN_WORDS).toLowerCase(Locale.ROOT);
    }

    private static BigDecimal thousandths(long count) {
        return BigDecimal.valueOf(count, 3).stripTrailingZeros();
    }
}
