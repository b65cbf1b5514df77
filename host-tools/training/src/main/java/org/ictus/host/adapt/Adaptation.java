package org.ictus.host.adapt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.attention.TrainedBackground;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.device.units.Units;
import org.ictus.host.design.FilterDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.VoltUnit;
import org.ictus.host.replay.Playback;
import org.ictus.host.train.ImageText;
import org.jspecify.annotations.Nullable;

/**
 * What to carry an image to. Its rules, weights and timing stay as they are, and no label is read.
 *
 * @param profile null for the converter that it has
 * @param baseline fresh recordings, or none
 * @param reference recordings from the time of training, which beside {@code baseline} give the gain; or none
 * @param gain the electrodes' signal in µV over what it was, where the user knows that
 */
public record Adaptation(
        @Nullable Profile profile,
        List<Recording> baseline,
        List<Recording> reference,
        OptionalDouble gain,
        boolean withoutPredictor,
        @Nullable VoltUnit assumedUnit) {
    /** Bands of one channel that moved further apart than this did not move by gain alone. */
    private static final double RESHAPED_OCTAVES = 1;

    private static final double UNEVEN_OCTAVES = 0.3;

    /** The new image, and what changed in it as lines for people. */
    public record Result(ImageFile image, List<String> changes) {}

    public Result of(ImageFile original, Feedback feedback) {
        Image image = original.image();
        PipelineSpec from = image.pipeline();
        List<String> notes = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        if (withoutPredictor && from.prediction().isPresent()) {
            from = new PipelineSpec(from.frontEnd(), from.detector());
            notes.add("without its predictor");
            lines.add(ImageText.line("Predictor", "left out"));
        }
        Converter converter = profile == null ? from.signal().converter() : profile.converter();
        if (profile != null) {
            notes.add("to " + Profile.describe(converter));
        }
        Rescaling rescaling = new Rescaling(from, converter, gain.orElse(1));
        PipelineSpec to = rescaling.apply();
        if (!baseline.isEmpty()) {
            Optional<MeasuredBackground> measured = measure(to, feedback);
            rescaling = new Rescaling(from, converter, foundGain(to, measured, feedback));
            PipelineSpec scaled = rescaling.apply();
            to = measured.map(found ->
                            new PipelineSpec(scaled.frontEnd(), found.detector(scaled.detector()), scaled.prediction()))
                    .orElse(scaled);
            measured.ifPresent(found -> lines.add(ImageText.line(
                    "Baseline",
                    Units.rounded(found.keptSeconds()) + " s of background, out of " + Units.rounded(found.seconds())
                            + " s; the rest lay near what may be seizures or artefacts")));
            notes.add("to a fresh baseline");
        }
        if (rescaling.gain() != 1) {
            notes.add("at " + Units.rounded(rescaling.gain()) + " times the gain");
        }
        lines.addAll(new ChangeText(rescaling, to, !baseline.isEmpty(), feedback).lines());
        ImageFile adapted = ImageFile.of(image(original, to, "adapted " + String.join(", ", notes)));
        checkAgainstProfile(adapted, feedback);
        return new Result(adapted, lines);
    }

    private Image image(ImageFile original, PipelineSpec pipeline, String note) {
        Image old = original.image();
        List<Image.Edit> edits = new ArrayList<>(old.edits());
        edits.add(new Image.Edit(original.sha256(), note, true));
        Image next = old.withChanges(pipeline, old.therapy(), edits);
        Provenance source = old.provenance();
        Provenance provenance = new Provenance(
                profile == null ? source.profile() : profile.name(),
                source.method(),
                source.seed(),
                source.falseAlarmsPerThousandHours(),
                source.trainingSeizures(),
                source.sources(),
                source.validation(),
                source.prediction().filter(kept -> pipeline.prediction().isPresent()));
        return new Image(pipeline, provenance, next.therapy(), next.edits(), next.identity());
    }

    private void checkAgainstProfile(ImageFile adapted, Feedback feedback) {
        SignalSpec signal = adapted.image().pipeline().signal();
        TherapyFile therapy = TherapyFile.forImage(adapted, null);
        Refusal.unless(
                !therapy.therapy().timing().treat().warnings() || !withoutPredictor,
                "its therapy treats warnings, which need the predictor; change that with 'ictus edit --therapy'.");
        if (profile == null) {
            return;
        }
        Refusal.unless(
                signal.inputs().size() <= profile.channels(),
                "it has " + signal.inputs().size() + " inputs but profile " + profile.name() + " has "
                        + profile.channels() + "; train again with fewer --channels.");
        profile.remarkOn(signal.inputs()).ifPresent(feedback::warn);
        profile.mainsHz().stream()
                .filter(hertz -> 2 * hertz < signal.rateHz())
                .filter(hertz ->
                        signal.filters().stream().noneMatch(each -> each.name().equals("notch " + hertz + " Hz")))
                .forEach(hertz -> feedback.warn("profile " + profile.name() + " has mains at " + hertz
                        + " Hz, which this image does not notch out; if its signal has hum, train again."));
        try {
            Program.of(adapted, therapy, profile);
        } catch (Refusal unfit) {
            feedback.warn("the therapy was kept, but a device will refuse it: " + unfit.getMessage());
        }
    }

    private Optional<MeasuredBackground> measure(PipelineSpec spec, Feedback feedback) {
        if (new TrainedBackground(spec).baselines().isEmpty()) {
            return Optional.empty();
        }
        MeasuredBackground found =
                new MeasuredBackground(spec, baseline, new Playback(spec.signal(), assumedUnit, feedback));
        if (!found.leaveOutDetections()) {
            feedback.warn("the adapted detector alarms through nearly all of the baseline, so its quiet part was"
                    + " taken; check it with 'ictus replay', or record a calmer one.");
        }
        if (found.keptSeconds() < TrainedBackground.STEADY_SECONDS) {
            feedback.warn("only " + Units.rounded(found.keptSeconds()) + " s of background were found, which may be"
                    + " one state of the animal; five minutes or more are better.");
        }
        found.swapped().ifPresent(sentence -> feedback.warn(sentence + " Adapting does not undo that."));
        found.octaves().forEach((channel, bands) -> {
            if (Collections.max(bands.values()) - Collections.min(bands.values()) > RESHAPED_OCTAVES) {
                feedback.warn("the spectrum of " + spec.signal().channelName(channel) + " has changed, and not only"
                        + " its gain; check that the baseline is ordinary EEG of this subject.");
            }
        });
        return Optional.of(found);
    }

    /** For all that has no baseline to renew: amplitudes of waves, formulas, absolute thresholds and a predictor. */
    private double foundGain(PipelineSpec spec, Optional<MeasuredBackground> measured, Feedback feedback) {
        boolean needed = spec.prediction().isPresent()
                || spec.windows().measures().stream().anyMatch(Rescaling::needsGain)
                || hasAbsoluteThreshold(spec);
        if (gain.isPresent()) {
            if (measured.isEmpty()) {
                feedback.warn("this image has no baseline of an amplitude to renew, so --gain alone was used.");
            }
            return gain.getAsDouble();
        } else if (!needed) {
            if (!reference.isEmpty()) {
                feedback.warn("this image needs no --reference, so that was not read.");
            }
            if (measured.isEmpty()) {
                feedback.warn("nothing in this image depends on the gain, so the baseline was not read.");
            }
            return 1;
        }
        // Somebody chose that number, and other rules' baselines, which may be typed guesses, say nothing of it.
        Refusal.unless(
                !hasAbsoluteThreshold(spec) || !reference.isEmpty(),
                "it has an absolute threshold, which a baseline alone does not move; add --gain 1 to keep it, or"
                        + " scale it with another --gain, or with --reference and EEG from the time when it was made.");
        Refusal.unless(
                measured.isPresent() || !reference.isEmpty(),
                "it does not hold how large the background was, so a baseline alone cannot show the gain; add"
                        + " --reference with EEG from the time when it was made, or give --gain.");
        List<Double> octaves =
                reference.isEmpty() ? byChannel(measured.orElseThrow()) : octavesOverReference(spec, feedback);
        double common = TrainedBackground.median(octaves);
        if (octaves.stream().anyMatch(each -> Math.abs(each - common) > UNEVEN_OCTAVES)) {
            feedback.warn("the channels' gains run from " + Units.rounded(StrictMath.pow(2, Collections.min(octaves)))
                    + " to " + Units.rounded(StrictMath.pow(2, Collections.max(octaves)))
                    + ", but waves, formulas, absolute thresholds and predictors follow only the median;"
                    + " training again would be better.");
        }
        return StrictMath.pow(2, common);
    }

    private static boolean hasAbsoluteThreshold(PipelineSpec spec) {
        Units units = new Units(spec.frontEnd());
        return spec.detector().rules().stream()
                .anyMatch(rule -> rule.terms().stream()
                        .map(Rule.Term::statistic)
                        .anyMatch(each -> each.learning().isEmpty()
                                && !TrainedBackground.hasBaseline(rule, each)
                                && units.quantity(each.measure()).voltagePower() > 0));
    }

    /** Both are measured alike, as the area from 3 to 30 Hz of the channels that are watched. */
    private List<Double> octavesOverReference(PipelineSpec spec, Feedback feedback) {
        int rateHz = spec.signal().rateHz();
        Measure area = new Measure(Feature.AREA, FilterDesign.bandPass(3, 30, rateHz));
        List<Rule> rules = spec.detector().statistics().stream()
                .map(Statistic::channel)
                .distinct()
                .map(channel -> new Rule(List.of(new Rule.Term(new Statistic(0, channel, 1, 0, 0), 1))))
                .toList();
        PipelineSpec meter = new PipelineSpec(
                new FrontEndSpec(spec.signal(), new WindowSpec(rateHz, 1, 1, List.of(area))),
                new DetectorSpec(rules, new DecisionSpec(1, 1, 1, 1, 1, 1, 0)));
        Playback playback = new Playback(spec.signal(), assumedUnit, feedback);
        List<Double> now = byChannel(new MeasuredBackground(meter, baseline, playback));
        List<Double> then = byChannel(new MeasuredBackground(meter, reference, playback));
        return IntStream.range(0, now.size())
                .mapToObj(channel -> now.get(channel) - then.get(channel))
                .toList();
    }

    private static List<Double> byChannel(MeasuredBackground background) {
        return background.octaves().values().stream()
                .map(bands -> TrainedBackground.median(bands.values()))
                .toList();
    }
}
