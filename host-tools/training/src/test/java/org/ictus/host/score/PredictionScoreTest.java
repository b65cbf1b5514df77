package org.ictus.host.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.core.image.WarningTally;
import org.ictus.core.predict.Outlook;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;
import org.junit.jupiter.api.Test;

class PredictionScoreTest {
    private static final Outlook OUTLOOK = new Outlook(10, 100, 200);

    @Test
    void aCaseWorkedOutOnPaper() {
        // The first is too soon after the start and the third too soon after the second.
        Events labels = seizures(3000, 50, 1000, 1100, 2000, 2800);
        // Two are right, one is too late, and one is for nothing.
        List<Forecast.Verdict> warnings = verdicts(940, 1, 1500, 1, 1995, 1, 2700, 1);
        List<Forecast.Verdict> scores = verdicts(500, 1, 600, 2, 950, 3, 1200, 9, 1950, 2);

        PredictionFigures figures = PredictionScore.of(
                        labels,
                        new Forecast(
                                OUTLOOK, warnings, scores, List.of(new Event(2400, 100, List.of())), List.of(), 3000))
                .figures();

        // Open: 260-1000, 1310-2000, 2210-2800 less the gap. Covered: 950-1000, 1510-1610, 2710-2800.
        // Not quiet: 0-40, 50-60, 890-1090, 1100-1110, twice 100 and 10 more, and the gap.
        assertThat(figures.tally()).isEqualTo(new WarningTally(3, 2, 160_000, 2, 2_420_000, 1_920_000, 240_000));
        assertThat(figures.pValue()).isCloseTo((3 * 7 + 1) / 512.0, within(1e-12));
        assertThat(figures.rocArea()).hasValue(3.5 / 4);
    }

    @Test
    void aTinyPValueKeepsItsFigures() {
        WarningTally allOf18 = new WarningTally(18, 18, 0, 0, 0, 1000, 100);
        assertThat(new PredictionFigures(allOf18, OptionalDouble.empty()).pValue())
                .isCloseTo(1e-18, within(1e-27));
    }

    @Test
    void warningAlwaysOrNeverBeatsNothing() {
        Events labels = seizures(3000, 500, 1000, 1500, 2000, 2500);
        List<Forecast.Verdict> always = IntStream.range(0, 30)
                .mapToObj(n -> new Forecast.Verdict(100 * n, 1))
                .toList();

        for (List<Forecast.Verdict> warnings : List.of(always, List.<Forecast.Verdict>of())) {
            PredictionFigures figures = PredictionScore.of(
                            labels, new Forecast(OUTLOOK, warnings, List.of(), List.of(), List.of(), 3000))
                    .figures();
            assertThat(figures.pValue()).isEqualTo(1);
            assertThat(figures.verdict()).startsWith("does NOT beat chance");
        }
    }

    /** These warnings know when the last seizure was, which says nothing of the next. */
    @Test
    void warningsThatKnowNothingBeatChanceNoMoreOftenThanTheLevel() {
        Random random = new Random(1);
        int claims = 0;
        for (int trial = 0; trial < 1000; trial++) {
            double[] onsets = DoubleStream.iterate(
                            5, t -> t < 29_000, t -> t + 20 - 600 * Math.log(random.nextDouble()))
                    .toArray();
            List<Forecast.Verdict> warnings = Arrays.stream(onsets)
                    .mapToObj(t -> new Forecast.Verdict(t + 200 + random.nextInt(100), 1))
                    .toList();
            claims += PredictionScore.of(
                                    seizures(30_000, onsets),
                                    new Forecast(OUTLOOK, warnings, List.of(), List.of(), List.of(), 30_000))
                            .figures()
                            .beatsChance()
                    ? 1
                    : 0;
        }

        assertThat(claims).isBetween(10, 50);
    }

    private static Events seizures(double seconds, double... onsets) {
        return new Events(
                Arrays.stream(onsets)
                        .mapToObj(onset -> new Event(onset, 10, List.of()))
                        .toList(),
                seconds,
                Optional.empty());
    }

    private static List<Forecast.Verdict> verdicts(double... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> new Forecast.Verdict(pairs[2 * i], pairs[2 * i + 1]))
                .toList();
    }
}
