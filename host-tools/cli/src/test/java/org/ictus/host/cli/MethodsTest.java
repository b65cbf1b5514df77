package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.device.file.ImageFile;
import org.ictus.device.units.Units;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published methods as a user meets them. */
class MethodsTest {
    private static final String PROFILE = "--profile=12bit-200hz";

    @TempDir
    private static Path subject;

    @TempDir
    private Path scratch;

    @BeforeAll
    static void record() {
        labelled("train/a.edf", 400, 1, 100, 300);
        labelled("test/b.edf", 300, 2, 160);
        labelled("baseline/c.edf", 300, 3);
    }

    @ParameterizedTest
    @CsvSource({
        "half-wave, /s, half-wave with amplitude-uv=",
        "spike-train, /s, 'rise-ms=15, shortest-ms=80, longest-ms=200'",
        "band-power, µV², energy",
        "embedding-delay, ms, below",
        "wavelet-scale, Hz, '10 s, every 2 s'",
        "hurst-scale, R/S, below",
        "autocorrelation, µV, σ",
        "variance-energy, µV², σ"
    })
    void eachCatchesAFreshSeizureWithOrWithoutOthersToLearnFrom(String method, String unit, String shown)
            throws IOException {
        for (String folder : List.of("train", "baseline")) {
            Run.ok("train", subject.resolve(folder), PROFILE, "--method", method, "--out", image());

            assertThat(replay()).containsPattern("on right was [\\d.]+ " + unit + ", threshold [\\d.]+ " + unit);
            assertThat(score().at("/closedLoop/caught").asInt()).isEqualTo(1);
            assertThat(score().at("/closedLoop/falseAlarms").asInt()).isLessThanOrEqualTo(1);
            assertThat(Run.ok("inspect", image()).out()).contains(shown);
        }
    }

    @Test
    void gpafEvolvesTheSameFormulasEachTimeAndTheySurviveAnEdit() throws IOException {
        Path again = scratch.resolve("again.ictus");
        for (Path out : List.of(image(), again)) {
            Run.ok(
                    "train",
                    subject.resolve("train"),
                    PROFILE,
                    "--method=gpaf",
                    "--population=30",
                    "--generations=2",
                    "--out",
                    out);
        }
        assertThat(again).hasSameBinaryContentAs(image());

        Run.ok("edit", again, "--persistence=8/8", "--out", image());

        assertThat(Run.ok("inspect", image()).out())
                .contains("vote of the 5 nearest", "in 8 of 8 steps")
                .containsPattern("formula 1 = mean of .*x\\[n.*\\Rformula 2 = mean of .*x\\[n");
        assertThat(replay()).contains("1 alarm").containsPattern("formula [12] on right was");
        assertThat(score().at("/talathi/sensitivity").asDouble()).isEqualTo(1);
        assertThat(score().at("/talathi/specificity").asDouble()).isEqualTo(1);
        assertThat(score().at("/talathi/optimality").asDouble())
                .isEqualTo(1 - score().at("/closedLoop/medianDelay").asDouble() / 30);
    }

    @Test
    void aMeasureTrainsAtTheFullRateOfTheWidebandProfile() throws IOException {
        Run.ok(
                "train",
                subject.resolve("test"),
                "--profile=16bit-12khz",
                "--rate=12000",
                "--channels=right",
                "--method=wavelet-scale",
                "--window=5",
                "--out",
                image());

        assertThat(Run.ok("inspect", image()).out()).contains("5 s, every 1 s").doesNotContain("down to");
        assertThat(replay()).contains("wavelet-scale on right");
        assertThat(score().at("/closedLoop/caught").asInt()).isEqualTo(1);
    }

    @Test
    void featuresPrintsThemInTheirOwnUnitsAndWindows() {
        Path tone = Eeg.write(
                scratch.resolve("x.edf"),
                200,
                14,
                List.of("Cz"),
                (channel, n) -> 80 * Math.sin(2 * Math.PI * 9.5 * n / 200));

        List<String> lines = Run.ok(
                        "features",
                        tone,
                        PROFILE,
                        "--feature=wavelet-scale,half-wave,band-power",
                        "--set=amplitude-uv=100")
                .out()
                .lines()
                .toList();

        assertThat(lines).hasSize(4);
        assertThat(lines.get(0))
                .startsWith("time,channel,wavelet-scale,half-wave,power 1-4 Hz,power 4-8 Hz,power 8-13 Hz,");
        assertThat(lines.get(3)).startsWith("14,Cz,9.514,19,");
        assertThat(Double.parseDouble(lines.get(3).split(",", -1)[6])).isCloseTo(80 * 80 / 2.0, withinPercentage(2));
    }

    @Test
    void compareGivesEachMethodTheScoreThatTrainValidatesAndNamesThoseItCannotTrain() throws IOException {
        Path train = subject.resolve("train");
        Path page = scratch.resolve("methods.html");
        JsonNode both = new ObjectMapper()
                .readTree(Run.ok("compare", train, PROFILE, "--method=hurst-scale,energy", "--json", "--out", page)
                        .out());
        String trained = Run.ok("train", train, PROFILE, "--method=energy", "--out", image())
                .out();
        Run baseline = Run.ok("compare", subject.resolve("baseline"), PROFILE, "--method=area,gpaf");

        assertThat(both.get("folds").asInt()).isEqualTo(2);
        assertThat(both.at("/methods/0/caught").asInt()).isEqualTo(2);
        assertThat(trained)
                .contains("caught 2 of 2, median delay "
                        + Units.rounded(both.at("/methods/1/medianDelay").asDouble()) + " s");
        assertThat(both.at("/methods/1/memoryBytes").asLong())
                .isEqualTo(ImageFile.read(image()).image().pipeline().memoryBytes());
        assertThat(Files.readString(page)).contains("False alarms an hour", "hurst-scale", "<circle class='dot'");
        assertThat(Run.of("compare", train, PROFILE, "--out", train.resolve("a.edf"))
                        .exitCode())
                .isEqualTo(2);
        assertThat(baseline.out())
                .containsPattern("area +0 of 0 +- ")
                .contains("gpaf could not be trained: gpaf learns from seizures");
    }

    @ParameterizedTest
    @CsvSource({
        "2, --method=auto --window=5, --window is only for",
        "2, --method=energy --population=50, only for gpaf",
        "2, --method=gpaf --generations=0, --generations must be from 1",
        "2, --method=half-wave --set=octaves=3, 'choose from amplitude-uv, hysteresis-uv'",
        "2, --method=half-wave --set=amplitude-uv=0, amplitude-uv must be from 1",
        "2, --method=half-wave --set=amplitude-uv, a name and a whole number",
        "2, --method=formula, there is no method",
        "1, --method=half-wave --set=shortest-ms=900, no longer than longest-ms",
        "1, --method=hurst-scale --set=lengths=9, use fewer lengths"
    })
    void aBadChoiceIsNamedAndNothingIsWritten(int exitCode, String options, String why) {
        Run run = Run.of(Stream.concat(
                        Stream.of("train", subject.resolve("train"), PROFILE, "--out", image()),
                        Stream.of(options.split(" ")))
                .toArray());

        assertThat(run.exitCode()).isEqualTo(exitCode);
        assertThat(run.err()).contains(why);
        assertThat(image()).doesNotExist();
    }

    private Path image() {
        return scratch.resolve("subject.ictus");
    }

    private String replay() {
        return Run.ok("replay", image(), subject.resolve("test"), "--out", scratch.resolve("found"))
                .out();
    }

    private JsonNode score() throws IOException {
        return new ObjectMapper()
                .readTree(Run.ok("score", subject.resolve("test"), scratch.resolve("found"), "--json")
                        .out());
    }

    /** A slow background, with 30 s of spikes and waves at 8 Hz on the second channel at each onset. */
    private static void labelled(String name, int seconds, long seed, int... onsets) {
        Path file = Eeg.write(subject.resolve(name), 200, seconds, List.of("left", "right"), (channel, frame) -> {
            double slow = 0;
            for (int back = 0; back < 20; back++) {
                slow += Eeg.noise(channel, frame - back + (seed << 32)) / 4;
            }
            boolean ictal = Arrays.stream(onsets).anyMatch(onset -> frame / 200 >= onset && frame / 200 < onset + 30);
            double spike = Math.max(0, 1 - Math.abs(frame % 25 - 3) / 3.0);
            return slow + (ictal && channel == 1 ? 100 * Math.sin(Math.PI * (frame % 25) / 25) - 500 * spike : 0);
        });
        List<Event> seizures = Arrays.stream(onsets)
                .mapToObj(onset -> new Event(onset, 30, List.of()))
                .toList();
        EventsFile.write(EventsFile.beside(file), new Events(seizures, seconds, Optional.empty()));
    }
}
