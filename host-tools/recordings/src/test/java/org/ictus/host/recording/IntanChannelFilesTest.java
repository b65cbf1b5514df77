package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Intan's "one file per channel", in which every file has a word for every frame, even those of slow inputs. */
class IntanChannelFilesTest {
    private static final int FRAMES = 256;
    private static final int RATE_HZ = 20_000;
    private static final int LOST_FRAMES = 640;
    private static final short RECORDING_CONTROLLER = 13;

    /** {@code type} is the header's code, and {@code order} the bit that a digital line has in other layouts. */
    private record Input(String prefix, String nativeName, String name, int type, int order) {
        int[] counts() {
            int lowest = type == 0 ? Short.MIN_VALUE : 0;
            return new Random(nativeName.hashCode())
                    .ints(FRAMES, lowest, lowest + (type >= 4 ? 2 : 1 << 16))
                    .toArray();
        }
    }

    private static final List<Input> INPUTS = List.of(
            new Input("amp-", "A-000", "CA1", 0, 0),
            new Input("amp-", "A-001", "CA3", 0, 1),
            new Input("aux-", "A-AUX1", "tilt", 1, 32),
            new Input("vdd-", "A-VDD1", "supply", 2, 35),
            new Input("board-", "ANALOG-IN-1", "light", 3, 0),
            new Input("board-", "DIGITAL-IN-05", "lever", 4, 5),
            new Input("board-", "DIGITAL-OUT-02", "laser", 5, 2));

    private final List<String> warnings = new ArrayList<>();
    private Path folder;

    @BeforeEach
    void write(@TempDir Path parent) throws IOException {
        folder = Files.createDirectory(parent.resolve("rat7_260302_140500"));
        Files.write(folder.resolve("info.rhd"), header());
        ByteBuffer times = littleEndian(Integer.BYTES * FRAMES);
        // A triggered recording starts at a negative time.
        IntStream.range(0, FRAMES).forEach(frame -> times.putInt(frame - 50 + (frame < 128 ? 0 : LOST_FRAMES)));
        Files.write(folder.resolve("time.dat"), times.array());
        for (Input input : INPUTS) {
            ByteBuffer words = littleEndian(Short.BYTES * FRAMES);
            Arrays.stream(input.counts()).forEach(count -> words.putShort((short) count));
            Files.write(folder.resolve(input.prefix + input.nativeName + ".dat"), words.array());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, uV, 0.195, 0",
        "1, uV, 0.195, 0",
        "2, V, 37.4e-6, 0",
        "3, V, 74.8e-6, 0",
        "4, V, 312.5e-6, 32768",
        "5, Boolean, 1, 0",
        "6, Boolean, 1, 0"
    })
    void eachKindOfInputHasItsNameAndScale(int index, String unit, double gain, int zeroCount) {
        Recording recording = Recording.open(folder, Assertions::fail);
        Input input = INPUTS.get(index);
        double[] values = new double[FRAMES];
        try (SampleReader reader = recording.samples(List.of(new SampleReader.Column(index, 1)))) {
            for (int first = 0; reader.nextSegment(); first += FRAMES / 2) {
                reader.read(0, values, first, 1, FRAMES / 2);
            }
        }

        assertThat(recording.signals().get(index))
                .extracting(Signal::name, Signal::unit, one -> one.rate().hertz(), Signal::auxiliary)
                .containsExactly(input.name, unit, (double) RATE_HZ, input.type != 0);
        assertThat(values)
                .containsExactly(
                        Arrays.stream(input.counts())
                                .mapToDouble(count -> (count - zeroCount) * gain)
                                .toArray(),
                        within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"info.rhd", "amp-A-001.dat", "time.dat"})
    void anyOfItsFilesOpensTheRecordingWithItsStartAndGap(String name) {
        Path file = folder.resolve(name);

        assertThat(Recording.open(file, Assertions::fail).start()).hasValue(LocalDateTime.of(2026, 3, 2, 14, 5));
        assertThat(Played.of(file, RATE_HZ, "CA1").spans())
                .containsExactly(new FrameSpan(0, 128), new FrameSpan(128 + LOST_FRAMES, FRAMES + LOST_FRAMES));
    }

    @Test
    void aMissingAmplifierIsNamedAndTheOthersKeepTheirSamples() throws IOException {
        Files.delete(folder.resolve("amp-A-000.dat"));

        SignalSummary first =
                SignalSummary.of(Recording.open(folder, warnings::add)).get(0);

        assertThat(first.signal().name()).isEqualTo("CA3");
        assertThat(first.mean())
                .hasValueCloseTo(0.195 * Arrays.stream(INPUTS.get(1).counts()).sum() / FRAMES, within(1e-9));
        assertThat(warnings).singleElement().asString().contains("no file beside it for CA1");
    }

    @Test
    void allEndWithTheShortestFile() throws IOException {
        Files.write(folder.resolve("amp-A-001.dat"), new byte[201]);

        assertThat(Recording.open(folder, warnings::add).signals())
                .extracting(Signal::samples)
                .containsOnly(100L);
        assertThat(warnings).singleElement().asString().contains("differ in length");
    }

    @Test
    void aHeaderAloneIsRefused() throws IOException {
        Path alone = Files.move(folder.resolve("info.rhd"), folder.resolveSibling("info.rhd"));

        assertThatThrownBy(() -> Recording.open(alone, Assertions::fail))
                .hasMessageContainingAll(alone.toString(), "amp-*.dat");
    }

    private static byte[] header() {
        ByteBuffer out = littleEndian(2048).putInt(0xC6912702);
        shorts(out, 3, 0).putFloat(RATE_HZ);
        // Filter and impedance settings, three empty notes, and no thermometer.
        out.put(new byte[36 + 3 * Integer.BYTES]);
        shorts(out, 0, RECORDING_CONTROLLER);
        texts(out, "Hardware");
        shorts(out, 1);
        texts(out, "Port A", "A");
        shorts(out, 1, INPUTS.size() + 1, 3);
        // A channel that is switched off is still listed.
        channel(out, new Input("amp-", "A-002", "off", 0, 2), 0);
        INPUTS.forEach(input -> channel(out, input, 1));
        return Arrays.copyOf(out.array(), out.position());
    }

    private static void channel(ByteBuffer out, Input input, int enabled) {
        texts(out, input.nativeName, input.name);
        shorts(out, input.order, input.order, input.type, enabled).put(new byte[20]);
    }

    private static void texts(ByteBuffer out, String... texts) {
        for (String text : texts) {
            out.putInt(Character.BYTES * text.length()).put(text.getBytes(StandardCharsets.UTF_16LE));
        }
    }

    private static ByteBuffer shorts(ByteBuffer out, int... values) {
        Arrays.stream(values).forEach(value -> out.putShort((short) value));
        return out;
    }

    private static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
