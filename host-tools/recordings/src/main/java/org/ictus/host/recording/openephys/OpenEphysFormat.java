package org.ictus.host.recording.openephys;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.device.file.TextFile;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.Format;
import org.ictus.host.recording.OpenFile;
import org.ictus.host.recording.Rate;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.Stated;
import org.ictus.host.recording.stored.BinaryValues;
import org.ictus.host.recording.stored.Contents;
import org.ictus.host.recording.stored.Placement;
import org.ictus.host.recording.stored.SampleCounter;
import org.ictus.host.recording.stored.SampleType;
import org.ictus.host.recording.stored.Timeline;
import org.ictus.host.recording.stored.Track;
import org.ictus.host.text.Printable;

/** The binary format of the Open Ephys GUI, from version 0.4: structure.oebin, and a continuous.dat for each stream. */
public final class OpenEphysFormat implements Format {
    private static final String SAMPLES = "continuous.dat";
    private static final int MAX_HEADER_BYTES = 1 << 24;

    /** Version 0.6 leaves units blank, and the format then has volts for these and microvolts for electrodes. */
    private static final Pattern BOARD_INPUT = Pattern.compile("(.*[_ -])?(ADC|AUX) ?\\d+|.*SYNC");

    private static final Pattern ELECTRODE = Pattern.compile("(.*[_ -])?(CH|AP|LFP) ?\\d+");

    @Override
    public List<String> endings() {
        return List.of(".oebin");
    }

    @Override
    public Optional<Path> headerOf(Path file) {
        return Optional.of(file.resolveSibling("../../structure.oebin").normalize())
                .filter(header -> file.endsWith(SAMPLES) && Files.exists(header));
    }

    @Override
    public Recording open(Path given, Stated stated, Consumer<String> warnings) {
        Path path = headerOf(given).orElse(given);
        JsonNode root = readJson(path);
        JsonNode stream = choose(path, given, root, stated.part());
        Path folder = folder(path, "continuous", stream);
        Path samples = folder.resolve(SAMPLES);
        List<Track> tracks = tracks(path, stream);
        Rate rate =
                stated.rate(path, OptionalDouble.of(stream.path("sample_rate").asDouble()), warnings);
        long frames = Placement.wholeFrames(samples, OpenFile.sizeBytes(samples), 2L * tracks.size(), warnings);
        Timeline timeline = new Timeline(samples, rate, frames);
        Supplier<List<Annotation>> annotations = List::of;
        List<Path> eventFolders = eventFolders(path, root, stream);
        Optional<NpyFile> found = NpyFile.sampleNumbers(folder);
        if (found.isPresent()) {
            try (NpyFile numbers = found.get()) {
                new SampleCounter(samples, numbers::integer, 1, Long.SIZE)
                        .markGaps(timeline, Math.min(frames, numbers.length()), warnings);
                long firstSample = numbers.integer(0);
                annotations = () -> OpenEphysEvents.read(eventFolders, firstSample, rate.hertz());
            }
        } else if (eventFolders.stream().anyMatch(Files::exists)) {
            warnings.accept(samples + ": has no sample numbers beside it, so its events cannot be placed.");
        }
        List<Placement> placements = IntStream.range(0, tracks.size())
                .mapToObj(i -> Placement.interleaved(samples, SampleType.INT16, i, tracks.size()))
                .toList();
        return new Contents("Open Ephys binary", samples, tracks, timeline, BinaryValues.at(placements))
                .open(path, Optional.empty(), annotations, stated, warnings);
    }

    private static JsonNode readJson(Path path) {
        try {
            return new ObjectMapper().readTree(TextFile.read(path, "an Open Ephys header", MAX_HEADER_BYTES));
        } catch (JsonProcessingException e) {
            String place =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new Refusal(path + place + ": is not the JSON that Open Ephys writes; copy the file again.", e);
        }
    }

    /** Streams have clocks of their own, so one is read at a time. */
    private static JsonNode choose(Path path, Path given, JsonNode root, List<String> wanted) {
        List<JsonNode> present = root.path("continuous")
                .valueStream()
                .filter(stream ->
                        Files.exists(folder(path, "continuous", stream).resolve(SAMPLES)))
                .toList();
        Refusal.unless(
                !present.isEmpty(),
                path + ": none of its streams has a " + SAMPLES + "; keep the folder 'continuous' beside it.");
        List<JsonNode> chosen = present.stream()
                .filter(stream -> given.equals(path)
                        ? wanted.isEmpty()
                                || wanted.contains(name(stream))
                                || wanted.contains(stream.path("stream_name").asText())
                        : given.toAbsolutePath().normalize().endsWith(Path.of(name(stream), SAMPLES)))
                .toList();
        Refusal.unless(
                chosen.size() == 1,
                path + ": has the streams "
                        + Printable.list(
                                present.stream().map(OpenEphysFormat::name).toList()) + "; choose one with --stream.");
        return chosen.get(0);
    }

    private static List<Track> tracks(Path path, JsonNode stream) {
        JsonNode channels = stream.path("channels");
        int count = stream.path("num_channels").asInt();
        Refusal.unless(
                count >= 1 && count <= Track.MAX_PER_FILE && count == channels.size(),
                path + ": stream " + name(stream) + " has num_channels " + count + " and lists " + channels.size()
                        + ", but the two must agree, from 1 to " + Track.MAX_PER_FILE + "; copy the file again.");
        return channels.valueStream().map(OpenEphysFormat::track).toList();
    }

    private static Track track(JsonNode channel) {
        String name = channel.path("channel_name").asText();
        boolean boardInput = BOARD_INPUT.matcher(name).matches();
        String unit = channel.path("units").asText();
        if (unit.isBlank()) {
            unit = boardInput ? "V" : ELECTRODE.matcher(name).matches() ? "uV" : "";
        }
        return new Track(
                name, unit, SampleType.INT16.scale(channel.path("bit_volts").asDouble(), 0), 1, boardInput);
    }

    /** Those whose sample numbers are on the clock of {@code stream}. */
    private static List<Path> eventFolders(Path path, JsonNode root, JsonNode stream) {
        return root.path("events")
                .valueStream()
                .filter(events -> events.path("sample_rate").asDouble()
                        == stream.path("sample_rate").asDouble())
                .filter(events -> !events.has("stream_name")
                        || root.path("continuous").size() == 1
                        || events.path("stream_name").equals(stream.path("stream_name")))
                .map(events -> folder(path, "events", events))
                .distinct()
                .toList();
    }

    private static Path folder(Path path, String parent, JsonNode entry) {
        try {
            Refusal.unless(
                    !("/" + name(entry) + "/").contains("/../"),
                    path + ": names a folder outside its recording; copy the file again.");
            return path.resolveSibling(parent).resolve(name(entry));
        } catch (InvalidPathException e) {
            throw new Refusal(path + ": names a folder that this system cannot spell; rename it there and on disk.", e);
        }
    }

    private static String name(JsonNode entry) {
        return Printable.text(entry.path("folder_name").asText())
                .replace('\\', '/')
                .replaceAll("^/+|/$", "");
    }
}
