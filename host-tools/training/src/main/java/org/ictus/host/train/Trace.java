package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Quality;
import org.ictus.device.units.Units;
import org.ictus.host.label.Events;

/**
 * Every window of one labelled recording, exactly as the core's front end gave it. The signal is read once; all fitting
 * and validation then play these windows into the core's detector. A level takes two bytes.
 */
final class Trace implements FrontEnd.Listener {
    private static final int PAGE_BITS = 10;
    private static final int PAGE_STEPS = 1 << PAGE_BITS;
    private static final Quality[] QUALITIES = Quality.values();

    private final int recording;
    private final Units units;
    private final Events labels;
    private final int measures;
    private final int channels;

    /** Pages, so that growing never needs the memory twice. */
    private final List<Page> pages = new ArrayList<>();

    private int steps;

    private record Page(long[] frames, char[] levels, byte[] qualities) {}

    Trace(int recording, FrontEndSpec spec, Events labels) {
        this.recording = recording;
        this.units = new Units(spec);
        this.labels = labels;
        this.measures = spec.windows().measures().size();
        this.channels = spec.signal().channels();
    }

    /** What the trace of {@code seconds} of signal takes. */
    static long memoryBytes(FrontEndSpec spec, double seconds) {
        long channelBytes = (long) Character.BYTES * spec.windows().measures().size() + Byte.BYTES;
        long steps = (long) (seconds / new Units(spec).stepSeconds());
        return steps * (Long.BYTES + spec.signal().channels() * channelBytes);
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // Read back by the same program.
    public void stepEnded(long frame, FrontEnd window) {
        int row = steps % PAGE_STEPS;
        if (row == 0) {
            pages.add(new Page(
                    new long[PAGE_STEPS], new char[PAGE_STEPS * measures * channels], new byte[PAGE_STEPS * channels]));
        }
        Page page = pages.get(steps++ >> PAGE_BITS);
        page.frames[row] = frame;
        for (int channel = 0; channel < channels; channel++) {
            page.qualities[row * channels + channel] =
                    (byte) window.quality(channel).ordinal();
            for (int measure = 0; measure < measures; measure++) {
                page.levels[(row * channels + channel) * measures + measure] = (char) window.level(measure, channel);
            }
        }
    }

    /** Its place among the recordings of the corpus. */
    int recording() {
        return recording;
    }

    Events labels() {
        return labels;
    }

    Units units() {
        return units;
    }

    int steps() {
        return steps;
    }

    /** The frame at which {@code step} ended. */
    long frame(int step) {
        return pages.get(step >> PAGE_BITS).frames[step % PAGE_STEPS];
    }

    double seconds(int step) {
        return units.seconds(frame(step));
    }

    /** The first step that ends after {@code seconds}, or {@link #steps()}. */
    int stepAfter(double seconds) {
        int low = 0;
        int high = steps;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (seconds(middle) > seconds) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    Window window(int step) {
        Page page = pages.get(step >> PAGE_BITS);
        int first = step % PAGE_STEPS * channels;
        return new Window() {
            @Override
            public int level(int measure, int channel) {
                return page.levels[(first + channel) * measures + measure];
            }

            @Override
            public Quality quality(int channel) {
                return QUALITIES[page.qualities[first + channel]];
            }
        };
    }
}
