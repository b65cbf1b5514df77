package org.ictus.host.animal;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.hal.sim.SignalSource;

/**
 * The synthetic EEG of an epileptic rat that responds to stimulation; docs/virtual-animal.md says what is in it.
 *
 * <p>The same settings, rate and stimulation give the same bits on any machine. Reading allocates nothing but one
 * {@link Seizure} for each seizure. Use an animal from one thread.
 */
public final class VirtualAnimal implements SignalSource {
    private final int channels;
    private final int rateHz;
    private final long lengthFrames;
    private final SleepCycle sleep;
    private final SeizureCourse course;
    private final Background background;
    private final PreictalSigns signs;
    private final SeizureFocus focus;
    private final Artefacts artefacts;
    private final Electrodes electrodes;
    private long frame;
    private boolean lineOn;
    private boolean pulsedSinceLastFrame;

    /** An animal that ends after {@code lengthFrames}, or never if that is {@link Long#MAX_VALUE}. */
    public VirtualAnimal(AnimalSettings settings, int rateHz, long lengthFrames) {
        Refusal.unlessWithin("The animal's rate in Hz", rateHz, 200, 12_000);
        if (lengthFrames < 0) {
            throw new Refusal("The animal's length is " + lengthFrames + " frames but must not be negative.");
        }
        this.channels = settings.channels();
        this.rateHz = rateHz;
        this.lengthFrames = lengthFrames;
        sleep = new SleepCycle(settings);
        course = new SeizureCourse(settings);
        background = new Background(settings, sleep, rateHz);
        signs = new PreictalSigns(settings, course, rateHz);
        focus = new SeizureFocus(settings, sleep, course, rateHz);
        artefacts = new Artefacts(settings, sleep, rateHz);
        electrodes = new Electrodes(settings);
    }

    /** EEG1, EEG2 and so on. */
    public List<String> channelNames() {
        return IntStream.rangeClosed(1, channels).mapToObj(n -> "EEG" + n).toList();
    }

    /** The channel, from 0, where this subject's seizures start. */
    public int focusChannel() {
        return focus.channel();
    }

    /** Adds a listener that is called, inside {@link #read}, when a seizure ends or the signal ends during one. */
    public void onSeizure(Consumer<Seizure> listener) {
        course.onSeizure(listener);
    }

    /** An edge of the stimulator's line. It acts on the next frame read, even if the line is off again by then. */
    public void stimulate(boolean on) {
        lineOn = on;
        pulsedSinceLastFrame |= on;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public long nextFrame() {
        return frame < lengthFrames ? frame : END;
    }

    @Override
    public int read(double[] microvolts, int maxFrames) {
        int frames = (int) Math.min(maxFrames, lengthFrames - frame);
        for (int i = 0; i < frames; i++) {
            writeFrame(microvolts, i * channels);
        }
        if (frame == lengthFrames) {
            course.reportUpTo((double) lengthFrames / rateHz);
        }
        return frames;
    }

    private void writeFrame(double[] microvolts, int offset) {
        double seconds = (double) frame++ / rateHz;
        boolean stimulated = lineOn || pulsedSinceLastFrame;
        pulsedSinceLastFrame = false;
        sleep.advanceTo(seconds);
        course.advanceTo(seconds, stimulated);
        background.advanceTo(seconds);
        signs.advanceTo(seconds);
        focus.advanceTo(seconds);
        artefacts.advanceTo(seconds, stimulated);
        electrodes.advanceTo(seconds);
        double backgroundGain = course.backgroundGain();
        for (int channel = 0; channel < channels; channel++) {
            double brain = backgroundGain * signs.microvolts(channel, background.nextMicrovolts(channel))
                    + focus.microvolts(channel);
            microvolts[offset + channel] = electrodes.microvolts(channel, brain, artefacts.microvolts(channel));
        }
    }
}
