package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.Signal;
import org.ictus.host.recording.SignalSummary;
import org.ictus.host.recording.VoltUnit;
import org.ictus.host.text.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = "Lists the signals and annotations of a recording.",
        footer = "  ictus info rat7/day1.edf")
final class InfoCommand extends Subcommand {
    private static final int MAX_ANNOTATIONS_SHOWN = 20;

    @Parameters(
            paramLabel = "FILE",
            description = "EDF, BDF, Intan, Open Ephys, BrainVision, MATLAB, text or raw samples.")
    private Path file;

    @Option(names = "--json", description = "Print JSON, with every annotation.")
    private boolean json;

    @Mixin
    private UnitOption unit;

    @Override
    public void run() {
        Recording recording = open(file);
        List<Annotation> annotations = recording.annotations();
        List<SignalSummary> summaries = SignalSummary.of(recording);
        if (unit.assumed() == null
                && recording.signals().stream().allMatch(signal -> signal.unit().isEmpty())
                && !summaries.isEmpty()) {
            warn(file + ": states no unit; other commands need it, as in --unit uV.");
        }
        long outOfRange =
                summaries.stream().mapToLong(SignalSummary::samplesOutOfRange).sum();
        if (outOfRange > 0) {
            warn(file + ": samples outside the range that the header declares are kept as they are: " + outOfRange
                    + ".");
        }
        if (json) {
            Json.print(out(), toJson(recording, summaries, annotations));
            return;
        }
        out().println(file + ": " + recording.format() + ", " + Printable.number(recording.durationSeconds()) + " s"
                + (recording.gapSeconds() > 0 ? " with " + Printable.number(recording.gapSeconds()) + " s of gaps" : "")
                + ", start " + start(recording).orElse("unknown").replace('T', ' '));
        printSignals(summaries);
        printAnnotations(annotations);
    }

    private void printSignals(List<SignalSummary> summaries) {
        TextTable table = new TextTable("Signal", ">Rate (Hz)", ">Samples", ">Mean", "Unit");
        for (SignalSummary summary : summaries) {
            Signal signal = summary.signal();
            OptionalDouble mean = summary.mean();
            table.add(
                    signal.name(),
                    Printable.number(signal.rate().hertz()),
                    signal.samples(),
                    mean.isPresent() ? String.format(Locale.ROOT, "%.5g", mean.getAsDouble()) : "unusable",
                    unit(signal));
        }
        printUnlessEmpty(table, summaries.isEmpty(), "No signals.");
    }

    private void printAnnotations(List<Annotation> annotations) {
        TextTable table = new TextTable(">Onset (s)", ">Duration (s)", "Annotation");
        for (Annotation annotation : annotations.subList(0, Math.min(annotations.size(), MAX_ANNOTATIONS_SHOWN))) {
            OptionalDouble duration = annotation.durationSeconds();
            table.add(
                    Printable.number(annotation.onsetSeconds()),
                    duration.isPresent() ? Printable.number(duration.getAsDouble()) : "",
                    Printable.text(annotation.text()));
        }
        printUnlessEmpty(table, annotations.isEmpty(), "No annotations.");
        if (annotations.size() > MAX_ANNOTATIONS_SHOWN) {
            out().println("and " + (annotations.size() - MAX_ANNOTATIONS_SHOWN) + " more; --json lists them all.");
        }
    }

    private void printUnlessEmpty(TextTable table, boolean empty, String instead) {
        out().println();
        if (empty) {
            out().println(instead);
        } else {
            table.print(out());
        }
    }

    private String unit(Signal signal) {
        VoltUnit assumed = unit.assumed();
        return signal.unit().isEmpty() && assumed != null ? assumed.symbol() : signal.unit();
    }

    private ObjectNode toJson(Recording recording, List<SignalSummary> summaries, List<Annotation> annotations) {
        ObjectNode root =
                Json.object().put("start", start(recording).orElse(null)).put("duration", recording.durationSeconds());
        ArrayNode signals = root.putArray("signals");
        for (SignalSummary summary : summaries) {
            Signal signal = summary.signal();
            signals.addObject()
                    .put("label", signal.label())
                    .put("name", signal.name())
                    .put("rate", signal.rate().hertz())
                    .put("unit", unit(signal))
                    .put("samples", signal.samples())
                    .put("mean", summary.mean().orElse(Double.NaN));
        }
        ArrayNode notes = root.putArray("annotations");
        for (Annotation annotation : annotations) {
            notes.addObject()
                    .put("onset", annotation.onsetSeconds())
                    .put("duration", annotation.durationSeconds().orElse(Double.NaN))
                    .put("text", annotation.text());
        }
        return root;
    }

    private static Optional<String> start(Recording recording) {
        return recording.start().map(DateTimeFormatter.ISO_LOCAL_DATE_TIME::format);
    }
}
