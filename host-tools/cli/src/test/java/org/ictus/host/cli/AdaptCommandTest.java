package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ictus.core.detect.Statistic;
import org.ictus.core.image.Image;
import org.ictus.device.file.ImageFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptCommandTest {
    private static final Path ROOT = Path.of(System.getProperty("ictus.root"));
    private static final List<String> NAMES = List.of("left", "right");
    private static final Pattern ALARM = Pattern.compile("  at ([\\d.]+) s for");

    @TempDir
    static Path work;

    private static Path training;
    private static Path test;
    private static Path auto;
    private static Path spikes;
    private static Path doubledSpikes;
    private static int files;

    @BeforeAll
    static void train() {
        training = Eeg.labelled(work.resolve("training.edf"), 400, 1, 100, 250);
        test = eeg(150, 1, 1, 80);
        auto = train("--subject", "rat7");
        spikes = spikes(Eeg.labelled(work.resolve("spikes.edf"), 200, 1, 90), 1);
        doubledSpikes = spikes(next(".edf"), 2);
    }

    /** A slow background, and from 90 s on 20 s of spikes at 8 Hz, which every method can tell apart. */
    private static Path spikes(Path file, int gain) {
        return Eeg.write(file, 200, 200, List.of("left"), (channel, frame) -> {
            boolean ictal = frame >= 90 * 200 && frame < 110 * 200;
            double wave = ictal ? 25.0 * (frame % 25) - 300 : 60 * Math.sin(2 * Math.PI * frame / 150);
            return gain * Math.rint(wave + Eeg.noise(channel, frame) / 4);
        });
    }

    private static Path next(String suffix) {
        return work.resolve("file" + files++ + suffix);
    }

    private static Path run(String command, Path from, Object... options) {
        Path image = next(".ictus");
        List<Object> words = new ArrayList<>(List.of(command, from, "--out", image));
        words.addAll(List.of(options));
        Run.ok(words.toArray());
        return image;
    }

    private static Path train(Object... options) {
        List<Object> words = new ArrayList<>(List.of("--profile", "12bit-200hz"));
        words.addAll(List.of(options));
        return run("train", training, words.toArray());
    }

    /** Unlabelled, with a gain for each channel. */
    private static Path eeg(int seconds, double left, double right, int... onsets) {
        Eeg.Shape shape = Eeg.withSeizures(2, onsets);
        return Eeg.write(
                next(".edf"),
                200,
                seconds,
                NAMES,
                (channel, frame) -> (channel == 0 ? left : right) * shape.at(channel, frame));
    }

    private static Path profile(String line, String changed) throws IOException {
        String shipped = Files.readString(ROOT.resolve("hardware-profiles/12bit-200hz.toml"));
        return Files.writeString(next(".toml"), shipped.replace(line, changed));
    }

    private static Run replay(Path image, Path recording) {
        return Run.ok("replay", image, recording, "--out", next(""));
    }

    private static List<Double> alarms(Path image, Path recording) {
        return ALARM.matcher(replay(image, recording).out())
                .results()
                .map(found -> Double.parseDouble(found.group(1)))
                .toList();
    }

    private static void assertAlike(List<Double> found, List<Double> wanted) {
        assertThat(found).hasSameSizeAs(wanted).isNotEmpty();
        for (int i = 0; i < wanted.size(); i++) {
            assertThat(found.get(i)).isCloseTo(wanted.get(i), within(0.8));
        }
    }

    private static Image read(Path image) {
        return ImageFile.read(image).image();
    }

    private static List<Statistic> statistics(Path image) {
        return read(image).pipeline().detector().statistics();
    }

    @Test
    void aCalibrationIsRefusedWithItsFixWhichKeepsSubjectAndTherapy() throws IOException {
        Path rig = profile("microvolts_per_count = 1.0", "microvolts_per_count = 1.002");
        Path treating = run("edit", auto, "--therapy", ROOT.resolve("therapies/trigger.toml"));
        assertThat(Run.refused("replay", treating, test, "--profile", rig, "--out", next("")))
                .contains("ictus adapt");

        Path adapted = run("adapt", treating, "--profile", rig);

        Run.ok("replay", adapted, test, "--profile", rig, "--out", next(""));
        assertAlike(alarms(adapted, test), alarms(auto, test));
        // 1024 log2(1.002) is 2.95.
        assertThat(statistics(adapted).get(0).baselineLevel())
                .isEqualTo(statistics(auto).get(0).baselineLevel() - 3);
        assertThat(read(adapted).therapy())
                .isNotEmpty()
                .isEqualTo(read(treating).therapy());
        assertThat(read(adapted).identity().orElseThrow().describe()).isEqualTo("rat7, version 3");
    }

    @Test
    void toAnotherRigAndBackGivesTheSameDetector() {
        Path wide = run("adapt", auto, "--profile", "16bit-12khz");

        assertAlike(alarms(wide, test), alarms(auto, test));
        assertThat(read(run("adapt", wide, "--profile", "12bit-200hz")).pipeline())
                .isEqualTo(read(auto).pipeline());
    }

    @ParameterizedTest
    @CsvSource({"area, 0", "energy, 0", "line-length, 1", "teager, 2"})
    void atAnotherRateABaselineIsWhatASineWouldGiveThere(String feature, int differences) throws IOException {
        Path slow = Eeg.write(next(".edf"), 1000, 60, NAMES, (channel, frame) -> 500 * Math.sin(Math.PI * frame / 125));
        Path image = run("adapt", train("--method", feature), "--baseline", slow);
        Path rig = profile("rate_hz = 200", "rate_hz = 250");

        int carried = statistics(run("adapt", image, "--profile", rig)).get(0).baselineLevel();

        Path measured = run("adapt", image, "--profile", rig, "--baseline", slow);
        assertThat(carried).isCloseTo(statistics(measured).get(0).baselineLevel(), within(20));
        double octaves = (Math.log(62.0 / 50) - differences * Math.log(1.25)) / Math.log(2);
        assertThat(carried - statistics(image).get(0).baselineLevel()).isEqualTo((int) Math.round(1024 * octaves));
    }

    @Test
    void eachChannelGetsItsOwnGainFromABaselineThatIsMostlySeizure() {
        Path baseline = eeg(300, 0.4, 2, 100, 120, 140, 160, 180, 200, 220, 240, 260, 280);
        Path adapted = next(".ictus");

        Run run = Run.ok("adapt", auto, "--baseline", baseline, "--out", adapted);

        for (int i = 0; i < statistics(auto).size(); i++) {
            Statistic old = statistics(auto).get(i);
            double gain = Math.pow(2, (statistics(adapted).get(i).baselineLevel() - old.baselineLevel()) / 1024.0);
            assertThat(gain / (old.channel() == 0 ? 0.4 : 2)).isCloseTo(1, within(0.12));
        }
        assertThat(run.out()).containsPattern("right +area 6-10 Hz: baseline [\\d.]+ → [\\d.]+ µV");
        assertAlike(alarms(adapted, eeg(150, 0.4, 2, 80)), alarms(auto, test));
    }

    @ParameterizedTest
    @CsvSource({
        "line-length",
        "energy",
        "teager",
        "area",
        "band-power",
        "half-wave",
        "spike-train",
        "embedding-delay",
        "wavelet-scale",
        "hurst-scale",
        "autocorrelation",
        "variance-energy",
        "gpaf"
    })
    void everyMethodIsCarriedToAnotherCountAndAnotherGain(String method) throws IOException {
        List<Object> options = new ArrayList<>(List.of("--profile", "12bit-200hz", "--method", method));
        options.addAll(method.equals("gpaf") ? List.of("--population", 30, "--generations", 2) : List.of());
        Path image = run("train", spikes, options.toArray());
        List<Double> wanted = alarms(image, spikes);
        Path rig = profile("microvolts_per_count = 1.0", "microvolts_per_count = 0.5");

        Path finer = run("adapt", image, "--profile", rig);
        Path louder = run("adapt", image, "--baseline", doubledSpikes, "--reference", spikes);

        assertAlike(alarms(finer, spikes), wanted);
        assertAlike(alarms(run("adapt", image, "--gain", 2), doubledSpikes), wanted);
        assertThat(alarms(louder, doubledSpikes)).anyMatch(seconds -> seconds > 90 && seconds < 120);
        Path text = Files.writeString(
                next(".toml"), Run.ok("inspect", finer, "--toml").out());
        assertThat(alarms(run("build", text, "--profile", rig), spikes)).isEqualTo(alarms(finer, spikes));
    }

    @Test
    void anAbsoluteThresholdFollowsTheGainAndIsNeverTakenForABaseline() throws IOException {
        Path text = Files.writeString(next(".toml"), """
                format = 1
                [[rule]]
                channel = "right"
                feature = "area"
                window_s = 1
                threshold = "100 uV"
                for_s = 3
                """);
        Path image = run("build", text, "--profile", "12bit-200hz");
        Path louder = eeg(150, 2, 2, 80);

        assertThat(replay(image, test).err()).doesNotContain("in training");
        assertThat(Run.refused("adapt", image, "--baseline", louder, "--out", next(".ictus")))
                .contains("--reference", "--gain");
        assertThat(Run.ok("adapt", image, "--baseline", louder, "--reference", test, "--out", next(".ictus"))
                        .out())
                .containsPattern("area: threshold (100|99\\.9\\d) → (200|199\\.\\d|200\\.\\d) µV");
    }

    @Test
    void aBaselineRenewsOnlyTheBaselinesOfHandWrittenRules() {
        Texts texts = new Texts(work);
        String unbased =
                Texts.rule("left", "area", 1, "100 uV", 3, "") + Texts.rule("left", "energy", 1, "900 %", 3, "");
        String classifier = """
                [[rule]]
                threshold_score = 0
                for_s = 1
                classifier = { kind = "probabilistic-network", background = [[0]], seizure = [[6]] }
                [[rule.term]]
                channel = "right"
                feature = "area"
                window_s = 1
                baseline = "5 uV"
                trend_octaves_per_hour = 0
                weight = 1
                """;
        Path image = texts.build(unbased + classifier, Texts.SLOW);
        Path louder = eeg(150, 2, 2);

        assertThat(replay(texts.build(unbased, Texts.SLOW), louder).err()).doesNotContain("in training");
        assertThat(Run.refused("adapt", image, "--baseline", louder, "--out", next(".ictus")))
                .contains("absolute threshold", "--gain 1");
        Path adapted = run("adapt", image, "--baseline", louder, "--gain", 1);
        assertThat(statistics(adapted).subList(0, 2))
                .isEqualTo(statistics(image).subList(0, 2));
        assertThat(statistics(adapted).get(2).baselineLevel())
                .isGreaterThan(statistics(image).get(2).baselineLevel() + 1024);
        assertThat(texts.rebuild(adapted, Texts.SLOW)).hasSameBinaryContentAs(adapted);
    }

    @Test
    void badInputIsRefusedAndNothingIsWritten() {
        Path target = next(".ictus");

        assertThat(Run.of("adapt", auto, "--out", target).exitCode()).isEqualTo(2);
        assertThat(Run.refused("adapt", auto, "--baseline", eeg(60, 1, 0), "--out", target))
                .contains("quiet background on right");
        assertThat(Run.refused("adapt", auto, "--baseline", eeg(5, 1, 1), "--out", target))
                .contains("under 10 s");
        assertThat(target).doesNotExist();
    }

    @Test
    void replayWarnsOfAnotherGainButNotOfSeizures() {
        assertThat(replay(auto, eeg(400, 1, 1, 50, 150, 250)).err()).doesNotContain("in training");
        assertThat(replay(auto, eeg(400, 0.4, 1)).err())
                .containsPattern("background is (39|40|41) % on left;")
                .contains("ictus adapt");
    }

    @Test
    void replayNamesTwoChannelsWhoseWiresAreSwapped() {
        Path unequal = run("adapt", auto, "--baseline", eeg(300, 1, 1.3));

        assertThat(replay(unequal, eeg(400, 1.2, 1.56)).err()).doesNotContain("in training");
        assertThat(replay(unequal, eeg(400, 1.3, 1)).err()).contains("left and right", "swapped");
    }

    @Test
    void trainBuildAndAdaptWarnOfChannelsThatTheRigLacks() {
        Path text = new Texts(work).save(Texts.AREA + Texts.rule("left", "area", 1, "100 uV", 3, ""));
        assertThat(Run.ok("build", text, "--profile", "mcp3208", "--out", next(".ictus"))
                        .err())
                .contains("has no channel left, only EEG1");
        assertThat(Run.ok("train", training, "--profile", "mcp3208", "--method", "area", "--out", next(".ictus"))
                        .err())
                .startsWith("warning: profile mcp3208 has no channel left, right");
        assertThat(Run.ok("adapt", auto, "--profile", "mcp3208", "--out", next(".ictus"))
                        .err())
                .contains("has no channel left, right");
    }
}
