package org.ictus.host.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.device.profile.BenchLimits;
import org.ictus.device.profile.Profile;
import org.ictus.host.report.Page;
import org.ictus.host.text.Printable;

/** One bench test, analysed and judged, in the forms in which it is shown. */
public final class BenchReport {
    /** The columns of {@link #rows()}. */
    public static final List<String> HEADINGS = List.of("Figure", "Channel", "Measured", "Limit", "Result", "Note");

    private final Capture capture;
    private final BenchResults results;
    private final String test;
    private final String wiring;

    BenchReport(Capture capture, BenchResults results, String test, String wiring) {
        this.capture = capture;
        this.results = results;
        this.test = test;
        this.wiring = wiring;
    }

    /** Refuses a capture from which nothing can be learnt. A signal that is wrong gives a failed row instead. */
    public static BenchReport of(Capture capture, Setup setup, BenchLimits limits) {
        setup.requireFits(capture.converter(), capture.channels(), capture.frames());
        Refusal.unless(
                capture.lostFrames() <= capture.frames() / 2,
                capture.lostFrames() + " of " + capture.frames()
                        + " frames were lost, too many to measure anything; check the wiring or lower the rate.");
        BenchReport report = setup.analyse(capture, new BenchResults(limits));
        TimingAnalysis.run(capture, report.results);
        return report;
    }

    /** Whether no figure failed. */
    public boolean passed() {
        return labels(Verdict.FAIL).isEmpty();
    }

    /** The figure, on the worst channel where there are several. Empty if this test did not or could not measure it. */
    public OptionalDouble value(Quantity quantity) {
        return results.readings().stream()
                .filter(reading -> reading.quantity() == quantity && !Double.isNaN(reading.value()))
                .mapToDouble(Reading::value)
                .findFirst();
    }

    /** What was tested, in one sentence. */
    public String description() {
        return capture.source() + " (" + Profile.describe(capture.converter()) + "): "
                + Printable.number((double) capture.frames() / capture.rateHz()) + " s with " + wiring + ".";
    }

    /** The outcome, in a sentence or two. */
    public String conclusion() {
        if (!passed()) {
            return "FAIL: " + String.join("; ", labels(Verdict.FAIL)) + ".";
        }
        int judged = labels(Verdict.PASS).size();
        return judged == 0
                ? "Not judged: the profile's [bench] table has no limit for these figures."
                : "PASS: every figure that has a limit is within it (" + judged + " of "
                        + results.readings().size() + " have one).";
    }

    /** One row of text for each figure. */
    public List<List<String>> rows() {
        return results.readings().stream().map(this::row).toList();
    }

    public ObjectNode json() {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("test", test)
                .put("source", capture.source())
                .put("frames", capture.frames())
                .put("lostFrames", capture.lostFrames())
                .put("passed", passed());
        ObjectNode figures = root.putObject("figures");
        for (Reading reading : results.readings()) {
            putReading(figures, reading).put("channel", reading.channel().isEmpty() ? null : reading.channel());
        }
        ArrayNode channels = root.putArray("channels");
        for (List<Reading> row : results.channelRows()) {
            ObjectNode channel = channels.addObject().put("name", row.get(0).channel());
            row.forEach(reading -> putReading(channel, reading));
        }
        return root;
    }

    /** One page, which needs no other file. */
    public String html() {
        Page page = new Page("Bench test: " + test, description());
        if (labels(Verdict.UNJUDGED).size() == results.readings().size()) {
            page.paragraph(conclusion());
        } else {
            page.verdict(passed(), conclusion());
        }
        page.table(HEADINGS, rows(), row -> fails(results.readings().get(row)));
        results.drawPlots(page.heading("Plots"));
        List<List<Reading>> channels = results.channelRows();
        if (channels.size() > 1) {
            page.heading("Each channel")
                    .table(
                            cells("Channel", channels.get(0), reading -> reading.quantity().label),
                            channels.stream()
                                    .map(row -> cells(row.get(0).channel(), row, Reading::shown))
                                    .toList(),
                            row -> channels.get(row).stream().anyMatch(this::fails));
        }
        return page.html();
    }

    private List<String> row(Reading reading) {
        Quantity quantity = reading.quantity();
        OptionalDouble limit = quantity.limit(results.limits());
        Verdict verdict = reading.verdict(results.limits());
        return List.of(
                quantity.label,
                reading.channel(),
                reading.shown(),
                limit.isEmpty() ? "" : quantity.showLimit(limit.getAsDouble()),
                verdict == Verdict.UNJUDGED ? "" : verdict.name(),
                reading.note());
    }

    private ObjectNode putReading(ObjectNode parent, Reading reading) {
        OptionalDouble limit = reading.quantity().limit(results.limits());
        return parent.putObject(reading.quantity().jsonKey)
                .put("value", Double.isNaN(reading.value()) ? null : Double.valueOf(reading.value()))
                .put("upperBound", reading.kind() == Reading.Kind.BELOW)
                .put("limit", limit.isEmpty() ? null : Double.valueOf(limit.getAsDouble()))
                .put("verdict", Words.of(reading.verdict(results.limits())))
                .put("note", reading.note());
    }

    private boolean fails(Reading reading) {
        return reading.verdict(results.limits()) == Verdict.FAIL;
    }

    private List<String> labels(Verdict verdict) {
        return results.readings().stream()
                .filter(reading -> reading.verdict(results.limits()) == verdict)
                .map(reading -> reading.quantity().label)
                .toList();
    }

    private static List<String> cells(String first, List<Reading> row, Function<Reading, String> cell) {
        return Stream.concat(Stream.of(first), row.stream().map(cell)).toList();
    }
}
