package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.EdfWriter;

/** Small synthetic recordings for the commands' tests. */
final class Eeg {
    private Eeg() {}

    /** Microvolts at a frame. */
    @FunctionalInterface
    interface Shape {
        double at(int channel, long frame);
    }

    /** Noise at 200 Hz that is the same for a frame however long the recording is. */
    static double noise(int channel, long frame) {
        return 20 * new SplittableRandom(frame * 131 + channel).nextGaussian();
    }

    /** Two noisy channels, with a 9 Hz seizure of 20 s on the second at each onset, and labels beside them. */
    static Path labelled(Path file, int seconds, long seed, int... onsets) {
        write(file, 200, seconds, List.of("left", "right"), withSeizures(seed, onsets));
        List<Event> seizures = Arrays.stream(onsets)
                .mapToObj(onset -> new Event(onset, 20, List.of()))
                .toList();
        EventsFile.write(EventsFile.beside(file), new Events(seizures, seconds, Optional.empty()));
        return file;
    }

    static Shape withSeizures(long seed, int... onsets) {
        return (channel, frame) -> {
            boolean ictal = false;
            for (int onset : onsets) {
                ictal |= frame >= onset * 200L && frame < (onset + 20) * 200L;
            }
            double rhythm = ictal && channel == 1 ? 300 * Math.sin(2 * Math.PI * 9 * frame / 200) : 0;
            return noise(channel, frame + (seed << 32)) + rhythm;
        };
    }

    /** Stored in whole microvolts. */
    static Path write(Path file, int rateHz, int seconds, List<String> names, Shape shape) {
        SignalSource source = new SignalSource() {
            private long frame;

            @Override
            public int channels() {
                return names.size();
            }

            @Override
            public long nextFrame() {
                return frame < (long) rateHz * seconds ? frame : END;
            }

            @Override
            public int read(double[] microvolts, int maxFrames) {
                int frames = (int) Math.min(maxFrames, (long) rateHz * seconds - frame);
                for (int i = 0; i < frames * channels(); i++) {
                    microvolts[i] = shape.at(i % channels(), frame + i / channels());
                }
                frame += frames;
                return frames;
            }
        };
        EdfWriter.write(file, new EdfWriter.Layout(names, rateHz, 1, 16, Optional.empty()), source, List.of());
        return file;
    }
}
