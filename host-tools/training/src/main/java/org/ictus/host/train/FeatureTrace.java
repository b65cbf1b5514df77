package org.ictus.host.train;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Quality;
import org.ictus.device.units.Units;
import org.ictus.host.label.Events;

/**
 * Every window of one labelled recording, exactly as the core's front end gave it. The signal is read once; all fitting
 * and validation then play these windows into the core's detector or predictor. A level takes two bytes.
 */
public final class FeatureTrace implements FrontEnd.Listener {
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

    private final BitSet detecting = new BitSet();
    private int steps;

    private record Page(long[] frames, char[] levels, byte[] qualities) {}

    public FeatureTrace(int recording, FrontEndSpec spec, Events labels) {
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
    public void stepEnded(long frame, FrontEnd window) {
        add(frame, window, false);
    }

    /** Copies {@code window} as the next step. {@code seizure} is as in {@link Step#seizure}. */
    @SuppressWarnings("EnumOrdinal") // Read back by the same program.
    public void add(long frame, Window window, boolean seizure) {
        detecting.set(steps, seizure);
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

    public Events labels() {
        return labels;
    }

    Units units() {
        return units;
    }

    int steps() {
        return steps;
    }

    Step step(int index) {
        return new Step(index);
    }

    public List<Step> toList() {
        return IntStream.range(0, steps).mapToObj(Step::new).toList();
    }

    /** The first step that ends after {@code seconds}, or {@link #steps()}. */
    int stepAfter(double seconds) {
        int low = 0;
        int high = steps;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (step(middle).seconds() > seconds) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** One window of the trace. */
    public final class Step implements Window {
        private final int index;
        private final Page page;
        private final int firstChannel;

        private Step(int index) {
            this.index = index;
            this.page = pages.get(index >> PAGE_BITS);
            this.firstChannel = index % PAGE_STEPS * channels;
        }

        /** Where it ended. */
        public long frame() {
            return page.frames[index % PAGE_STEPS];
        }

        public double seconds() {
            return units.seconds(frame());
        }

        /** Whether a detector that ran beside the front end had a detection open. The labels may say otherwise. */
        public boolean seizure() {
            return detecting.get(index);
        }

        /** Whether frames were lost just before it. */
        public boolean followsGap() {
            return index > 0 && frame() - step(index - 1).frame() > units.spec().stepFrames();
        }

        int index() {
            return index;
        }

        int recording() {
            return recording;
        }

        @Override
        public int level(int measure, int channel) {
            return page.levels[(firstChannel + channel) * measures + measure];
        }

        @Override
        public Quality quality(int channel) {
            return QUALITIES[page.qualities[firstChannel + channel]];
        }
    }
}
