package org.ictus.host.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.device.file.WholeFile;
import org.ictus.hal.sim.SignalSource;

/**
 * Writes a signal as EDF+C, or as EDF+D when it has gaps; counts wider than 16 bits make it BDF+. Every frame is
 * stored, as the count nearest to its voltage, at its own time. {@link EdfRecordPlan} says how lengths that are not
 * whole seconds are fitted into records.
 */
public final class EdfWriter {
    /** EDFlib, and so the many readers built on it, takes at most 640 signals and records of 10 MiB. */
    private static final int MAX_CHANNELS = 512;

    private static final int MAX_BYTES_PER_SECOND = 9_000_000;

    private EdfWriter() {}

    /**
     * The converter whose counts are stored.
     *
     * @param channelNames reduced to the 16 ASCII characters that EDF allows
     * @param start the wall-clock time of the source's first frame
     */
    public record Layout(
            List<String> channelNames, int rateHz, double microvoltsPerCount, int bits, Optional<LocalDateTime> start) {
        public Layout {
            channelNames = List.copyOf(channelNames);
            Refusal.unlessWithin("the number of channels to write", channelNames.size(), 1, MAX_CHANNELS);
            Refusal.unlessWithin("the number of bits to write", bits, 2, 24);
            int maxRateHz =
                    MAX_BYTES_PER_SECOND / (channelNames.size() * family(bits).sampleBytes());
            Refusal.unlessWithin("the rate in Hz to write", rateHz, 1, Math.min(maxRateHz, 500_000));
            EdfHeaderWriter.checkScale(microvoltsPerCount, bits);
        }

        EdfFamily family() {
            return family(bits);
        }

        int frameBytes() {
            return channelNames.size() * family().sampleBytes();
        }

        int maxCount() {
            return (1 << (bits - 1)) - 1;
        }

        int minCount() {
            return -maxCount() - 1;
        }

        private static EdfFamily family(int bits) {
            return bits > 16 ? EdfFamily.BDF : EdfFamily.EDF;
        }
    }

    /**
     * Reads {@code source} to its end, without closing it, and writes {@code file} whole or not at all. Memory does
     * not grow with the length, but the disk briefly holds the samples twice: the header depends on all of them.
     *
     * @param annotations with onsets counted from the source's first frame, whatever its number. The list is not
     *     looked at until the source has ended, so the source may add to it.
     */
    public static void write(Path file, Layout layout, SignalSource source, List<Annotation> annotations) {
        if (source.channels() != layout.channelNames().size()) {
            throw new IllegalArgumentException(source.channels() + " channels for the names " + layout.channelNames());
        }
        WholeFile.write(file, out -> {
            try (EdfSpool spool = new EdfSpool(file, layout)) {
                spool.fill(source);
                EdfRecordPlan plan = EdfRecordPlan.of(file, spool.spans(), layout.rateHz());
                List<Annotation> all = new ArrayList<>(annotations);
                all.addAll(plan.padding());
                long lastSecond =
                        plan.segments().get(plan.segments().size() - 1).end() / plan.rateHz() + 1;
                EdfAnnotationWriter notes =
                        new EdfAnnotationWriter(file, layout.family(), layout.start(), plan.records(), lastSecond, all);
                out.write(header(layout, plan, notes.bytesPerRecord()));
                writeRecords(out, layout, plan, spool, notes);
            }
        });
    }

    private static byte[] header(Layout layout, EdfRecordPlan plan, int annotationBytes) {
        List<EdfColumn> columns = layout.channelNames().stream()
                .map(name -> EdfColumn.symmetric(
                        name, "uV", layout.maxCount(), layout.microvoltsPerCount(), plan.recordFrames()))
                .toList();
        return EdfHeaderWriter.header(
                layout.family(),
                layout.start(),
                plan.segments().size() > 1,
                plan.records(),
                plan.recordNanos(),
                columns,
                annotationBytes);
    }

    private static void writeRecords(
            OutputStream out, Layout layout, EdfRecordPlan plan, EdfSpool spool, EdfAnnotationWriter notes)
            throws IOException {
        int frameBytes = layout.frameBytes();
        int sampleBytes = layout.family().sampleBytes();
        byte[] frames = new byte[plan.recordFrames() * frameBytes];
        byte[] part = new byte[plan.recordFrames() * sampleBytes];
        for (FrameSpan segment : plan.segments()) {
            for (long record = 0; record < segment.frames() / plan.recordFrames(); record++) {
                spool.read(segment.first() + record * plan.recordFrames(), plan.recordFrames(), frames);
                for (int offset = 0; offset < frameBytes; offset += sampleBytes) {
                    gather(frames, offset, frameBytes, part, sampleBytes);
                    out.write(part);
                }
                out.write(notes.next(plan.stampNanos(segment, record)));
            }
        }
    }

    private static void gather(byte[] frames, int offset, int frameBytes, byte[] part, int sampleBytes) {
        for (int from = offset, to = 0; to < part.length; from += frameBytes, to += sampleBytes) {
            part[to] = frames[from];
            part[to + 1] = frames[from + 1];
            part[to + sampleBytes - 1] = frames[from + sampleBytes - 1];
        }
    }
}
