package org.ictus.hal.linux;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ictus.hal.linux.Doctor.Finding;
import org.ictus.hal.linux.Doctor.Needs;

/** What makes the control thread late. */
final class TimingChecks {
    private static final String CPUS = "/sys/devices/system/cpu/";

    private final SystemFiles system;
    private final List<Finding> findings = new ArrayList<>();

    TimingChecks(SystemFiles system) {
        this.system = system;
    }

    List<Finding> run(Needs needs) {
        if (needs.priority() != 0) {
            findings.add(priority(needs.priority()));
            findings.add(memory());
            system.number("/proc/sys/kernel/sched_rt_runtime_us").ifPresent(this::throttling);
            system.text("/proc/version").ifPresent(this::preemption);
        }
        if (needs.cpu() != -1) {
            findings.add(cpu(needs.cpu()));
        }
        if (needs.priority() != 0 || needs.cpu() != -1 || needs.spi().isPresent()) {
            governor(Math.max(0, needs.cpu()));
        }
        return findings;
    }

    private Finding priority(int priority) {
        long highest = Math.min(RealTime.HIGHEST_PRIORITY, system.highestRealTimePriority());
        String found = "up to " + highest + " is allowed, and the profile asks for " + priority;
        return priority <= highest
                ? Finding.ok("real-time priority", found)
                : Finding.warning(
                        "real-time priority", found, raise("rtprio", "" + priority, "LimitRTPRIO=" + priority));
    }

    private Finding memory() {
        return system.mayLockAllMemory()
                ? Finding.ok("locked memory", "there is no limit")
                : Finding.warning(
                        "locked memory",
                        "it is limited, so the firmware may have to wait for the card",
                        raise("memlock", "unlimited", "LimitMEMLOCK=infinity"));
    }

    private String raise(String limit, String value, String inAService) {
        String line = new ProcessUser(system).name() + " - " + limit + " " + value;
        return "echo \"" + line + "\" | sudo tee /etc/security/limits.d/ictus-" + limit + ".conf"
                + FixCommands.THEN_LOG_IN + "; a service needs " + inAService;
    }

    private void throttling(long runtimeMicros) {
        long periodMicros = system.number("/proc/sys/kernel/sched_rt_period_us").orElse(1_000_000L);
        findings.add(
                runtimeMicros < 0 || runtimeMicros >= periodMicros
                        ? Finding.ok("real-time throttling", "off")
                        : Finding.warning(
                                "real-time throttling",
                                "a real-time thread that never sleeps is stopped for "
                                        + (periodMicros - runtimeMicros) / 1000 + " ms in every "
                                        + periodMicros / 1000,
                                FixCommands.write("kernel.sched_rt_runtime_us=-1", "/etc/sysctl.d/99-ictus.conf")
                                        + FixCommands.THEN_REBOOT));
    }

    private void preemption(String version) {
        findings.add(
                version.contains("PREEMPT")
                        ? Finding.ok("kernel", version.contains("PREEMPT_RT") ? "real-time" : "built for preemption")
                        : Finding.warning(
                                "kernel",
                                "not built for preemption, so any system call can delay the control thread",
                                "# use the kernel of 64-bit Raspberry Pi OS"));
    }

    private Finding cpu(int cpu) {
        String online = system.text(CPUS + "online").orElse("0");
        if (!lists(online, cpu)) {
            return Finding.warning(
                    "CPU", "there is no CPU " + cpu + " to pin to", "# in the profile, choose one of " + online);
        }
        if (lists(system.text(CPUS + "isolated").orElse(""), cpu)) {
            return Finding.ok("CPU", "CPU " + cpu + " is kept for the control thread");
        }
        return Finding.warning(
                "CPU",
                "CPU " + cpu + " is shared with other programs",
                cpu == 0
                        ? "# in the profile, choose a CPU other than 0, which serves the interrupts"
                        : new FixCommands(system).setKernelArgument("isolcpus", cpu));
    }

    /** The kernel writes sets of CPUs as in 0-2,5. */
    private static boolean lists(String cpus, int cpu) {
        return Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?")
                .matcher(cpus)
                .results()
                .anyMatch(range -> cpu >= Integer.parseInt(range.group(1))
                        && cpu <= Integer.parseInt(Objects.requireNonNullElse(range.group(2), range.group(1))));
    }

    private void governor(int cpu) {
        String file = CPUS + "cpu" + cpu + "/cpufreq/scaling_governor";
        // raspi-config sets the governor from its own file at each boot, whatever the kernel was told.
        String setting = "/etc/default/cpu_governor";
        String mend = system.has(setting)
                ? FixCommands.write("CPU_DEFAULT_GOVERNOR=\"performance\"", setting) + FixCommands.THEN_REBOOT
                : FixCommands.write("performance", file) + "  # after each boot";
        system.text(file)
                .map(governor -> governor.equals("performance")
                        ? Finding.ok("CPU governor", governor)
                        : Finding.warning(
                                "CPU governor", governor + " slows the clock when idle, which adds jitter", mend))
                .ifPresent(findings::add);
    }
}
