package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.host.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesCommandTest {
    @TempDir
    private Path folder;

    @Test
    void unfilteredRowsAreThePlainFormulasOverEachWindow() {
        Path file = Eeg.write(folder.resolve("x.edf"), 200, 5, List.of("Cz"), Eeg::noise);
        List<String[]> rows = rows(file, "12bit-200hz", "--window=1", "--step=0.3", "--unfiltered");

        assertThat(rows).hasSize(14);
        for (int row = 1; row < rows.size(); row++) {
            int end = 200 + 60 * row;
            double[] sums = new double[3];
            for (int n = end - 200; n < end; n++) {
                sums[0] += Math.abs(count(n) - count(n - 1));
                sums[1] += count(n) * count(n);
                sums[2] += count(n - 1) * count(n - 1) - count(n) * count(n - 2);
            }
            assertThat(Double.parseDouble(rows.get(row)[0])).isEqualTo(end / 200.0);
            for (int feature = 0; feature < sums.length; feature++) {
                assertThat(Double.parseDouble(rows.get(row)[2 + feature])).isCloseTo(sums[feature] / 200, within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"12bit-200hz", "16bit-12khz"})
    void theFiltersRemoveOffsetAndMainsAndLeaveMicrovolts(String profile) {
        Path file = Eeg.write(folder.resolve("x.edf"), 1000, 10, List.of("Cz"), (channel, n) -> {
            double radians = 2 * Math.PI * n / 1000;
            return 500 + 400 * Math.sin(60 * radians) + 100 * Math.sin(10 * radians);
        });
        List<String[]> rows = rows(file, profile, "--window=1", "--step=1");
        assertThat(Double.parseDouble(rows.get(9)[3])).isCloseTo(100 * 100 / 2.0, withinPercentage(1));
    }

    @Test
    void aChannelNamedLikeAFormulaStaysText() {
        Path file = Eeg.write(folder.resolve("x.edf"), 200, 1, List.of("=A1,\"x\""), Eeg::noise);
        assertThat(Run.ok("features", file, "--profile=12bit-200hz").out()).contains("\n1,\"'=A1,\"\"x\"\"\",");
    }

    @Test
    void noWindowSpansAGap() {
        Path file = Shared.path("formats/edf/edfreader_edfPlusD.edf");
        Run run = Run.ok("features", file, "--profile=12bit-200hz", "--window=2", "--step=1");
        // Records of one second start at 0, 2, 4 to 9, 12, 15 and 19 s.
        assertThat(run.out().lines().skip(1).map(row -> row.split(",")[0]).distinct())
                .containsExactly("6", "7", "8", "9", "10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--feature=loudness", "--window=0", "--step=NaN", "--window=1e9", "--bipolar=Cz"})
    void aBadOptionIsWrongUsage(String option) {
        Path file = Eeg.write(folder.resolve("x.edf"), 200, 1, List.of("Cz"), Eeg::noise);
        assertThat(Run.of("features", file, "--profile=12bit-200hz", option).exitCode())
                .isEqualTo(2);
    }

    private static double count(int frame) {
        return Math.rint(Eeg.noise(0, frame));
    }

    private static List<String[]> rows(Path file, String profile, String... options) {
        List<Object> words = new ArrayList<>(
                List.of("features", file, "--profile", profile, "--feature", "line-length,energy,teager"));
        words.addAll(List.of(options));
        String table = Run.ok(words.toArray()).out();
        assertThat(table).startsWith("time,channel,line-length,energy,teager\n");
        return table.lines().skip(1).map(line -> line.split(",")).toList();
    }
}
