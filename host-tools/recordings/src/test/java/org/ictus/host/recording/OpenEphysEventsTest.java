package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenEphysEventsTest {
    /** Beyond 32 bits, as after two days of acquisition at 30 kHz. */
    private static final long FIRST_SAMPLE = 5_000_000_000L;

    private static final int NPY_HEADER_BYTES = 128;
    private static final int MESSAGE_BYTES = 513;
    private static final String NUMBERS = "sample_numbers.npy";
    private static final String STATES = "states.npy";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"sample_numbers.npy, states.npy", "timestamps.npy, channel_states.npy"})
    void edgesAndMessagesCountFromTheFirstSampleAcrossAGap(String numbers, String states) throws IOException {
        write(numbers, states);

        assertThat(annotations())
                .containsExactly(
                        at(-0.002, "before"),
                        at(0.005, "TTL 1 on"),
                        at(0.01, "TTL 1 off"),
                        at(0.02, "Anfall, 5 µA"),
                        at(1.06, "TTL 12 on"),
                        at(1.07, "x".repeat(MESSAGE_BYTES)));
    }

    @Test
    void afterACrashEveryWholeEventIsKept() throws IOException {
        write(NUMBERS, STATES);
        Path numbers = folder.resolve("events/Board-100.a/TTL/" + NUMBERS);
        // The header still says that the array is empty, and the last number is half written.
        npy(numbers, "<i8", 0, Arrays.copyOf(sampleNumbers(10, 20, 2120), 20));

        assertThat(annotations())
                .filteredOn(one -> one.text().startsWith("TTL"))
                .containsExactly(at(0.005, "TTL 1 on"), at(0.01, "TTL 1 off"));
    }

    @ParameterizedTest
    @CsvSource({"2000, a, 7", "2000, b, 6", "30000, a, 6"})
    void eventsOnAnotherClockAreLeftOut(int rateHz, String stream, int expectedEvents) throws IOException {
        write(NUMBERS, STATES);
        npy(folder.resolve("events/more/" + NUMBERS), "<i8", 1, sampleNumbers(30));
        npy(folder.resolve("events/more/" + STATES), "<i2", 1, new byte[] {3, 0});
        Path header = folder.resolve("structure.oebin");
        String more = "{\"folder_name\": \"more/\", \"sample_rate\": " + rateHz + ", \"stream_name\": \"" + stream;
        Files.writeString(
                header,
                Files.readString(header)
                        .replace("\"continuous\": [", "\"continuous\": [{\"folder_name\": \"b/\"},")
                        .replace("\"events\": [", "\"events\": [" + more + "\"},"));

        assertThat(annotations()).hasSize(expectedEvents);
    }

    @Test
    void aDamagedEventFileIsNamed() throws IOException {
        write(NUMBERS, STATES);
        Path states = Files.writeString(folder.resolve("events/Board-100.a/TTL/" + STATES), "1, -1");

        assertThatThrownBy(this::annotations).hasMessageContainingAll(states.toString(), "copy it again");
    }

    @Test
    void eventsThatCannotBePlacedAreNotDroppedInSilence() throws IOException {
        write(NUMBERS, STATES);
        Files.delete(folder.resolve("continuous/Board-100.a/" + NUMBERS));
        List<String> warnings = new ArrayList<>();

        assertThat(Recording.open(folder, warnings::add).annotations()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("continuous.dat", "events cannot be placed");
    }

    private List<Annotation> annotations() {
        return Recording.open(folder, Assertions::fail).annotations();
    }

    private static Annotation at(double seconds, String text) {
        return new Annotation(seconds, OptionalDouble.empty(), text);
    }

    /** 200 samples at 2 kHz, of which the second hundred come 1 s late. */
    private void write(String numbers, String states) throws IOException {
        Path stream = folder.resolve("continuous/Board-100.a");
        long[] offsets =
                LongStream.range(0, 200).map(i -> i < 100 ? i : i + 2000).toArray();
        npy(stream.resolve(numbers), "<i8", offsets.length, sampleNumbers(offsets));
        Files.write(stream.resolve("continuous.dat"), new byte[Short.BYTES * offsets.length]);
        Path lines = folder.resolve("events/Board-100.a/TTL");
        npy(lines.resolve(numbers), "<i8", 3, sampleNumbers(10, 20, 2120));
        npy(lines.resolve(states), "<i2", 3, new byte[] {1, 0, -1, -1, 12, 0});
        Path messages = folder.resolve("events/MessageCenter");
        ByteBuffer texts = ByteBuffer.allocate(3 * MESSAGE_BYTES)
                .put(0, "before".getBytes(StandardCharsets.UTF_8))
                .put(MESSAGE_BYTES, "Anfall, 5 µA".getBytes(StandardCharsets.UTF_8))
                .put(2 * MESSAGE_BYTES, "x".repeat(MESSAGE_BYTES).getBytes(StandardCharsets.UTF_8));
        npy(messages.resolve(numbers), "<i8", 3, sampleNumbers(-4, 40, 2140));
        npy(messages.resolve("text.npy"), "|S" + MESSAGE_BYTES, 3, texts.array());
        Files.writeString(folder.resolve("structure.oebin"), """
                {"GUI version": "0.6.7",
                 "continuous": [{"folder_name": "Board-100.a/", "sample_rate": 2000.0, "stream_name": "a",
                   "num_channels": 1, "channels": [{"channel_name": "CH1", "bit_volts": 0.195, "units": "uV"}]}],
                 "events": [
                   {"folder_name": "Board-100.a/TTL/", "channel_name": "TTL", "sample_rate": 2000.0,
                    "type": "int16", "stream_name": "a"},
                   {"folder_name": "MessageCenter/", "channel_name": "Messages", "sample_rate": 2000.0,
                    "type": "string", "stream_name": "a"}]}
                """);
    }

    private static byte[] sampleNumbers(long... offsets) {
        ByteBuffer out = ByteBuffer.allocate(Long.BYTES * offsets.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(offsets).forEach(offset -> out.putLong(FIRST_SAMPLE + offset));
        return out.array();
    }

    private static void npy(Path file, String type, int length, byte[] items) throws IOException {
        String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + length + ",), }";
        int fieldBytes = NPY_HEADER_BYTES - 10;
        String head = "\u0093NUMPY\1\0" + (char) fieldBytes + "\0" + fields
                + " ".repeat(fieldBytes - 1 - fields.length()) + "\n";
        Files.createDirectories(file.getParent());
        Files.write(
                file,
                ByteBuffer.allocate(NPY_HEADER_BYTES + items.length)
                        .put(head.getBytes(StandardCharsets.ISO_8859_1))
                        .put(items)
                        .array());
    }
}
