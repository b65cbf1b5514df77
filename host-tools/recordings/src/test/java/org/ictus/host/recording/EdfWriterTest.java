package org.ictus.host.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ictus.core.Refusal;
import org.ictus.hal.sim.SignalSource;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfWriterTest {
    private static final List<String> NAMES = List.of("up", "down");

    @TempDir
    private Path folder;

    /** Gives each frame's own number on one channel and its negative on the other, in counts. */
    private static final class Ramp implements SignalSource {
        private final long[] frames;
        private final double microvoltsPerCount;
        private int next;

        Ramp(double microvoltsPerCount, FrameSpan... spans) {
            this.microvoltsPerCount = microvoltsPerCount;
            this.frames = Arrays.stream(spans)
                    .flatMapToLong(span -> LongStream.range(span.first(), span.end()))
                    .toArray();
        }

        @Override
        public int channels() {
            return 2;
        }

        @Override
        public long nextFrame() {
            return next < frames.length ? frames[next] : END;
        }

        @Override
        public int read(double[] microvolts, int maxFrames) {
            microvolts[0] = frames[next++] * microvoltsPerCount;
            microvolts[1] = -microvolts[0];
            return 1;
        }
    }

    private Recording write(EdfWriter.Layout layout, List<Annotation> annotations, FrameSpan... spans) {
        Path file = folder.resolve("x.edf");
        EdfWriter.write(file, layout, new Ramp(layout.microvoltsPerCount(), spans), annotations);
        return Recording.open(file, Assertions::fail);
    }

    private static EdfWriter.Layout plain(int rateHz) {
        return new EdfWriter.Layout(NAMES, rateHz, 1, 16, Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({"12, 1, EDF+C", "16, 0.195, EDF+C", "16, 0.0312345678, EDF+C", "24, 0.02235174, BDF+C"})
    void storesCountsExactlyAndClipsAtTheRails(int bits, double gain, String format) throws IOException {
        int rail = 1 << (bits - 1);
        EdfWriter.Layout layout = new EdfWriter.Layout(NAMES, 4, gain, bits, Optional.empty());
        Recording recording = write(layout, List.of(), new FrameSpan(rail - 2, rail + 2));

        byte[] bytes = Files.readAllBytes(recording.path());
        int width = bits > 16 ? 3 : 2;
        int[] counts = IntStream.iterate(1024, at -> at + width)
                .limit(8)
                .map(at -> bytes[at + width - 1] << 8 * (width - 1) | (bytes[at + 1] & 255) << 8 | bytes[at] & 255)
                .toArray();
        assertThat(counts).containsExactly(rail - 2, rail - 1, rail - 1, rail - 1, 2 - rail, 1 - rail, -rail, -rail);
        assertThat(recording.format()).isEqualTo(format);
        assertThat(Played.of(recording.path(), 4, "up").values()[0])
                .isCloseTo((rail - 2) * gain, withinPercentage(1e-4));
        assertThat(recording.start()).isEmpty();
    }

    @Test
    void shortensRecordsToFitTheSegments() {
        Recording recording = write(plain(12_000), List.of(), new FrameSpan(7, 3007), new FrameSpan(3008, 12_008));

        Played played = Played.of(recording.path(), 12_000, "up");
        assertThat(recording.format()).isEqualTo("EDF+D");
        assertThat(played.spans()).containsExactly(new FrameSpan(0, 3000), new FrameSpan(3001, 12_001));
        assertThat(played.values())
                .startsWith(7, 8)
                .containsSequence(3006, 3008)
                .endsWith(12_007);
        assertThat(recording.annotations()).isEmpty();
    }

    @Test
    void padsAndMarksWhatNoRecordFits() {
        Recording recording =
                write(plain(200), List.of(), new FrameSpan(0, 23), new FrameSpan(25, 38), new FrameSpan(101, 120));

        Played played = Played.of(recording.path(), 200, "up");
        assertThat(played.spans()).containsExactly(new FrameSpan(0, 40), new FrameSpan(101, 121));
        assertThat(played.values())
                .containsSequence(21, 22, 22, 22, 25)
                .containsSequence(36, 37, 37, 37, 101)
                .endsWith(118, 119, 119);
        assertThat(recording.annotations())
                .containsExactly(
                        new Annotation(0.115, 0.01, "BAD_padding"),
                        new Annotation(0.19, 0.01, "BAD_padding"),
                        new Annotation(0.6, 0.005, "BAD_padding"));
    }

    @Test
    void keepsTheStartAndThousandsOfAnnotations() {
        LocalDateTime start = LocalDateTime.of(2026, 9, 30, 23, 59, 58, 250_000_000);
        List<Annotation> annotations = IntStream.range(0, 5000)
                .mapToObj(i -> new Annotation(
                        i / 1000.0,
                        i % 2 == 0 ? OptionalDouble.of(0.5) : OptionalDouble.empty(),
                        "é".repeat(i % 50) + i))
                .toList();

        Recording recording =
                write(new EdfWriter.Layout(NAMES, 10, 1, 12, Optional.of(start)), annotations, new FrameSpan(0, 600));

        assertThat(recording.start()).contains(start);
        assertThat(recording.annotations()).isEqualTo(annotations);
    }

    @Test
    void stampsStayExactLateInALongFile() throws IOException {
        Recording recording = write(plain(10), List.of(), new FrameSpan(0, 90_003));

        assertThat(Files.readString(recording.path(), ISO_8859_1)).contains("+8192.1\24\24\0", "+9000.2\24\24\0");
    }

    @Test
    void textCannotBreakTheFile() {
        List<String> names = List.of("Córtex\t左 and much more", "EDF Annotations");
        EdfWriter.Layout layout =
                new EdfWriter.Layout(names, 1, 1, 16, Optional.of(LocalDateTime.of(1970, 1, 1, 0, 5)));

        Recording recording = write(layout, List.of(new Annotation(0, 0, "a\24b\0c")), new FrameSpan(0, 1));

        assertThat(recording.signals()).map(Signal::name).containsExactly("Cortex__ and muc", "EDF_Annotations");
        assertThat(recording.annotations()).containsExactly(new Annotation(0, 0, "a b c"));
        assertThat(recording.start()).isEmpty();
    }

    @Test
    void aRefusalLeavesNothingBehind() {
        assertThatThrownBy(() -> write(plain(200), List.of())).hasMessageContainingAll("x.edf", "no signal");
        assertThatThrownBy(() -> write(plain(200), List.of(new Annotation(Double.NaN, 0, "a")), new FrameSpan(0, 9)))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> new EdfWriter.Layout(NAMES, 200, 1e-9, 16, Optional.empty()))
                .hasMessageContaining("full scale");
        assertThat(folder).isEmptyDirectory();
    }
}
