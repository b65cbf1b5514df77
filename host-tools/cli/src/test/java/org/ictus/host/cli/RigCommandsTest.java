package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ictus.device.board.RigBoard;
import org.ictus.device.file.TextFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Message;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.sim.SignalSource;
import org.ictus.hal.system.SystemClock;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingSource;
import org.ictus.host.simulation.EmulatedCage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands for a real rig, through the shipping drivers on emulated chips. */
class RigCommandsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"mcp3208", "ad7606"})
    void anImageIsTrainedFlashedAndArmedAndItsSeizureRaisesTheTriggerLine(String chip) throws Exception {
        Path profile = stimulatingProfile(chip);
        Path image = folder.resolve("rig.ictus");
        try (EmbeddedBroker server = new EmbeddedBroker(0);
                Lab lab = new Lab(folder, "--broker", server.url())) {
            Run.ok("train", lab.recording, "--profile", profile, "--out", image);
            Path live = Eeg.labelled(folder.resolve("live.edf"), 90, 2, 60);
            Profile rig = Profiles.load(profile.toString());
            // Slowly enough that the seizure is a minute away.
            PacedClock clock = new PacedClock(new SystemClock(), 1);
            EmulatedCage cage =
                    EmulatedCage.withRecording(rig.requireHardware(), clock, Recording.open(live, w -> {}), null);
            lab.start(RigBoard.on(cage.rig(), lab.storage("state")), rig, clock, Broker.at(server.url()));

            Run.ok(lab.to("flash", image, "--therapy", Lab.TRIGGER));
            Run.ok(lab.to("arm"));
            assertThat(lab.status().get("board").asText()).containsIgnoringCase("emulated " + chip);
            clock.setSpeed(1000);
            lab.awaitRecord(Kind.TRAIN_ENDED, "pulses", "1");
            lab.awaitRecord(Kind.CONVERTER, "lostFrames", "0");

            double alarmSeconds =
                    Double.parseDouble(lab.recorded(Kind.ALARM, "frame").get(0))
                            / rig.converter().rateHz();
            assertThat(alarmSeconds).isBetween(60.0, 64.0);
            assertThat(lab.recorded(Kind.PULSE, "firstNanos")).startsWith("1000000");
            assertThat(Double.parseDouble(lab.recorded(Kind.CONVERTER, "rateHz").get(0)))
                    .isCloseTo(rig.converter().rateHz(), within(0.01));
        }
    }

    @Test
    void recordSavesWhatWasAtTheInputs() throws IOException {
        Path source = Eeg.labelled(folder.resolve("source.edf"), 30, 1);
        Path saved = folder.resolve("new folder/saved.edf");
        Object[] words = {
            "record", "--profile", stimulatingProfile("mcp3208"), "--source", source, "--seconds=20", "--out", saved
        };

        assertThat(Run.ok(words).out()).contains("emulated MCP3208", "20 s of 2 channels at a true 200 Hz");
        // The converter's first sample went to checking that it is there.
        double[] expected = Arrays.copyOfRange(microvolts(source, 4001), 2, 8002);
        assertThat(microvolts(saved, 4000)).containsExactly(expected, within(0.41));
        assertThat(Run.refused(words)).contains("saved.edf: exists");
    }

    @Test
    void hardwareThatIsNotThereIsNamedInOneLineAndNothingIsWritten() throws IOException {
        Path missing = folder.resolve("spidev9.9");
        String text = TextFile.resource(Profiles.class, "mcp3208.toml")
                .replace("/dev/spidev0.0", missing.toString())
                .replaceAll("(?m)^(first|second|stop|priority|lock_memory) = .*", "");
        Path profile = Files.writeString(folder.resolve("rig.toml"), text);
        Path state = folder.resolve("state");

        assertThat(Run.refused("device", "--profile", profile, "--id=a", "--offline", "--state", state))
                .contains(missing.toString())
                .hasLineCount(1);
        assertThat(Run.refused("record", "--profile", profile, "--seconds=1", "--out", state))
                .contains("spidev9.9");
        assertThat(state).doesNotExist();
        assertThat(Run.refused("doctor", "--profile=12bit-200hz")).contains("no hardware");
    }

    @Test
    void benchPrintsItsVerdictWritesAPageAndFailsARigBeyondItsLimits() throws IOException {
        Path page = folder.resolve("sine.html");
        Run run = Run.ok(
                "bench",
                "sine",
                "--profile=mcp3208",
                "--emulate",
                "--hz=13.7",
                "--microvolts=1500",
                "--json",
                "--out",
                page);
        // One count of noise and the rounding leave log2(4096 / sqrt(12 + 1)) bits.
        assertThat(Message.parse(run.out()).at("/figures/effectiveBits/value").asDouble())
                .isCloseTo(10.15, within(0.1));
        assertThat(Files.readString(page)).contains("<svg", "emulated MCP3208");

        Path strict = Files.writeString(
                folder.resolve("strict.toml"),
                TextFile.resource(Profiles.class, "mcp3208.toml").replaceFirst("noise_uv = .*", "noise_uv = 0.5"));
        Run failed = Run.of("bench", "noise", "--profile", strict, "--emulate");
        assertThat(failed.exitCode()).isOne();
        assertThat(failed.out()).containsPattern("(?i)Noise, rms .*fail");
        assertThat(Run.of("bench", "loopback", "--profile=mcp3208").err()).contains("--stimulator-unplugged");
    }

    @Test
    void theDoctorGivesTheLineThatTurnsSpiOn() throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("proc/self")).resolve("status"), "Uid:\t0\t0\t0\t0\n");
        Run run = Run.of("doctor", "--profile=mcp3208", "--root", folder);

        assertThat(run.exitCode()).isOne();
        assertThat(run.out()).containsPattern("failed +SPI").contains("sudo raspi-config nonint do_spi 0");
    }

    private Path stimulatingProfile(String chip) throws IOException {
        String ideal = TextFile.resource(Profiles.class, "12bit-200hz.toml");
        String limits = ideal.substring(ideal.indexOf("\n[stimulator]"), ideal.indexOf("\n[journal]"));
        String rig = TextFile.resource(Profiles.class, chip + ".toml")
                .replaceFirst("(?m)^channels = .*", "channels = 2\nnames = ['left', 'right']");
        return Files.writeString(folder.resolve("rig.toml"), rig + limits);
    }

    private static double[] microvolts(Path file, int frames) {
        try (SignalSource source =
                RecordingSource.open(Recording.open(file, w -> {}), List.of("left", "right"), 200, null)) {
            double[] values = new double[2 * frames];
            assertThat(source.read(values, frames)).isEqualTo(frames);
            return values;
        }
    }
}
