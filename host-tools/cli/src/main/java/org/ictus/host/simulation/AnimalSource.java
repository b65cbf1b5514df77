package org.ictus.host.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameTime;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.VirtualAnimal;

/** A virtual animal between a stimulator and a converter, with an electrode for each input that an image needs. */
final class AnimalSource implements SignalSource {
    private static final Pattern OWN_NAME = Pattern.compile("EEG([1-9]\\d?|1[01]\\d|12[0-8])");
    private static final int CHUNK_FRAMES = 256;

    private final VirtualAnimal animal;
    private final VirtualStimulator stimulator;
    private final Clock clock;
    private final int rateHz;
    private final int[] electrodeOfInput;
    private final double[] chunk;
    private boolean started;
    private long originNanos;

    /**
     * Inputs named as the animal names its channels get those channels; any others are wired in order, to an animal
     * with that many.
     */
    AnimalSource(
            VirtualBoard.Subject subject, List<String> inputs, int rateHz, VirtualStimulator stimulator, Clock clock) {
        boolean ownNames = inputs.stream().allMatch(OWN_NAME.asMatchPredicate());
        this.electrodeOfInput = IntStream.range(0, inputs.size())
                .map(input -> ownNames ? Integer.parseInt(inputs.get(input).substring("EEG".length())) - 1 : input)
                .toArray();
        int needed = Arrays.stream(electrodeOfInput).max().orElseThrow() + 1;
        AnimalSettings settings = subject.settings();
        long frames = subject.seconds() == Long.MAX_VALUE ? Long.MAX_VALUE : subject.seconds() * rateHz;
        int channels = ownNames ? Math.max(needed, settings.channels()) : needed;
        this.animal = new VirtualAnimal(settings.withChannels(channels), rateHz, frames);
        this.stimulator = stimulator;
        this.clock = clock;
        this.rateHz = rateHz;
        this.chunk = new double[CHUNK_FRAMES * channels];
        animal.onSeizure(subject.seizures());
    }

    @Override
    public int channels() {
        return electrodeOfInput.length;
    }

    /** The converter's first question is when the animal's time begins. */
    @Override
    public long nextFrame() {
        if (!started) {
            started = true;
            originNanos = clock.nowNanos();
        }
        return animal.nextFrame();
    }

    @Override
    public int read(double[] microvolts, int maxFrames) {
        boolean idle = stimulator.idle();
        long frame = animal.nextFrame();
        if (!idle && stimulator.during(nanosAt(frame), nanosAt(frame + 1))) {
            animal.stimulate(true);
            animal.stimulate(false);
        }
        int frames = animal.read(chunk, idle ? Math.min(maxFrames, CHUNK_FRAMES) : 1);
        for (int i = 0; i < frames; i++) {
            for (int input = 0; input < channels(); input++) {
                microvolts[i * channels() + input] = chunk[i * animal.channels() + electrodeOfInput[input]];
            }
        }
        return frames;
    }

    private long nanosAt(long frames) {
        return originNanos + FrameTime.nanosAfter(frames, rateHz);
    }
}
