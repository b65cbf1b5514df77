package org.ictus.host.recording.stored;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ictus.core.Refusal;
import org.ictus.host.recording.FileWindow;
import org.ictus.host.recording.OpenFile;

/** Decodes samples where {@link Placement}s say, in memory that does not depend on a file's length. */
public final class BinaryValues implements Values {
    private static final int OWN_WINDOW_BYTES = 1 << 14;
    private static final int MAX_SHARED_WINDOW_BYTES = 1 << 23;

    /** More than any caller takes of one column before it turns to the next. */
    private static final int SHARED_WINDOW_SAMPLES = 8192;

    private final Map<Path, OpenFile> files = new HashMap<>();
    private final List<Placement> placements;
    private final FileWindow[] windows;

    /** Tracks that move through one file at one pace. */
    private record WindowKey(Path file, long runSamples) {}

    private BinaryValues(List<Placement> placements) {
        this.placements = placements;
        this.windows = new FileWindow[placements.size()];
        Map<WindowKey, FileWindow> shared = new HashMap<>();
        try {
            for (int i = 0; i < windows.length; i++) {
                Placement place = placements.get(i);
                OpenFile file = files.computeIfAbsent(place.file(), OpenFile::new);
                windows[i] = place.mingled()
                        ? shared.computeIfAbsent(
                                new WindowKey(place.file(), place.runSamples()), unused -> sharedWindow(file, place))
                        : new FileWindow(file, file.sizeBytes(), OWN_WINDOW_BYTES);
            }
        } catch (Refusal e) {
            close();
            throw e;
        }
    }

    /** {@code placements} has one entry for each track of the recording. */
    public static Opener at(List<Placement> placements) {
        return tracks ->
                new BinaryValues(Arrays.stream(tracks).mapToObj(placements::get).toList());
    }

    @Override
    public void read(int column, long first, double[] values, int offset, int stride, int count) {
        Placement place = placements.get(column);
        FileWindow window = windows[column];
        byte[] bytes = window.bytes();
        SampleType type = place.type();
        int fitting = (bytes.length - type.bytes()) / place.strideBytes() + 1;
        int done = 0;
        while (done < count) {
            long inRun = place.runSamples() - (first + done) % place.runSamples();
            int run = (int) Math.min(Math.min(count - done, fitting), inRun);
            int from = window.load(place.position(first + done), (run - 1) * place.strideBytes() + type.bytes());
            for (int i = 0, to = offset + done * stride; i < run; i++, to += stride) {
                double value = type.decode(bytes, from + i * place.strideBytes(), place.bigEndian());
                values[to] = place.bit() < 0 ? value : ((int) value >> place.bit()) & 1;
            }
            done += run;
        }
    }

    @Override
    public void close() {
        files.values().forEach(OpenFile::close);
    }

    private static FileWindow sharedWindow(OpenFile file, Placement place) {
        long bytes = place.position(SHARED_WINDOW_SAMPLES) - place.offsetBytes();
        return new FileWindow(file, file.sizeBytes(), (int) Math.min(bytes, MAX_SHARED_WINDOW_BYTES));
    }
}
