package org.ictus.host.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.image.Image;
import org.ictus.core.predict.Outlook;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.units.Units;
import org.ictus.host.score.PredictionFigures;
import org.ictus.host.train.ImageText;

/** An image's predictor in words, as {@code train}, {@code inspect} and {@code flash} print it. */
public final class PredictorText {
    private PredictorText() {}

    /** None for an image that has no predictor. */
    public static List<String> lines(Image image) {
        List<String> lines = new ArrayList<>();
        image.pipeline().prediction().ifPresent(spec -> {
            String method =
                    image.provenance().prediction().map(p -> p.method() + ": ").orElse("");
            DecisionSpec decision = spec.predictor().decision();
            Outlook outlook = spec.predictor().outlook();
            lines.add(ImageText.line(
                    "Predictor", method + spec.predictor().forecaster().description()));
            SignalSpec signal = spec.frontEnd().signal();
            lines.add(ImageText.line(
                    "Watches",
                    IntStream.range(0, signal.channels())
                                    .mapToObj(signal::channelName)
                                    .collect(Collectors.joining(", "))
                            + ", every " + Units.rounded(new Units(spec.frontEnd()).stepSeconds()) + " s"));
            spec.predictor()
                    .forecaster()
                    .features(signal, spec.frontEnd().windows())
                    .forEach(feature -> lines.add(ImageText.line("Feature", feature)));
            lines.add(ImageText.line(
                    "Warning",
                    decision.neededSteps() + " of " + decision.ofSteps() + " scores above "
                            + Units.rounded(Units.score(decision.threshold()))
                            + "; claims an onset " + minutes(outlook.horizonSeconds()) + " to "
                            + minutes(outlook.reachSeconds()) + " min later; a lead seizure follows "
                            + minutes(outlook.leadSeconds()) + " min without one"));
        });
        figures(image).ifPresent(figures -> {
            lines.add(ImageText.line("Held out", figures.summary()));
            lines.add(ImageText.line("Chance", "the predictor " + figures.verdict()));
        });
        return lines;
    }

    public static Optional<String> caveat(Image image) {
        return figures(image)
                .filter(figures -> !figures.beatsChance())
                .map(figures -> "the predictor does not beat chance on held-out data; do not act on its warnings.");
    }

    private static Optional<PredictionFigures> figures(Image image) {
        return image.provenance()
                .prediction()
                .map(p -> new PredictionFigures(
                        p.tally(),
                        p.rocMillionths() < 0 ? OptionalDouble.empty() : OptionalDouble.of(p.rocMillionths() / 1e6)));
    }

    private static String minutes(int seconds) {
        return Units.rounded(seconds / 60.0);
    }
}
