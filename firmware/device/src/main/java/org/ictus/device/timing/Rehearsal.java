package org.ictus.device.timing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.fixed.Log2;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.safety.Limits;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.JournalSettings;
import org.ictus.device.profile.Profile;
import org.ictus.device.run.Device;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.Adc;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameTime;
import org.ictus.hal.Pins;
import org.ictus.hal.Storage;
import org.ictus.hal.sim.IdealAdc;
import org.ictus.hal.sim.SimulatedClock;

/**
 * Plays a seizure through the control loop before the real one starts, in simulated time, with no line and no disk.
 * Otherwise the first seizure of the night would wait while Java loads and links the code that treats it.
 */
public final class Rehearsal {
    private static final int RATE_HZ = 200;
    private static final int SECONDS = 4;
    /** Line length lies an octave below this in the drill's noise, and an octave above it in its rhythm. */
    private static final int BASELINE_LEVEL = 15 * Log2.OCTAVE;

    private static boolean done;

    private Rehearsal() {}

    /** Does nothing after the first call in a process. */
    public static synchronized void once() {
        if (!done) {
            done = true;
            play(record -> {});
        }
    }

    static void play(Consumer<ObjectNode> records) {
        Converter converter = new Converter(12, RATE_HZ, 1_000_000);
        JournalSettings journal = new JournalSettings(Integer.MAX_VALUE, 1, 1, false);
        Profile profile = Drill.allowedOn(new Profile(
                "rehearsal",
                converter,
                1,
                1,
                List.of(),
                Limits.NO_STIMULATOR,
                false,
                journal,
                Integer.MAX_VALUE,
                Optional.empty()));
        Clock clock = new SimulatedClock();
        try {
            Device device = new Device("rehearsal", new UnwiredBoard(clock, new DiscardingStorage()), profile, records);
            device.run(device.prepare(
                    Program.of(image(converter), TherapyFile.parse("the drill", Drill.AT_ALARMS), profile)));
            device.loop().requestArm();
            while (clock.nowNanos() < SECONDS * FrameTime.NANOS_PER_SECOND) {
                device.loop().step();
                device.journal().drain();
            }
            device.loop().requestStop();
            device.loop().step();
            device.journal().drain();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ImageFile image(Converter converter) {
        SignalSpec signal =
                new SignalSpec(converter, List.of("E"), List.of(Derivation.referential(0)), List.of(), List.of());
        WindowSpec windows =
                new WindowSpec(converter.rateHz() / 4, 1, 0, List.of(new Measure(Feature.LINE_LENGTH, Filter.NONE)));
        Rule rule = new Rule(
                List.of(new Rule.Term(new Statistic(0, 0, 1, BASELINE_LEVEL, 0), 1 << Rule.WEIGHT_FRACTION_BITS)));
        DetectorSpec detector = new DetectorSpec(List.of(rule), new DecisionSpec(0, 1, 1, 1, 0, 1, 0));
        Provenance provenance = new Provenance(
                "rehearsal", "line-length", 0, 1000, 0, List.of(), new Provenance.Validation(0, 0, 0, 0, 0));
        return ImageFile.of(new Image(new PipelineSpec(new FrontEndSpec(signal, windows), detector), provenance));
    }

    private record UnwiredBoard(Clock clock, Storage storage) implements Board {
        @Override
        public String name() {
            return "a rehearsal";
        }

        @Override
        public Pins pins() {
            return Pins.UNCONNECTED;
        }

        @Override
        public Adc openAdc(List<String> inputs) {
            return new IdealAdc(new DrillSignal(1, RATE_HZ, second -> second == 1), clock, RATE_HZ, 12, 1);
        }
    }

    private static final class DiscardingStorage implements Storage {
        @Override
        public List<String> list(String prefix) {
            return List.of();
        }

        @Override
        public long size(String name) {
            return 0;
        }

        @Override
        public byte[] read(String name) {
            return new byte[0];
        }

        @Override
        public byte[] read(String name, long offset, int most) {
            return new byte[0];
        }

        @Override
        public void append(String name, byte[] bytes) {}

        @Override
        public void sync(String name) {}

        @Override
        public void delete(String name) {}

        @Override
        public long freeBytes() {
            return Long.MAX_VALUE;
        }
    }
}
