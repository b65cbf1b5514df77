package org.ictus.host.train;

import static org.ictus.device.units.Units.rounded;

import java.util.List;
import org.ictus.core.therapy.Sham;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.Words;

/** A therapy in words, with every setting that has an effect. */
public final class TherapyText {
    private TherapyText() {}

    public static List<String> lines(Therapy therapy) {
        if (therapy.mode() == Therapy.Mode.MONITOR) {
            return List.of(ImageText.line("Therapy", "monitor only"));
        }
        Sham sham = therapy.sham();
        String shams = therapy.mode() == Therapy.Mode.SHAM_CONTROLLED
                ? "; " + sham.shamsPerBlock() + " sham in " + sham.blockSize() + ", seed " + sham.seed()
                : "";
        String trigger = therapy.output() == Therapy.Output.TRIGGER ? " of " + therapy.triggerMicros() + " µs" : "";
        return List.of(
                ImageText.line(
                        "Therapy", Words.of(therapy.mode()) + ", by " + Words.of(therapy.output()) + trigger + shams),
                ImageText.line("Stimulus", stimulus(therapy.stimulus())),
                ImageText.line("Timing", timing(therapy)),
                ImageText.line(
                        "Blanking",
                        millis(therapy.blanking().beforeMicros()) + " before and "
                                + millis(therapy.blanking().afterMicros()) + " after each pulse"));
    }

    private static String stimulus(Stimulus stimulus) {
        String pulse = stimulus.medium() == Stimulus.Medium.LIGHT
                ? rounded(stimulus.amplitudeMicro() / 1e3) + " mW for " + stimulus.widthMicros() + " µs"
                : stimulus.amplitudeMicro() + " µA, phases of " + stimulus.widthMicros() + " µs, "
                        + stimulus.interphaseMicros() + " µs apart";
        String bursts = stimulus.bursts() == 1
                ? ""
                : ", in each of " + stimulus.bursts() + " bursts " + millis(stimulus.burstGapMicros()) + " apart";
        if (stimulus.continuous()) {
            return rounded(stimulus.amplitudeMicro() / 1e3) + " mW, continuous for " + millis(stimulus.widthMicros())
                    + bursts;
        }
        return pulse + "; " + stimulus.pulsesPerBurst() + " at " + rounded(1e6 / stimulus.periodMicros()) + " Hz"
                + bursts;
    }

    private static String timing(Therapy therapy) {
        Therapy.Timing timing = therapy.timing();
        if (therapy.mode() == Therapy.Mode.OPEN_LOOP) {
            return "every " + timing.intervalSeconds() + " s";
        }
        String repeats = timing.repeats() == 0
                ? "no repeat"
                : "up to " + timing.repeats() + " more, after " + rounded(timing.repeatAfterMillis() / 1e3) + " s";
        String cause = switch (timing.treat()) {
            case ALARMS -> "an alarm";
            case WARNINGS -> "a warning";
            case BOTH -> "an alarm or a warning";
        };
        return timing.delayMillis() + " ms after " + cause + "; " + repeats + "; refractory for "
                + rounded(timing.refractoryMillis() / 1e3) + " s";
    }

    private static String millis(int micros) {
        return rounded(micros / 1e3) + " ms";
    }
}
