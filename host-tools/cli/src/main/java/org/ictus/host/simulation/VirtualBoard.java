package org.ictus.host.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.ictus.core.signal.Converter;
import org.ictus.device.units.Units;
import org.ictus.hal.Adc;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.Pins;
import org.ictus.hal.Storage;
import org.ictus.hal.sim.IdealAdc;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Seizure;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingSource;
import org.ictus.host.recording.VoltUnit;
import org.jspecify.annotations.Nullable;

/**
 * A simulated board: an ideal converter on a virtual animal or a recording, and a stop button that software presses.
 */
public final class VirtualBoard implements Board, Panel {
    private final Clock clock;
    private final Storage storage;
    private final Converter converter;
    private final VirtualStimulator stimulator;
    private final Pins pins;
    private final BiFunction<List<String>, VirtualStimulator, SignalSource> sources;
    private final String name;
    private volatile boolean stopPressed;

    /**
     * The animal on a board.
     *
     * @param seconds how long it gives a signal; {@link Long#MAX_VALUE} for ever
     * @param seizures hears each true seizure as it ends, on the control thread
     */
    public record Subject(AnimalSettings settings, long seconds, Consumer<Seizure> seizures) {}

    private VirtualBoard(
            String name,
            Clock clock,
            Storage storage,
            Converter converter,
            BiFunction<List<String>, VirtualStimulator, SignalSource> sources) {
        this.name = name;
        this.clock = clock;
        this.storage = storage;
        this.converter = converter;
        this.sources = sources;
        this.stimulator = new VirtualStimulator(clock);
        this.pins = new Pins(stimulator::set, stimulator::set, () -> stopPressed);
    }

    public static VirtualBoard withAnimal(Clock clock, Storage storage, Converter converter, Subject subject) {
        return new VirtualBoard(
                "simulated, with a synthetic animal",
                clock,
                storage,
                converter,
                (inputs, stimulator) -> new AnimalSource(subject, inputs, converter.rateHz(), stimulator, clock));
    }

    /** A recording cannot respond, so the lines lead nowhere. */
    public static VirtualBoard withRecording(
            Clock clock, Storage storage, Converter converter, Recording recording, @Nullable VoltUnit assumedUnit) {
        return new VirtualBoard(
                "simulated, with a recording",
                clock,
                storage,
                converter,
                (inputs, unused) -> RecordingSource.open(recording, inputs, converter.rateHz(), assumedUnit));
    }

    @Override
    public void follow(JsonNode record) {
        stimulator.follow(record);
    }

    @Override
    public void pressStop(boolean pressed) {
        stopPressed = pressed;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public Pins pins() {
        return pins;
    }

    @Override
    public Storage storage() {
        return storage;
    }

    @Override
    public Adc openAdc(List<String> inputs) {
        return new IdealAdc(
                sources.apply(inputs, stimulator),
                clock,
                converter.rateHz(),
                converter.bits(),
                Units.microvoltsPerCount(converter));
    }
}
