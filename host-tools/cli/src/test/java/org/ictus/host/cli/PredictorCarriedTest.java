package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.predict.Epochs;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.predict.SupportVectors;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.run.Device;
import org.ictus.hal.sim.SimulatedClock;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.recording.Recording;
import org.ictus.host.simulation.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code verify} and {@code adapt} on predictors, for which line length stands in as the feature. */
class PredictorCarriedTest {
    private static final Profile PROFILE = Profiles.load("12bit-200hz").withContinuousEeg();
    private static final List<String> NAMES = List.of("E1", "E2", "E3", "E4");
    private static final int[] APART = {20, 40, 60, 80};
    private static final int[] LAST_ALIKE = {20, 40, 70, 70};
    private static final int[] SEIZURE = {2000, 40, 60, 80};

    @TempDir
    Path work;

    private int files;

    private Path next(String suffix) {
        return work.resolve("file" + files++ + suffix);
    }

    private Path image(Forecaster forecaster) {
        SignalSpec signal = new SignalSpec(
                PROFILE.converter(),
                NAMES,
                IntStream.range(0, 4).mapToObj(Derivation::referential).toList(),
                List.of(),
                List.of());
        List<Measure> lineLength = List.of(new Measure(Feature.LINE_LENGTH, Filter.NONE));
        Rule rule = new Rule(List.of(new Rule.Term(new Statistic(0, 0, 1, 15 * 1024, 0), 4096)));
        PipelineSpec detector = new PipelineSpec(
                new FrontEndSpec(signal, new WindowSpec(50, 2, 2, lineLength)),
                new DetectorSpec(List.of(rule), new DecisionSpec(3072, 2, 2, 1, 2048, 4, 2400)));
        PredictionSpec prediction = new PredictionSpec(
                new FrontEndSpec(signal, new WindowSpec(200, 1, 0, lineLength)),
                PredictorSpec.of(forecaster, 0, 1, 1, new Outlook(0, 20, 20)));
        Path file = next(".ictus");
        ImageFile.of(new Image(detector.with(prediction), Provenance.handWritten(PROFILE.name())))
                .write(file);
        return file;
    }

    /** Noise of these sizes, each for 15 s. */
    private Path eeg(double gain, int[]... sizes) {
        return Eeg.write(
                next(".edf"),
                200,
                15 * sizes.length,
                NAMES,
                (channel, frame) -> gain * sizes[(int) (frame / 3000)][channel] * Eeg.noise(channel, frame) / 20);
    }

    private List<String> warnings(Path image, Path recording) {
        return Run.ok("replay", image, recording, "--out", next(""))
                .out()
                .lines()
                .filter(line -> line.contains("warning at"))
                .map(line -> line.replaceAll(":.*", "").strip())
                .toList();
    }

    @Test
    void sitesThatWereResumedAfterACrashGiveTheSameWarning() throws IOException {
        Path image = image(new Entrainment(4, 1, 2, 10, new Entrainment.Thresholds(4096, 4096, 5120), List.of(0, 1)));
        Path state = Files.createDirectory(next(""));
        List<String> sites = new ArrayList<>();
        for (Path recording :
                List.of(eeg(0.2, LAST_ALIKE, SEIZURE, APART, APART), eeg(0.2, APART, LAST_ALIKE, APART))) {
            VirtualBoard board = VirtualBoard.withRecording(
                    new SimulatedClock(),
                    new FolderStorage(state, false),
                    PROFILE.converter(),
                    Recording.open(recording, warning -> {}),
                    null);
            Device device = new Device("cage", board, PROFILE, record -> {
                if (Kind.PROGRAM.is(record)) {
                    sites.add(record.path("sites").asText());
                }
            });
            device.run(device.prepare(Program.monitoring(ImageFile.read(image))));
            while (device.loop().step()) {
                device.journal().drain();
            }
            device.journal().drain();
        }

        assertThat(sites).containsExactly("1+2", "3+4");
        assertThat(Run.ok("verify", state).out()).contains("1 alarm, 1 end, 1 warning, 1 choice of sites the same");
    }

    /** It warns while the fourth channel's line length is near that of 40 µV of noise, and not at 80. */
    @Test
    void aPredictorOfAbsoluteLevelsIsCarriedOrRefused() throws IOException {
        int centre = (int) Math.round(1024 * Math.log(200 * 16 * 40 * 2 / Math.sqrt(Math.PI)) / Math.log(2));
        Epochs epochs = new Epochs(1, List.of(3), List.of(centre), List.of(1024));
        Path image = image(new SupportVectors(epochs, 4 << 20, -512, List.of(0), List.of(1 << 16), List.of(0)));
        int[] fallen = {20, 40, 60, 40};
        Path usual = eeg(1, APART, fallen, APART);
        Path halved = eeg(0.5, APART, fallen, APART);
        String shipped =
                Files.readString(Path.of(System.getProperty("ictus.root"), "hardware-profiles", "12bit-200hz.toml"));
        Path finer = Files.writeString(next(".toml"), shipped.replace("count = 1.0", "count = 0.5"));
        Path faster = Files.writeString(next(".toml"), shipped.replace("rate_hz = 200", "rate_hz = 250"));
        Path adapted = next(".ictus");
        List<String> wanted = List.of("warning at 17.00 s");

        assertThat(warnings(image, usual)).isEqualTo(wanted);
        assertThat(warnings(image, halved)).isNotEqualTo(wanted);
        Run.ok("adapt", image, "--profile", finer, "--out", adapted);
        assertThat(warnings(adapted, usual)).isEqualTo(wanted);
        Run.ok("adapt", image, "--baseline", halved, "--out", adapted);
        assertThat(warnings(adapted, halved)).isEqualTo(wanted);

        assertThat(Run.refused("adapt", image, "--profile", faster, "--out", adapted))
                .contains("--without-predictor");
        assertThat(Run.ok("adapt", image, "--profile", faster, "--without-predictor", "--out", adapted)
                        .out())
                .contains("left out");
        assertThat(ImageFile.read(adapted).image().pipeline().prediction()).isEmpty();
    }
}
