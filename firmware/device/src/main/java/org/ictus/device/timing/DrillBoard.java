package org.ictus.device.timing;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.ictus.core.signal.Converter;
import org.ictus.device.profile.Hardware;
import org.ictus.device.profile.Profile;
import org.ictus.device.units.Units;
import org.ictus.hal.Adc;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameTime;
import org.ictus.hal.Pins;
import org.ictus.hal.Storage;
import org.ictus.hal.linux.LinuxPorts;
import org.ictus.hal.linux.RealTime;
import org.ictus.hal.sim.IdealAdc;
import org.ictus.hal.sim.SignalSource;

/** This machine's real clock, scheduler and disk, with an ideal converter and a line that leads only to a stopwatch. */
public final class DrillBoard implements Board {
    /** For a profile that describes no board; what the profiles of real rigs ask for. */
    private static final Hardware.Timing USUAL_TIMING = new Hardware.Timing(80, -1, -1, true);

    private final Profile profile;
    private final Hardware.Timing timing;
    private final Clock clock;
    private final Storage storage;
    private final LongPredicate rhythmInSecond;
    private final Consumer<String> warnings;
    private final Stopwatch stopwatch;
    private final Pins pins;

    /**
     * Locks the process's memory if the profile asks for that.
     *
     * @param rhythmInSecond the seconds in which the signal is to look like a seizure
     * @param warnings hears of what the kernel denied, on any thread
     */
    public DrillBoard(Profile rig, Storage storage, LongPredicate rhythmInSecond, Consumer<String> warnings) {
        this.profile = Drill.allowedOn(rig);
        this.timing = rig.hardware().map(Hardware::timing).orElse(USUAL_TIMING);
        this.clock = new LinuxPorts().clock();
        this.storage = storage;
        this.rhythmInSecond = rhythmInSecond;
        this.warnings = warnings;
        this.stopwatch = new Stopwatch(clock, rig.converter().rateHz());
        this.pins = new Pins(stopwatch::set, Pins.UNCONNECTED.second(), Pins.UNCONNECTED.stop());
        if (timing.lockMemory()) {
            RealTime.lockMemory().forEach(warnings);
        }
    }

    /** The rig's profile, with the drill's limits in place of its own. */
    public Profile profile() {
        return profile;
    }

    public Stopwatch stopwatch() {
        return stopwatch;
    }

    /** Runs the bare loop on the calling thread, at the loop's own beat and priority. */
    public Delays floor(long lengthNanos) {
        enterControlThread();
        return WakeUpLatency.measure(
                clock,
                FrameTime.nanosAfter(profile.blockFrames(), profile.converter().rateHz()),
                lengthNanos);
    }

    @Override
    public String name() {
        return "simulated, with a test signal";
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
        Converter converter = profile.converter();
        SignalSource signal = new DrillSignal(inputs.size(), converter.rateHz(), rhythmInSecond);
        return stopwatch.watch(
                new IdealAdc(signal, clock, converter.rateHz(), converter.bits(), Units.microvoltsPerCount(converter)));
    }

    @Override
    public void enterControlThread() {
        RealTime.enter(timing.priority(), timing.controlCpu()).forEach(warnings);
    }
}
