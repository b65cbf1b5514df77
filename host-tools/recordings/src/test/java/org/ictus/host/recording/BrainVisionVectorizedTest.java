package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text with a line for each channel, as BrainVision Analyzer exports it. */
class BrainVisionVectorizedTest {
    /** Enough for each line to outgrow the 8 KiB that the reader holds of it. */
    private static final int FRAMES = 1500;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {". | false", ", | true"})
    void channelsAreReadInAnyOrderAndScaled(char decimalSymbol, boolean titled) throws IOException {
        Random random = new Random(11);
        int[][] hundredths = new int[3][];
        List<String> lines = new ArrayList<>(titled ? List.of("Rat 7") : List.of());
        for (int channel = 0; channel < hundredths.length; channel++) {
            hundredths[channel] = random.ints(FRAMES, -99_999, 100_000).toArray();
            lines.add(Arrays.stream(hundredths[channel])
                    .mapToObj(value -> BigDecimal.valueOf(value, 2).toString().replace('.', decimalSymbol))
                    .collect(Collectors.joining(titled ? "   " : "\t", titled ? "abc".charAt(channel) + " " : "", "")));
        }
        String text = titled ? String.join(" \r\n", lines) + "\r\n\r\n" : String.join("\n", lines);

        Played played = Played.of(write(text, FRAMES, decimalSymbol, titled ? 1 : 0), 500, "c", "a", "b");

        assertArrayEquals(times(hundredths[2], 10), played.channel(0), 1e-6);
        assertArrayEquals(times(hundredths[0], 0.01), played.channel(1), 1e-6);
        assertArrayEquals(times(hundredths[1], 0.005), played.channel(2), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "1 2/3 4/5, 'line 3: has 1 numbers, not 2'",
        "1 2/3 4, has 2 lines for 3 channels",
        "1 2/3 4/5 6/7 8, has 4 lines for 3 channels",
        "a 1 2/b 3 4/c 5 6, check SkipLines and SkipColumns"
    })
    void linesThatDoNotFitTheHeaderAreRefused(String text, String cause) throws IOException {
        Path header = write(text.replace('/', '\n'), 2, '.', 0);

        assertThatThrownBy(() -> Recording.open(header, Assertions::fail)).hasMessageContainingAll("x.dat", cause);
    }

    @Test
    void aNumberInEachNameDoesNotPassForASampleInSilence() throws IOException {
        List<String> warnings = new ArrayList<>();

        Recording.open(write("Rat 7\nEEG 1 10 20\nEEG 2 30 40\nEEG 3 50 60\n", 2, '.', 1), warnings::add);

        assertThat(warnings).singleElement().asString().contains("x.dat: holds 3 samples a channel, not the 2");
    }

    private static double[] times(int[] values, double gain) {
        return Arrays.stream(values).mapToDouble(value -> value * gain).toArray();
    }

    private Path write(String samples, int frames, char decimalSymbol, int skipped) throws IOException {
        Files.writeString(folder.resolve("x.dat"), samples);
        return Files.writeString(folder.resolve("x.vhdr"), """
                Brain Vision Data Exchange Header File Version 2.0
                [Common Infos]
                Codepage=UTF-8
                DataFile=x.dat
                DataFormat=ASCII
                DataOrientation=VECTORIZED
                DataType=TIMEDOMAIN
                NumberOfChannels=3
                DataPoints=%s
                SamplingInterval=2000
                [ASCII Infos]
                DecimalSymbol=%s
                SkipLines=%s
                SkipColumns=%s
                [Channel Infos]
                Ch1=a,,,µV
                Ch2=b,,0.5,µV
                Ch3=c,,1,mV
                """.formatted(frames, decimalSymbol, skipped, skipped));
    }
}
