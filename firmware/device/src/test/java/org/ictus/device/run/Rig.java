package org.ictus.device.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.ictus.core.safety.Limits;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.JournalSettings;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.profile.ProlongedSeizure;
import org.ictus.device.therapy.TherapyFile;

/** A device on a bench that behaves, for tests that tell one story each. */
final class Rig {
    /** Three biphasic pulses, 10 ms apart. */
    static final String PULSES = """
            mode = "closed-loop"
            output = { kind = "pulses" }
            stimulus = { current_ua = 100, pulse_width_us = 100, interphase_us = 20, rate_hz = 100, pulses = 3 }
            timing = { refractory_s = 0 }
            """;

    private static final Limits EXAMPLE = Profiles.load("12bit-200hz").limits();

    /** "A+" is the first line rising and "B-" the second falling, with the true time in µs. */
    final List<String> edges = new ArrayList<>();

    final List<ObjectNode> confirmed = new ArrayList<>();
    final boolean[] high = new boolean[2];
    final Bench bench;

    int trainsPerHour = 60;
    int trainsPerDay = 600;
    int restSeconds = 1;
    Limits.Light light = EXAMPLE.light().orElseThrow();
    ProlongedSeizure prolongedSeizure = ProlongedSeizure.DEFAULT;
    int blockFrames = 1;
    long memoryBytes = 1_000_000;
    boolean resumeArmed;
    JournalSettings journal = new JournalSettings(1 << 30, 2, 1, false);
    Device device;

    Rig() {
        this(1);
    }

    /** The seed decides how a power cut tears the disk. */
    Rig(int seed) {
        bench = new Bench(new Random(new SplittableRandom(seed).nextLong()), (line, level, nanos) -> {
            if (level != high[line]) {
                edges.add((line == 0 ? "A" : "B") + (level ? "+" : "-") + nanos / 1000);
            }
            high[line] = level;
        });
    }

    Profile profile() {

        Limits limits = new Limits(
                EXAMPLE.outputs(),
                trainsPerHour,
                trainsPerDay,
                1_000_000L * restSeconds,
                5000,
                EXAMPLE.current(),
                Optional.of(light));
        return new Profile(
                "bench",
                Bench.CONVERTER,
                1,
                blockFrames,
                List.of(),
                limits,
                resumeArmed,
                journal,
                memoryBytes,
                Optional.empty(),
                prolongedSeizure);
    }

    Program program(String therapy) {
        return Program.of(Bench.IMAGE, TherapyFile.parse("test", therapy), profile());
    }

    Rig boot(String therapy) throws IOException {
        device = new Device("bench", bench, profile(), confirmed::add);
        device.run(device.prepare(program(therapy)));
        return this;
    }

    Rig arm() {
        device.loop().requestArm();
        return this;
    }

    Rig run(Bench.Signal signal, double seconds) {
        bench.signal = signal;
        for (long end = bench.trueNanos() + (long) (seconds * Bench.SECOND); bench.trueNanos() < end; ) {
            device.loop().step();
            device.journal().drain();
        }
        return this;
    }

    /** Ten seconds, with a seizure from the second to the fourth. The alarm comes at 2.5 s. */
    Rig episode() {
        return run(Bench.Signal.QUIET, 2).run(Bench.Signal.SEIZURE, 2).run(Bench.Signal.QUIET, 6);
    }

    void shutDown() throws IOException {
        device.loop().finish();
        device.journal().close();
        bench.powerOff(Bench.SECOND);
    }

    /** One field of each confirmed record of a kind. */
    List<String> recorded(Kind kind, String field) {
        return confirmed.stream()
                .filter(kind::is)
                .map(record -> record.path(field).asText())
                .toList();
    }
}
