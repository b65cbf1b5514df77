package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files come from write_mat73.py, which lies beside them. */
class Matlab73Test {
    private static final long MAX_ALLOCATED_BYTES = 32 << 20;

    @TempDir
    private Path folder;

    @Test
    void aStructureGivesItsCompressedSamplesWithTheirRateNamesAndUnit() throws IOException {
        Recording recording = open(fixture("structure"), "");

        assertThat(recording.signals()).extracting(Signal::name).containsExactly("Fp1", "Cz", "Hipp L");
        assertThat(recording.signals()).extracting(Signal::unit).containsOnly("µV");
        assertSamples(recording, 3, 256, count -> count);
    }

    @ParameterizedTest
    @CsvSource({"tall, 2, 4100", "wide, 3, 1400"})
    void timeRunsAlongTheLongerSide(String variable, int channels, int frames) throws IOException {
        assertSamples(open(fixture("unchunked"), variable), channels, frames, count -> Math.floor(count / 8.0));
    }

    @ParameterizedTest
    @CsvSource({"f64, 0.125", "f32, 0.125", "big_endian, 1", "trial{1}, 1", "trial{2}, -1"})
    void floatsByteOrdersAndCellsKeepTheirValues(String variable, double gain) throws IOException {
        Recording recording = open(fixture("kinds"), variable);

        assertThat(recording.signals()).extracting(Signal::name).containsExactly("left", "r");
        assertSamples(recording, 2, 5, count -> count * gain);
    }

    @ParameterizedTest
    @CsvSource({"i8, 0", "i16, 0", "i32, 0", "i64, 0", "u8, 128", "u16, 32768", "u32, 2147483648"})
    void integersKeepTheirSign(String variable, long zero) throws IOException {
        assertSamples(open(fixture("kinds"), variable), 2, 5, count -> Math.floor(count / 8.0) + (double) zero);
    }

    @ParameterizedTest
    @CsvSource({"mask", "spectrum", "cube", "nothing", "unit"})
    void otherArraysAreNotSamples(String variable) {
        assertThatThrownBy(() -> open(fixture("kinds"), variable))
                .hasMessageContainingAll("has no real matrix '" + variable, "f64 (5 x 2)", "--variable");
    }

    @ParameterizedTest
    @CsvSource({"1", "100", "9000", "16480"})
    void aFileCutShortIsRefused(int lostBytes) throws IOException {
        byte[] sound = fixture("unchunked");

        assertRefusedAsDamaged(Arrays.copyOf(sound, sound.length - lostBytes), "wide");
    }

    /** The two sides of a matrix (8 bytes each) or of its chunks (4) are found by value, and the first is changed. */
    @ParameterizedTest
    @CsvSource({
        "structure, '', 256, 3, 8, 2000000000",
        "structure, '', 256, 3, 8, 1000000",
        "structure, '', 100, 2, 4, 2000000000",
        "structure, '', 100, 2, 4, 200",
        "unchunked, wide, 1400, 3, 8, 1399",
        "unchunked, wide, 1400, 3, 8, 1401"
    })
    void aFalseSizeIsRefused(String name, String variable, long side, long next, int fieldBytes, int claimed)
            throws IOException {
        byte[] bytes = fixture(name);
        ByteBuffer sides = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
        sides.putLong(0, side).putLong(fieldBytes, next);
        int at = positionOf(Arrays.copyOf(sides.array(), 2 * fieldBytes), bytes);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(at, claimed);

        assertRefusedAsDamaged(bytes, variable);
    }

    /** Sets the top byte in the length of the root's header, of its heap of names, or of the first chunk. */
    @ParameterizedTest
    @CsvSource({"894844460d, 107", "48454150, 11", "5452454501, 27"})
    void aLengthOfGigabytesIsNotAllocated(String signatureHex, int offsetBytes) throws IOException {
        byte[] bytes = fixture("structure");
        bytes[positionOf(HexFormat.of().parseHex(signatureHex), bytes) + offsetBytes] = 0x7F;

        assertRefusedAsDamaged(bytes, "");
    }

    @Test
    void flippedBitsAreReadOrRefusedInLittleMemory() throws IOException {
        byte[] sound = fixture("structure");
        Random random = new Random(73);
        for (int round = 0; round < Integer.getInteger("ictus.fuzz.rounds", 30); round++) {
            byte[] bytes = sound.clone();
            for (int flips = 0; flips < 4; flips++) {
                bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            }

            refusalOf(bytes, "")
                    .ifPresent(message -> assertThat(message)
                            .startsWith(folder.resolve("x.mat") + ": ")
                            .contains("; ")
                            .hasLineCount(1));
        }
    }

    private void assertRefusedAsDamaged(byte[] bytes, String variable) throws IOException {
        assertThat(refusalOf(bytes, variable).orElse("no refusal"))
                .contains("x.mat: ", "cut short or damaged; copy it again");
    }

    /** Reads every sample as info does, and fails if that takes much memory. */
    private Optional<String> refusalOf(byte[] bytes, String variable) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long beforeBytes = threads.getCurrentThreadAllocatedBytes();
        Optional<String> message = Optional.empty();
        try {
            assertThat(SignalSummary.of(open(bytes, variable))).isNotEmpty();
        } catch (Refusal refusal) {
            message = Optional.ofNullable(refusal.getMessage());
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - beforeBytes).isLessThan(MAX_ALLOCATED_BYTES);
        return message;
    }

    private static void assertSamples(Recording recording, int channels, int frames, IntToDoubleFunction ofCount) {
        List<String> names = Channels.voltages(recording, null, Assertions::fail);
        double[] expected = IntStream.range(0, channels * frames)
                .map(i -> Samples.count(i % channels, i / channels))
                .mapToDouble(ofCount)
                .toArray();
        Played played = Played.of(RecordingSource.open(recording, names, Samples.RATE_HZ, null), 77);

        assertArrayEquals(expected, played.values(), 1e-9);
    }

    private Recording open(byte[] bytes, String variable) throws IOException {
        List<String> part = variable.isEmpty() ? List.of() : List.of(variable);
        return Recording.open(
                Files.write(folder.resolve("x.mat"), bytes),
                new Stated(OptionalDouble.empty(), Stated.Raw.UNKNOWN, part, Optional.empty(), Labelling.USUAL),
                Assertions::fail);
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = Matlab73Test.class.getResourceAsStream(name + "-7.3.mat")) {
            return in.readAllBytes();
        }
    }

    private static int positionOf(byte[] wanted, byte[] bytes) {
        return IntStream.rangeClosed(0, bytes.length - wanted.length)
                .filter(at -> Arrays.equals(bytes, at, at + wanted.length, wanted, 0, wanted.length))
                .findFirst()
                .orElseThrow();
    }
}
