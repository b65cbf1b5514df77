package org.ictus.host.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.device.board.Emulation;
import org.ictus.device.board.Rig;
import org.ictus.device.profile.Hardware;
import org.ictus.hal.Clock;
import org.ictus.hal.emulator.EmulatedPorts;
import org.ictus.hal.emulator.Flaws;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingSource;
import org.ictus.host.recording.Signal;
import org.ictus.host.recording.VoltUnit;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** A profile's rig with its chip emulated beneath the real driver, on the virtual animal or a recording. */
public final class EmulatedCage implements Panel {
    private final EmulatedPorts ports;
    private final VirtualStimulator stimulator;
    private final Rig rig;

    private EmulatedCage(
            Hardware hardware, Clock clock, VirtualStimulator stimulator, SampleAndHold signal, String name) {
        this.ports = Emulation.of(hardware, clock, signal, Flaws.NONE);
        this.stimulator = stimulator;
        hardware.lines().first().ifPresent(gpio -> ports.watch(gpio, stimulator::set));
        hardware.lines().second().ifPresent(gpio -> ports.watch(gpio, stimulator::set));
        this.rig = Rig.emulated(hardware, ports, name);
    }

    public static EmulatedCage withAnimal(Hardware hardware, Clock clock, VirtualBoard.Subject subject) {
        int rateHz = hardware.sampling().rateHz();
        VirtualStimulator stimulator = new VirtualStimulator(clock);
        SignalSource animal = new AnimalSource(subject, hardware.names(), rateHz, stimulator, clock);
        int[] columns = IntStream.range(0, animal.channels()).toArray();
        return new EmulatedCage(
                hardware, clock, stimulator, new SampleAndHold(animal, rateHz, columns), "a synthetic animal");
    }

    /** Each of the rig's channels gets the recording's signal of the same name, if there is one. */
    public static EmulatedCage withRecording(
            Hardware hardware, Clock clock, Recording recording, @Nullable VoltUnit assumedUnit) {
        List<String> wired = hardware.names().stream()
                .filter(name -> recording.signals().stream().map(Signal::name).anyMatch(name::equalsIgnoreCase))
                .toList();
        Refusal.unless(
                !wired.isEmpty(),
                recording.path() + ": has none of the rig's channels (" + Printable.list(hardware.names())
                        + "); list its own under names in the profile's [converter].");
        int rateHz = hardware.sampling().rateHz();
        SignalSource source = RecordingSource.open(recording, wired, rateHz, assumedUnit);
        int[] columns = hardware.names().stream().mapToInt(wired::indexOf).toArray();
        return new EmulatedCage(
                hardware,
                clock,
                new VirtualStimulator(clock),
                new SampleAndHold(source, rateHz, columns),
                "a recording");
    }

    public Rig rig() {
        return rig;
    }

    @Override
    public void follow(JsonNode record) {
        stimulator.follow(record);
    }

    @Override
    public void pressStop(boolean pressed) {
        rig.hardware().lines().stop().ifPresent(gpio -> ports.drive(gpio, pressed));
    }
}
