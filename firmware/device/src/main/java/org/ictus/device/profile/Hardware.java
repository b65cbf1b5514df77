package org.ictus.device.profile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.hal.driver.Hookup;
import org.ictus.hal.driver.Sampling;

/**
 * The part of a profile that only a real rig has.
 *
 * @param names one for each of the sampling's inputs, by which an image finds its channels
 * @param watchdog the path of the board's watchdog, if it is to be used
 */
public record Hardware(
        Hookup hookup,
        Sampling sampling,
        List<String> names,
        Lines lines,
        Timing timing,
        Optional<String> watchdog,
        BenchLimits bench) {
    public Hardware {
        names = List.copyOf(names);
    }

    /** The GPIOs of {@link org.ictus.hal.Pins} and of the status light, each where it is wired. */
    public record Lines(OptionalInt first, OptionalInt second, OptionalInt stop, OptionalInt statusLight) {}

    /**
     * How the control thread and the sampler are kept on time.
     *
     * @param priority of the control thread under SCHED_FIFO, or 0 for none
     * @param controlCpu -1 for any, as is {@code samplerCpu}
     */
    public record Timing(int priority, int controlCpu, int samplerCpu, boolean lockMemory) {
        /** One above the control thread's, since a sample that is late is lost. */
        public int samplerPriority() {
            return priority == 0 ? 0 : priority + 1;
        }
    }

    public Hardware withoutBridging() {
        Sampling plain = new Sampling(sampling.rateHz(), sampling.inputs(), sampling.picovoltsPerCount(), 0);
        return new Hardware(hookup, plain, names, lines, timing, watchdog, bench);
    }

    /** Every GPIO that the board drives. */
    public List<Integer> outputs() {
        return join(hookup.outputGpios(), lines.first(), lines.second(), lines.statusLight());
    }

    /** Every GPIO that the board reads. */
    public List<Integer> inputs() {
        return join(hookup.inputGpios(), lines.stop());
    }

    /** The place of a channel among {@link #names}, in any letter case. */
    public int column(String name) {
        return IntStream.range(0, names.size())
                .filter(column -> names.get(column).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Refusal("the rig has no channel '" + name + "', only " + String.join(", ", names)
                        + "; list the right ones under names in its profile's [converter]."));
    }

    private static List<Integer> join(List<Integer> chip, OptionalInt... others) {
        IntStream wired = Stream.of(others).flatMapToInt(OptionalInt::stream);
        return Stream.concat(chip.stream(), wired.boxed()).toList();
    }
}
