package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.device.run.Bench.Signal.QUIET;
import static org.ictus.device.run.Bench.Signal.SEIZURE;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.ictus.device.journal.Kind;
import org.ictus.device.profile.JournalSettings;
import org.ictus.hal.system.FolderStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnduranceTest {
    @Test
    void theLoopAllocatesNothingThroughAlarmsTrainsFaultsAndStops() throws IOException {
        long[] rises = {0};
        Bench bench = new Bench(new Random(1), (line, high, nanos) -> rises[0] += high ? 1 : 0);
        Rig settings = new Rig();
        Device device = new Device("bench", bench, settings.profile().withContinuousEeg(), record -> {});
        device.run(device.prepare(
                settings.program(Rig.PULSES.replace("closed-loop", "sham-controlled") + "sham = { seed = 1 }")));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Bench.Signal[] script = {
            QUIET, SEIZURE, QUIET, Bench.Signal.FLAT, QUIET, Bench.Signal.SILENT, QUIET, QUIET, QUIET
        };
        long[] allocated = new long[24];
        for (int round = 0; round < allocated.length; round++) {
            device.loop().requestArm();
            for (Bench.Signal signal : script) {
                bench.signal = signal;
                long before = threads.getCurrentThreadAllocatedBytes();
                for (long end = bench.trueNanos() + 7 * Bench.SECOND; bench.trueNanos() < end; ) {
                    device.loop().step();
                }
                allocated[round] += threads.getCurrentThreadAllocatedBytes() - before;
                device.journal().drain();
            }
            device.loop().requestStop();
        }
        // The first rounds load classes, and the JVM resolves a method's strings on this thread when it compiles it.
        // Both happen once, while an allocation of the loop's own would show in every round of its arm.
        assertThat(Arrays.stream(allocated).skip(4).filter(bytes -> bytes > 0)).hasSizeLessThan(4);
        assertThat(rises[0]).isGreaterThan(20);
    }

    /** CI sets {@code -Dictus.days=30}. */
    @Test
    void daysOfSeizuresLeaveTheHeapAsItWasAndTheDiskWithinItsBudget(@TempDir Path folder) throws IOException {
        int days = Integer.getInteger("ictus.days", 3);
        long[] pulses = {0};
        Set<String> conditions = new HashSet<>();
        Bench bench = new Bench(new Random(1), (line, high, nanos) -> {});
        bench.storage = new FolderStorage(folder, false);
        Rig rig = new Rig();
        rig.blockFrames = 25;
        rig.journal = new JournalSettings(1_000_000L * days, 15, 15, false);
        Device device = new Device("bench", bench, rig.profile(), record -> {
            pulses[0] += Kind.PULSE.is(record) ? 1 : 0;
            if (Kind.ATTENTION.is(record)) {
                conditions.add(record.path("condition").asText());
            }
        });
        device.run(device.prepare(rig.program(Rig.PULSES)));
        device.loop().requestArm();
        long[] heapBytes = new long[days];
        for (int day = 0; day < days; day++) {
            while (bench.trueNanos() < (day + 1) * 86_400 * Bench.SECOND) {
                bench.signal = bench.trueNanos() / Bench.SECOND % 600 / 20 == 15 ? SEIZURE : QUIET;
                device.loop().step();
                device.journal().drain();
            }
            System.gc();
            heapBytes[day] =
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        }
        System.out.println(
                "Heap after the first and the last day: " + heapBytes[0] + " and " + heapBytes[days - 1] + " bytes.");
        assertThat(conditions).as("only the clips that this small budget drops").isSubsetOf("storage");
        assertThat(pulses[0]).isEqualTo(3L * 144 * days);
        assertThat(heapBytes[days - 1]).isLessThan(heapBytes[0] + 200_000);
        assertThat(device.journal().usedBytes()).isLessThanOrEqualTo(1_000_000L * days);
    }

    @Test
    void aDecadeOnTheClockAndFramesPastThirtyTwoBitsChangeNothing() throws IOException {
        Rig rig = new Rig();
        rig.boot(Rig.PULSES).arm().run(QUIET, 1);
        rig.bench.freeze(3650 * 86_400 * Bench.SECOND);
        rig.run(QUIET, 19).episode();

        long alarmMicros = 3650 * 86_400_000_000L + 22_500_000;
        assertThat(rig.edges).hasSize(12).startsWith("A+" + alarmMicros);
        assertThat(rig.recorded(Kind.ALARM, "frame")).containsExactly(Long.toString(alarmMicros / 10_000));
    }
}
