package org.ictus.host.recording.raw;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Format;
import org.ictus.host.recording.OpenFile;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.Stated;
import org.ictus.host.recording.stored.BinaryValues;
import org.ictus.host.recording.stored.Contents;
import org.ictus.host.recording.stored.Placement;
import org.ictus.host.recording.stored.SampleType;
import org.ictus.host.recording.stored.Scale;
import org.ictus.host.recording.stored.Timeline;
import org.ictus.host.recording.stored.Track;

/** A file of nothing but interleaved samples, of which the user must say everything. */
public final class RawFormat implements Format {
    private static final Pattern TYPE = Pattern.compile("(u?int16|int32|float32)(-?[bl]e)?");

    /** Offset binary, as converters with one supply give it. */
    private static final int UNSIGNED_ZERO = 32_768;

    @Override
    public List<String> endings() {
        return List.of(".dat", ".bin", ".raw", ".i16", ".int16", ".pcm", ".lfp");
    }

    @Override
    public boolean endingIsProof() {
        return false;
    }

    @Override
    public Recording open(Path file, Stated stated, Consumer<String> warnings) {
        Stated.Raw raw = stated.raw();
        long bytes = OpenFile.sizeBytes(file) - raw.headerBytes();
        requireAll(file, stated);
        Matcher spelt = TYPE.matcher(raw.sampleType().toLowerCase(Locale.ROOT));
        Refusal.unless(
                spelt.matches(),
                "--sample-type must be int16, uint16, int32 or float32, with -be after it for big-endian.");
        SampleType type = SampleType.valueOf(spelt.group(1).toUpperCase(Locale.ROOT));
        int channels = raw.channels().orElseThrow();
        Refusal.unlessWithin("--channel-count", channels, 1, Track.MAX_PER_FILE);
        int frameBytes = channels * type.bytes();
        if (bytes > 0 && bytes % frameBytes != 0) {
            warnings.accept(file + ": its last " + bytes % frameBytes + " bytes make no whole frame and are not used;"
                    + " check --channel-count and --header-bytes.");
        }
        double gain = raw.microvoltsPerCount().orElseThrow();
        Scale scale = type.scale(gain, type == SampleType.UINT16 ? -UNSIGNED_ZERO * gain : 0);
        List<Track> tracks = new ArrayList<>();
        List<Placement> placements = new ArrayList<>();
        for (int i = 0; i < channels; i++) {
            tracks.add(new Track(Track.numbered(i), "uV", scale));
            placements.add(Placement.strided(file, type, raw.headerBytes() + (long) i * type.bytes(), frameBytes)
                    .withBigEndian(spelt.group().endsWith("be")));
        }
        Timeline timeline = new Timeline(file, stated.rate(file, OptionalDouble.empty(), warnings), bytes / frameBytes);
        return new Contents("raw " + spelt.group(), file, tracks, timeline, BinaryValues.at(placements))
                .open(file, Optional.empty(), stated, warnings);
    }

    private static void requireAll(Path file, Stated stated) {
        List<String> missing = new ArrayList<>();
        if (stated.rateHz().isEmpty()) {
            missing.add("--sample-rate HZ");
        }
        if (stated.raw().channels().isEmpty()) {
            missing.add("--channel-count N");
        }
        if (stated.raw().microvoltsPerCount().isEmpty()) {
            missing.add("--uv-per-count UV");
        }
        Refusal.unless(
                missing.isEmpty(),
                file + ": raw samples have no header to describe them; give " + String.join(", ", missing)
                        + " (and --sample-type unless they are little-endian int16).");
    }
}
