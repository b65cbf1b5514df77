package org.ictus.host.remote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.host.predict.PredictorText;
import org.ictus.host.train.ImageText;
import org.ictus.host.train.TherapyText;

/** What a flash would change, in words. */
public final class Changes {
    private Changes() {}

    /** Lines that go start with "-", and lines that come with "+". */
    public static List<String> between(Optional<Operator.Load> current, Operator.Load next) {
        List<String> before = current.map(Changes::describe).orElse(List.of());
        List<String> after = describe(next);
        return Stream.concat(
                        before.stream().filter(line -> !after.contains(line)).map(line -> "- " + line),
                        after.stream().filter(line -> !before.contains(line)).map(line -> "+ " + line))
                .toList();
    }

    private static List<String> describe(Operator.Load load) {
        ImageText text = new ImageText(load.image().image());
        List<String> lines =
                new ArrayList<>(List.of(ImageText.line("Image", load.image().sha256())));
        lines.addAll(text.signalPath());
        lines.addAll(text.training());
        lines.addAll(PredictorText.lines(load.image().image()));
        lines.addAll(TherapyText.lines(load.therapy().therapy()));
        return lines;
    }
}
