package org.ictus.host.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.device.file.WholeFile;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** Writes signals of any recording as EDF+ or BDF+, each at its own rate and on its own scale. */
public final class EdfCopy {
    /** EDFlib's limit is a little higher. */
    private static final int MAX_SIGNALS = 512;

    private static final double MAX_PHYSICAL = 9_999_999;

    /** Longer texts are cut: at four bytes a character this is all that an EDF+ reader must take. */
    private static final int MAX_TEXT_CHARS = 128;

    /** Drops the noise of binary arithmetic, which rounding outwards would turn into a whole digit. */
    private static final MathContext TIDY = new MathContext(12);

    private final EdfFamily family;
    private final EdfCopyPlan plan;
    private final List<EdfColumn> columns;
    private final EdfAnnotationWriter notes;
    private final double[][] record;
    private final double[] held;
    private int filledSteps;
    private long stampNanos;
    private double worstErrorMicrovolts;

    private EdfCopy(EdfFamily family, EdfCopyPlan plan, List<EdfColumn> columns, EdfAnnotationWriter notes) {
        this.family = family;
        this.plan = plan;
        this.columns = columns;
        this.notes = notes;
        this.record = columns.stream()
                .map(column -> new double[column.samplesPerRecord()])
                .toArray(double[][]::new);
        this.held = new double[columns.size()];
    }

    /**
     * How the copy differs from the original.
     *
     * @param fillSeconds how much was added to fill records
     * @param worstErrorMicrovolts the most that rounding changed a voltage
     */
    public record Outcome(double fillSeconds, double worstErrorMicrovolts) {}

    /** Writes {@code file} whole or not at all, with 24 bits if its name ends in .bdf. Reads the samples twice. */
    public static Outcome write(Path file, Recording recording, List<String> names, @Nullable VoltUnit assumed) {
        Refusal.unless(
                names.size() <= MAX_SIGNALS,
                file + ": would have more than " + MAX_SIGNALS + " signals; choose some with --channels.");
        EdfFamily family = Formats.endsIn(file, List.of(".bdf")) ? EdfFamily.BDF : EdfFamily.EDF;
        List<SampleReader.Column> sources =
                names.stream().map(name -> source(recording, name, assumed)).toList();
        EdfCopyPlan plan = EdfCopyPlan.of(recording, sources, file);
        List<SignalSummary> summaries = SignalSummary.of(recording);
        List<EdfColumn> columns = new ArrayList<>();
        for (SampleReader.Column source : sources) {
            int samples = (int) (plan.samplesPerStep().get(columns.size()) * plan.recordSteps());
            columns.add(column(file, family, summaries.get(source.signal()), assumed, samples));
        }
        List<Annotation> annotations = new ArrayList<>(plan.padding());
        recording.annotations().stream().flatMap(note -> fitted(note).stream()).forEach(annotations::add);
        long lastSecond = (long) (recording.durationSeconds() + plan.recordNanos() / 1e9) + 2;
        EdfAnnotationWriter notes =
                new EdfAnnotationWriter(file, family, recording.start(), plan.records(), lastSecond, annotations);
        EdfCopy copy = new EdfCopy(family, plan, columns, notes);
        WholeFile.write(file, out -> {
            out.write(EdfHeaderWriter.header(
                    family,
                    recording.start(),
                    plan.hasGaps(),
                    plan.records(),
                    plan.recordNanos(),
                    columns,
                    notes.bytesPerRecord()));
            try (SampleReader reader = recording.samples(sources)) {
                copy.writeRecords(reader, out);
            }
        });
        long fillSteps =
                plan.pieces().stream().mapToLong(EdfCopyPlan.Piece::fillSteps).sum();
        return new Outcome(fillSteps * plan.stepSeconds(), copy.worstErrorMicrovolts);
    }

    private static SampleReader.Column source(Recording recording, String name, @Nullable VoltUnit assumed) {
        int index = Channels.indexOf(recording, name);
        Signal signal = recording.signals().get(index);
        Refusal.unless(
                signal.usable(),
                recording.path() + ": channel " + signal.name() + " has no usable samples; choose another.");
        return new SampleReader.Column(
                index, Channels.unit(signal, assumed).map(VoltUnit::microvolts).orElse(1.0));
    }

    /** Counts that fit are kept as they are. Other samples are spread over the range that they really use. */
    private static EdfColumn column(
            Path file, EdfFamily family, SignalSummary summary, @Nullable VoltUnit assumed, int samples) {
        Signal signal = summary.signal();
        Optional<VoltUnit> volts = Channels.unit(signal, assumed);
        double factor = volts.map(VoltUnit::microvolts).orElse(1.0);
        String unit =
                volts.isPresent() ? "uV" : EdfHeaderWriter.ascii(signal.unit().replace('µ', 'u'), EdfField.UNIT);
        int minCount = -(1 << (8 * family.sampleBytes() - 1));
        long mostCounts = -2L * minCount - 1;
        Signal.Range range = signal.range().orElseThrow();
        boolean keepsCounts = range.counts() > 0
                && range.counts() <= mostCounts
                && summary.samplesOutOfRange() == 0
                && Math.max(-range.low(), range.high()) * factor < MAX_PHYSICAL;
        double low = (keepsCounts ? range.low() : summary.lowest()) * factor;
        double high = (keepsCounts ? range.high() : summary.highest()) * factor;
        Refusal.unless(
                Math.max(-low, high) < MAX_PHYSICAL,
                file + ": channel " + signal.name() + " goes beyond the " + Printable.number(MAX_PHYSICAL) + " " + unit
                        + " that an EDF header can state; check its unit, or leave it out with --channels.");
        String lowText = EdfColumn.spell(new BigDecimal(low, TIDY), RoundingMode.FLOOR);
        String highText = EdfColumn.spell(new BigDecimal(high, TIDY), RoundingMode.CEILING);
        if (lowText.equals(highText)) {
            highText = EdfColumn.spell(BigDecimal.valueOf(Math.floor(high) + 1), RoundingMode.CEILING);
        }
        int maxCount = (int) (minCount + (keepsCounts ? range.counts() : mostCounts));
        return new EdfColumn(signal.name(), unit, lowText, highText, minCount, maxCount, samples);
    }

    private static Optional<Annotation> fitted(Annotation note) {
        String text = Printable.text(note.text());
        int end = text.getBytes(StandardCharsets.UTF_8).length <= 4 * MAX_TEXT_CHARS
                ? text.length()
                : text.offsetByCodePoints(0, MAX_TEXT_CHARS);
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(new Annotation(note.onsetSeconds(), note.durationSeconds(), text.substring(0, end)));
    }

    private void writeRecords(SampleReader reader, OutputStream out) throws IOException {
        for (EdfCopyPlan.Piece piece : plan.pieces()) {
            reader.nextSegment();
            if (!piece.joins()) {
                stampNanos = piece.startNanos() / EdfRecordPlan.TICK_NANOS * EdfRecordPlan.TICK_NANOS;
            }
            append(reader, piece.steps(), out);
            append(null, piece.fillSteps(), out);
        }
    }

    /** With no reader, repeats each signal's last sample. */
    private void append(@Nullable SampleReader reader, long steps, OutputStream out) throws IOException {
        for (long left = steps; left > 0; ) {
            int run = (int) Math.min(left, plan.recordSteps() - filledSteps);
            for (int column = 0; column < record.length; column++) {
                int perStep = record[column].length / plan.recordSteps();
                int end = (filledSteps + run) * perStep;
                if (reader == null) {
                    Arrays.fill(record[column], filledSteps * perStep, end, held[column]);
                } else {
                    reader.read(column, record[column], filledSteps * perStep, 1, run * perStep);
                }
                held[column] = record[column][end - 1];
            }
            left -= run;
            filledSteps = (filledSteps + run) % plan.recordSteps();
            if (filledSteps == 0) {
                for (int column = 0; column < record.length; column++) {
                    out.write(encode(columns.get(column), record[column]));
                }
                out.write(notes.next(stampNanos));
                stampNanos += plan.recordNanos();
            }
        }
    }

    private byte[] encode(EdfColumn column, double[] values) {
        int sampleBytes = family.sampleBytes();
        byte[] bytes = new byte[values.length * sampleBytes];
        double lowest = column.lowest();
        double step = column.step();
        double worst = 0;
        for (int i = 0; i < values.length; i++) {
            int above = (int) Math.min(
                    column.maxCount() - column.minCount(), Math.max(0, Math.rint((values[i] - lowest) / step)));
            worst = Math.max(worst, Math.abs(lowest + above * step - values[i]));
            for (int b = 0; b < sampleBytes; b++) {
                bytes[i * sampleBytes + b] = (byte) ((column.minCount() + above) >> (8 * b));
            }
        }
        worstErrorMicrovolts = Math.max(worstErrorMicrovolts, column.unit().equals("uV") ? worst : 0);
        return bytes;
    }
}
