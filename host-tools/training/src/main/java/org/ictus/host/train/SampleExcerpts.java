package org.ictus.host.train;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ictus.core.pipeline.FrameSink;
import org.ictus.core.signal.BiquadCascade;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalChain;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.train.FeatureTrace.Step;

/** Cuts runs of samples out of one band of one channel, exactly as the core's features are given them. */
record SampleExcerpts(Playback playback, List<Recording> recordings, Filter band, int channel, int lengthSamples) {
    /** One excerpt for each step, ending with it. Before a start or a gap, the first sample stands in. */
    List<int[]> endingAt(List<Step> steps) {
        Map<Integer, Tap> taps = new TreeMap<>();
        for (Step step : steps) {
            taps.computeIfAbsent(step.recording(), unused -> new Tap()).cuts.put(step.frame(), new int[lengthSamples]);
        }
        taps.forEach((recording, tap) -> playback.playStart(recordings.get(recording), tap.cuts.lastKey(), tap));
        return steps.stream()
                .map(step ->
                        Objects.requireNonNull(taps.get(step.recording())).cuts.get(step.frame()))
                .toList();
    }

    private final class Tap implements FrameSink {
        /** By the frame at which each ends. */
        private final NavigableMap<Long, int[]> cuts = new TreeMap<>();

        private final SignalChain chain = new SignalChain(playback.signal());
        private final int channels = playback.signal().channels();
        private final BiquadCascade filter = new BiquadCascade(band.sections(), channels);
        private final int[] ring = new int[lengthSamples];
        private long samples;
        private long frame;

        @Override
        public void process(long firstFrame, int[] counts, int frames) {
            if (frames > 0 && firstFrame != frame) {
                chain.restart();
                filter.restart();
                samples = 0;
                frame = firstFrame;
            }
            for (int done = 0; done < frames; ) {
                Map.Entry<Long, int[]> next = cuts.higherEntry(frame);
                if (next == null) {
                    return;
                }
                int chunk = (int) Math.min(next.getKey() - frame, Math.min(frames - done, SignalChain.MAX_FRAMES));
                keep(chain.process(counts, done, chunk));
                done += chunk;
                frame += chunk;
                if (frame == next.getKey()) {
                    Arrays.setAll(next.getValue(), i -> ring[(int) ((samples + i) % lengthSamples)]);
                }
            }
        }

        private void keep(int frames) {
            filter.process(chain.samples(), 0, frames);
            for (int i = 0; i < frames; i++) {
                int sample = chain.samples()[i * channels + channel];
                if (samples == 0) {
                    Arrays.fill(ring, sample);
                }
                ring[(int) (samples++ % lengthSamples)] = sample;
            }
        }
    }
}
