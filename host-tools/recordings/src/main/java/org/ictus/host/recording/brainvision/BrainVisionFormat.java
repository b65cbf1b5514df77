package org.ictus.host.recording.brainvision;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Format;
import org.ictus.host.recording.OpenFile;
import org.ictus.host.recording.Rate;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.recording.Stated;
import org.ictus.host.recording.stored.BinaryValues;
import org.ictus.host.recording.stored.Contents;
import org.ictus.host.recording.stored.Decimals;
import org.ictus.host.recording.stored.Placement;
import org.ictus.host.recording.stored.SampleType;
import org.ictus.host.recording.stored.Timeline;
import org.ictus.host.recording.stored.Track;
import org.ictus.host.text.Printable;

/** Brain Products' format: a .vhdr header that names a file of samples and a .vmrk file of markers. */
public final class BrainVisionFormat implements Format {
    private static final String COMMON = "Common Infos";
    private static final String BINARY = "Binary Infos";
    private static final String NAME = "BrainVision";
    private static final long MAX_COUNT = 1L << 48;
    private static final Pattern PART = Pattern.compile("(?i).*\\.(eeg|vmrk|dat|txt)");

    @Override
    public List<String> endings() {
        return List.of(".vhdr");
    }

    @Override
    public Optional<Path> headerOf(Path file) {
        return PART.matcher(String.valueOf(file.getFileName())).matches()
                ? Optional.of(file.resolveSibling(RecordingFiles.stem(file) + ".vhdr"))
                        .filter(Files::exists)
                : Optional.empty();
    }

    @Override
    public Recording open(Path given, Stated stated, Consumer<String> warnings) {
        Path path = headerOf(given).orElse(given);
        IniFile header = new IniFile(path, "a BrainVision header");
        header.choice(COMMON, "DataType", "TIMEDOMAIN");
        IniFile.Entry interval = header.get(COMMON, "SamplingInterval");
        double intervalMicros = Decimals.parse(interval.value());
        if (!(intervalMicros > 0)) {
            throw interval.wrong("the time between samples in microseconds");
        }
        Rate rate = stated.rate(path, OptionalDouble.of(1e6 / intervalMicros), warnings);
        Contents contents = contents(header, rate, warnings);
        Optional<Path> markerFile = header.find(COMMON, "MarkerFile").flatMap(entry -> beside(entry, warnings));
        if (markerFile.isEmpty()) {
            if (header.find(COMMON, "MarkerFile").isPresent()) {
                warnings.accept(path + ": its marker file is not beside it, so its start and any pauses are unknown.");
            }
            return contents.open(path, Optional.empty(), stated, warnings);
        }
        Timeline timeline = contents.timeline();
        Optional<LocalDateTime> start = new VmrkFile(markerFile.get()).placeSegments(timeline);
        return contents.open(
                path, start, () -> new VmrkFile(markerFile.get()).annotations(timeline, rate), stated, warnings);
    }

    private static Contents contents(IniFile header, Rate rate, Consumer<String> warnings) {
        int channels = (int) header.count(COMMON, "NumberOfChannels", Track.MAX_PER_FILE);
        if (channels == 0) {
            throw header.get(COMMON, "NumberOfChannels").wrong("at least 1");
        }
        IniFile.Entry dataFile = header.get(COMMON, "DataFile");
        Path file =
                beside(dataFile, warnings).orElseThrow(() -> dataFile.wrong("the name of a file in the same folder"));
        boolean vectorized = header.choice(COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED")
                .equals("VECTORIZED");
        if (header.choice(COMMON, "DataFormat", "BINARY", "ASCII").equals("ASCII")) {
            AsciiSamples samples = new AsciiSamples(file, header, channels, vectorized);
            compareLength(header, file, samples.frames(), warnings);
            Timeline timeline = new Timeline(file, rate, samples.frames());
            return new Contents(NAME, file, tracks(header, channels, SampleType.FLOAT32), timeline, samples);
        }
        SampleType type = sampleType(header);
        boolean bigEndian =
                header.choice(BINARY, "UseBigEndianOrder", "NO", "YES").equals("YES");
        long offsetBytes = header.count(BINARY, "DataOffset", MAX_COUNT);
        long bytes = OpenFile.sizeBytes(file) - offsetBytes - header.count(BINARY, "TrailerSize", MAX_COUNT);
        int frameBytes = channels * type.bytes();
        long frames = frames(header, file, bytes, frameBytes, vectorized, warnings);
        List<Placement> placements = IntStream.range(0, channels)
                .mapToObj(i -> vectorized
                        ? Placement.strided(file, type, offsetBytes + i * frames * type.bytes(), type.bytes())
                        : Placement.strided(file, type, offsetBytes + (long) i * type.bytes(), frameBytes))
                .map(place -> place.withBigEndian(bigEndian))
                .toList();
        return new Contents(
                NAME,
                file,
                tracks(header, channels, type),
                new Timeline(file, rate, frames),
                BinaryValues.at(placements));
    }

    private static SampleType sampleType(IniFile header) {
        IniFile.Entry format = header.get(BINARY, "BinaryFormat");
        return switch (format.value().toUpperCase(Locale.ROOT)) {
            case "INT_16" -> SampleType.INT16;
            case "UINT_16" -> SampleType.UINT16;
            case "INT_32" -> SampleType.INT32;
            case "IEEE_FLOAT_32" -> SampleType.FLOAT32;
            default -> throw format.wrong("INT_16, UINT_16, INT_32 or IEEE_FLOAT_32");
        };
    }

    private static long frames(
            IniFile header, Path file, long bytes, int frameBytes, boolean vectorized, Consumer<String> warnings) {
        long declared = header.count(COMMON, "DataPoints", MAX_COUNT);
        boolean asDeclared = declared == 0 ? bytes % frameBytes == 0 : declared * frameBytes == bytes;
        // Where one channel ends and the next begins would be a guess.
        Refusal.unless(
                asDeclared || !vectorized,
                file + ": holds one channel after another, and its size does not fit its header; copy it again.");
        long frames = Placement.wholeFrames(file, bytes, frameBytes, warnings);
        compareLength(header, file, frames, warnings);
        return frames;
    }

    private static void compareLength(IniFile header, Path file, long frames, Consumer<String> warnings) {
        long declared = header.count(COMMON, "DataPoints", MAX_COUNT);
        if (declared > 0 && declared != frames) {
            warnings.accept(file + ": holds " + frames + " samples a channel, not the " + declared + " of its header.");
        }
    }

    /** The format takes a resolution that is left out as 1, and a unit as microvolts. */
    private static List<Track> tracks(IniFile header, int channels, SampleType type) {
        List<Track> tracks = new ArrayList<>();
        for (int i = 1; i <= channels; i++) {
            IniFile.Entry channel = header.get("Channel Infos", "Ch" + i);
            double resolution = channel.field(2).isEmpty() ? 1 : Decimals.parse(channel.field(2));
            if (Double.isNaN(resolution) || channel.field(3).matches("\\d+")) {
                throw channel.wrong("a name, a reference, a resolution with a decimal point, and a unit");
            }
            String unit = channel.field(3).isEmpty() ? "µV" : channel.field(3);
            tracks.add(new Track(channel.field(0), unit, type.scale(resolution, 0)));
        }
        return tracks;
    }

    /** People rename the three files and leave the names inside, so the header's own stem is tried next. */
    private static Optional<Path> beside(IniFile.Entry entry, Consumer<String> warnings) {
        String stem = RecordingFiles.stem(entry.file());
        String value = Printable.text(entry.value());
        String name = value.substring(Math.max(value.lastIndexOf('/'), value.lastIndexOf('\\')) + 1)
                .replace("$b", stem);
        Optional<Path> named = existing(entry.file(), name);
        if (named.isPresent() || !name.contains(".")) {
            return named;
        }
        Optional<Path> renamed = existing(entry.file(), stem + name.substring(name.lastIndexOf('.')));
        renamed.ifPresent(file -> warnings.accept(
                entry.file() + ": names " + Printable.quoted(name) + ", which is not there, so " + file + " is read."));
        return renamed;
    }

    private static Optional<Path> existing(Path header, String name) {
        try {
            return Optional.of(header.resolveSibling(name)).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
