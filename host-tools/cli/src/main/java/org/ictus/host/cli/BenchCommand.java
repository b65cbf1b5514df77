package org.ictus.host.cli;

import java.nio.file.Path;
import java.time.Duration;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Converter;
import org.ictus.device.board.Rig;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.file.WholeFile;
import org.ictus.device.profile.Hardware;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.run.ShutdownLatch;
import org.ictus.hal.emulator.Flaw;
import org.ictus.hal.emulator.Flaws;
import org.ictus.host.bench.BenchReport;
import org.ictus.host.bench.Capture;
import org.ictus.host.bench.Capturer;
import org.ictus.host.bench.EmulatedBench;
import org.ictus.host.bench.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = {
            "Measures a rig's front end, and passes or fails it against the profile's [bench] limits.",
            "noise needs every input shorted; sine, a generator on one channel; loopback, the stimulator line on one."
        },
        footer = "  ictus bench sine --profile mcp3208 --channel EEG1 --hz 13.7 --microvolts 1500 --out sine.html")
final class BenchCommand extends Subcommand {
    private static final Flaws EMULATED_FLAWS = Flaws.NONE.with(Flaw.NOISE_COUNTS, 1);

    private enum Measurement {
        NOISE,
        SINE,
        LOOPBACK
    }

    @Parameters(paramLabel = "noise|sine|loopback", description = "The test.")
    private Measurement measurement;

    @Option(names = "--profile", required = true, paramLabel = "NAME", description = "The rig.")
    private String profileName;

    @Option(names = "--channel", paramLabel = "NAME", description = "The one that is driven. Default: the first.")
    private @Nullable String channel;

    @Option(names = "--hz", paramLabel = "F", description = "The generator's frequency.")
    private @Nullable Double hz;

    @Option(names = "--microvolts", paramLabel = "PEAK", description = "Its peak at the electrode input.")
    private @Nullable Double peakMicrovolts;

    @Option(names = "--stimulator-unplugged", description = "Needed for loopback, whose pulses no limit applies to.")
    private boolean unplugged;

    @Option(names = "--seconds", paramLabel = "S", defaultValue = "10", description = "Default: 10.")
    private double seconds;

    @Option(names = "--json", description = "Print JSON instead of a table.")
    private boolean json;

    @Option(names = "--out", paramLabel = "FILE.html", description = "Also write a page with plots.")
    private @Nullable Path page;

    @Option(names = "--emulate", description = "Touch no hardware: emulate the chip, with one count of noise.")
    private boolean emulate;

    @Override
    public void run() {
        Profile profile = Profiles.load(profileName);
        // A frame that was filled in would pass for one that was measured.
        Hardware hardware = profile.requireHardware().withoutBridging();
        Converter converter = profile.converter();
        Setup setup = setup(hardware);
        int frames = Capture.framesFor(converter, hardware.names().size(), seconds);
        setup.requireFits(converter, hardware.names(), frames);
        Capture capture;
        try (Rig rig = emulate
                ? EmulatedBench.rig(hardware, converter, setup, EMULATED_FLAWS)
                : Rig.real(hardware, this::warn)) {
            // Ctrl-C in the middle of a pulse would otherwise leave the line high.
            ShutdownLatch latch = new ShutdownLatch(rig::close, Duration.ZERO, () -> {});
            try (latch) {
                capture = Capturer.take(rig, converter, setup, frames, this);
            }
        }
        BenchReport report = BenchReport.of(capture, setup, hardware.bench());
        if (json) {
            Json.print(out(), report.json());
        } else {
            BenchTable.print(out(), report);
        }
        if (page != null) {
            Path file = page;
            Output.file(file, Origin.UNREPEATABLE, this::warn).write(() -> WholeFile.write(file, report.html()));
            err().println("Wrote " + page + ".");
        }
        Refusal.unless(report.passed(), "profile " + profile.name() + " failed the test; see the figures above.");
    }

    private Setup setup(Hardware hardware) {
        String driven = hardware.names().get(channel == null ? 0 : hardware.column(channel));
        if (measurement == Measurement.SINE) {
            if (hz == null || peakMicrovolts == null) {
                throw wrongUsage("sine needs --hz and --microvolts, as set on the generator.");
            }
            return new Setup.Sine(driven, hz, peakMicrovolts);
        } else if (measurement == Measurement.LOOPBACK) {
            if (!unplugged && !emulate) {
                throw wrongUsage("loopback pulses the stimulator line four times a second; unplug the stimulator, then"
                        + " add --stimulator-unplugged.");
            }
            Refusal.unless(
                    hardware.lines().first().isPresent(),
                    profileName + ": loopback needs the stimulator line; add first to [pins].");
            return new Setup.Loopback(driven);
        }
        return new Setup.Noise();
    }
}
