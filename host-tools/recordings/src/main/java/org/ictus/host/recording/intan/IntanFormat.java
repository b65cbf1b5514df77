package org.ictus.host.recording.intan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Format;
import org.ictus.host.recording.OpenFile;
import org.ictus.host.recording.Rate;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.Stated;
import org.ictus.host.recording.stored.BinaryValues;
import org.ictus.host.recording.stored.Contents;
import org.ictus.host.recording.stored.Placement;
import org.ictus.host.recording.stored.SampleCounter;
import org.ictus.host.recording.stored.Timeline;
import org.ictus.host.recording.stored.Track;
import org.ictus.host.text.Cells;
import org.ictus.host.text.Printable;

/** Intan's RHD2000 recordings: one file of data blocks, or a bare header with .dat files beside it. */
public final class IntanFormat implements Format {
    private static final Pattern PART =
            Pattern.compile("(time|amplifier|auxiliary|supply|analogin|digitalin|digitalout|lowpass|highpass|spike"
                    + "|(amp|aux|vdd|board|low|high|spike)-.+)\\.dat");

    /** The software puts the time in the name of the file, or of the folder of a bare header, and nowhere else. */
    private static final Pattern STAMP = Pattern.compile(".*_(\\d{6}_\\d{6})([/\\\\]info)?\\.rhd");

    @Override
    public List<String> endings() {
        return List.of(".rhd");
    }

    @Override
    public Optional<Path> headerOf(Path file) {
        return Optional.of(file.resolveSibling("info.rhd"))
                .filter(header ->
                        PART.matcher(String.valueOf(file.getFileName())).matches() && Files.exists(header));
    }

    @Override
    public Recording open(Path given, Stated stated, Consumer<String> warnings) {
        Path path = headerOf(given).orElse(given);
        try (OpenFile file = new OpenFile(path)) {
            RhdHeader header = RhdHeader.read(file);
            Rate rate = stated.rate(path, OptionalDouble.of(header.rateHz()), warnings);
            Contents contents = file.sizeBytes() > header.sizeBytes()
                    ? inBlocks(file, header, rate, warnings)
                    : besideHeader(path, header, rate, warnings);
            return contents.open(path, start(path), stated, warnings);
        }
    }

    private static Contents inBlocks(OpenFile file, RhdHeader header, Rate rate, Consumer<String> warnings) {
        int blockFrames = header.blockFrames();
        long blockBytes = blockBytes(header);
        List<Track> tracks = new ArrayList<>();
        List<Placement> placements = new ArrayList<>();
        long at = header.sizeBytes() + (long) Integer.BYTES * blockFrames;
        for (InputKind kind : InputKind.values()) {
            int samples = kind.samplesPerBlock(blockFrames);
            long next = at;
            for (RhdHeader.Input input : header.inputs(kind)) {
                tracks.add(kind.track(input.name(), header, true));
                int bit = kind.digital() ? input.order() & 15 : -1;
                placements.add(new Placement(file.path(), kind.type(true), false, next, 2, samples, blockBytes, bit));
                next += kind.digital() ? 0 : 2L * samples;
            }
            at += bytesPerBlock(header, kind);
        }
        long blocks = Placement.wholeFrames(file.path(), file.sizeBytes() - header.sizeBytes(), blockBytes, warnings);
        Timeline timeline = new Timeline(file.path(), rate, blocks * blockFrames);
        new SampleCounter(file.path(), block -> stamp(file, header.sizeBytes() + block * blockBytes), blockFrames, 32)
                .markGaps(timeline, blocks, warnings);
        return new Contents(name(header), file.path(), tracks, timeline, BinaryValues.at(placements));
    }

    private static long blockBytes(RhdHeader header) {
        return (long) Integer.BYTES * header.blockFrames()
                + Arrays.stream(InputKind.values())
                        .mapToLong(kind -> bytesPerBlock(header, kind))
                        .sum();
    }

    private static long bytesPerBlock(RhdHeader header, InputKind kind) {
        return 2L * words(header, kind) * kind.samplesPerBlock(header.blockFrames());
    }

    /** All digital lines share one word. */
    private static int words(RhdHeader header, InputKind kind) {
        return Math.min(header.inputs(kind).size(), kind.digital() ? 1 : Integer.MAX_VALUE);
    }

    private static Contents besideHeader(Path path, RhdHeader header, Rate rate, Consumer<String> warnings) {
        List<Track> tracks = new ArrayList<>();
        List<Placement> placements = new ArrayList<>();
        List<String> absent = new ArrayList<>();
        for (InputKind kind : InputKind.values()) {
            List<RhdHeader.Input> inputs = header.inputs(kind);
            for (int i = 0; i < inputs.size(); i++) {
                Placement place = placeBeside(path, header, inputs.get(i), i);
                if (Files.exists(place.file())) {
                    tracks.add(kind.track(inputs.get(i).name(), header, false));
                    placements.add(place);
                } else if (kind == InputKind.AMPLIFIER) {
                    absent.add(Printable.text(inputs.get(i).name()));
                }
            }
        }
        Refusal.unless(
                !tracks.isEmpty(),
                path + ": is a header with no samples; keep amplifier.dat or the amp-*.dat files in its folder.");
        if (!absent.isEmpty()) {
            warnings.accept(path + ": has no file beside it for " + Printable.list(absent) + ".");
        }
        LongSummaryStatistics frames = placements.stream()
                .mapToLong(place -> OpenFile.sizeBytes(place.file()) / place.strideBytes())
                .summaryStatistics();
        if (frames.getMin() < frames.getMax()) {
            warnings.accept(path + ": the files beside it differ in length, so all end with the shortest.");
        }
        Timeline timeline = new Timeline(path, rate, frames.getMin());
        if (Files.exists(path.resolveSibling("time.dat"))) {
            try (OpenFile times = new OpenFile(path.resolveSibling("time.dat"))) {
                new SampleCounter(times.path(), frame -> stamp(times, frame * Integer.BYTES), 1, 32)
                        .markGaps(timeline, Math.min(frames.getMin(), times.sizeBytes() / Integer.BYTES), warnings);
            }
        }
        return new Contents(name(header), placements.get(0).file(), tracks, timeline, BinaryValues.at(placements));
    }

    private static Placement placeBeside(Path path, RhdHeader header, RhdHeader.Input input, int index) {
        InputKind kind = input.kind();
        Path all = path.resolveSibling(kind.fileOfAll());
        if (!Files.exists(all)) {
            return Placement.interleaved(path.resolveSibling(kind.fileOf(input.nativeName())), kind.type(false), 0, 1);
        }
        return kind.digital()
                ? Placement.interleaved(all, kind.type(false), 0, 1).withBit(input.order() & 15)
                : Placement.interleaved(all, kind.type(false), index, words(header, kind));
    }

    private static long stamp(OpenFile file, long position) {
        return ByteBuffer.wrap(file.read(position, Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
    }

    private static String name(RhdHeader header) {
        return "Intan RHD " + header.major() + "." + header.minor();
    }

    private static Optional<LocalDateTime> start(Path path) {
        Matcher stamp = STAMP.matcher(path.toAbsolutePath().normalize().toString());
        return stamp.matches()
                ? Cells.dateTime(stamp.group(1), DateTimeFormatter.ofPattern("uuMMdd_HHmmss", Locale.ROOT))
                : Optional.empty();
    }
}
