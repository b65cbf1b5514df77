package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.host.Shared;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class FormatsTest {
    static final List<String> KINDS = List.of(
            "raw", "intan", "intan-split", "openephys", "brainvision", "brainvision-ascii", "csv", "mat6", "mat7");

    @TempDir
    private Path folder;

    private static Played play(Recording recording) {
        List<String> names = Channels.voltages(recording, null, Assertions::fail);
        return Played.of(RecordingSource.open(recording, names, Samples.RATE_HZ, null), 50);
    }

    @ParameterizedTest
    @FieldSource("KINDS")
    void everySampleAndGapSurvivesReadingAndConverting(String kind) throws IOException {
        Stated timed =
                new Stated(OptionalDouble.empty(), Samples.STATED.raw(), List.of(), Optional.empty(), Labelling.USUAL);
        Samples.write(kind, folder);
        Recording recording = Recording.open(folder, kind.equals("raw") ? Samples.STATED : timed, Assertions::fail);
        Path copy = folder.resolve("copy.edf");
        EdfCopy.write(copy, recording, Channels.voltages(recording, null, Assertions::fail), null);
        double[] expected = IntStream.range(0, 2 * Samples.FRAMES)
                .mapToDouble(i -> Samples.count(i % 2, i / 2) * 0.195)
                .toArray();
        List<FrameSpan> spans = kind.matches("raw|mat.|intan-split")
                ? List.of(new FrameSpan(0, 256))
                : List.of(new FrameSpan(0, 128), new FrameSpan(1128, 1256));

        assertThat(play(recording).values()).containsExactly(expected, within(1e-9));
        assertThat(play(recording).spans()).isEqualTo(spans);
        assertThat(play(Recording.open(copy, Assertions::fail)).values()).containsExactly(expected, within(0.004));
        assertThat(play(Recording.open(copy, Assertions::fail)).spans()).isEqualTo(spans);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x.dat | abcd | --sample-rate HZ, --channel-count N, --uv-per-count",
                "x.csv | a,b/1,2/3,4/ | --sample-rate",
                "x.csv | time,a/0,2/5,4/10,4/ | --sample-rate",
                "x.csv | 1,5/2,25/3,5/ | two channels or one with a decimal comma",
                "x.csv | a;b/1,234;2/3;4/ | decimals or thousands",
                "x.csv | a,b/1,2/3,x/5,6/7,8/ | line 3: 'x' is not a plain number",
                "x.mat | text | -v7"
            })
    void whatIsUnsaidOrAmbiguousIsNeverGuessed(String name, String text, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text.replace('/', '\n'));

        assertThatThrownBy(() -> Recording.open(file, Assertions::fail)).hasMessageContainingAll(name, cause);
    }

    /** The means are those of Neo for Intan, MNE for BrainVision and NumPy for the rest. */
    @ParameterizedTest
    @CsvSource({
        "intan/sampledata_v1.5.rhd, A-000, 40320, -0.170567",
        "intan/sampledata_v1.5.rhd, A-AUX1, 10080, 0.499963",
        "intan/sampledata_v1.5.rhd, A-VDD1, 672, 3.299952",
        "intan/sampledata_v3.0.rhd, A-000, 17664, -2.480929",
        "intan/sampledata_v3.0.rhd, B-AUX3, 4416, 1.700017",
        "brainvision/testv2.vhdr, FC6, 7900, 23.110696",
        "brainvision/test_old_layout_latin1_software_filter.vhdr, VEOGo, 251, -2.981116",
        "openephys/v0.4.5, CH15, 66438, 0.000002",
        "openbci/gui-old.txt, EXG Channel 0, 1294, 63903.869536",
        "openbci/gui-v5.txt, EXG Channel 7, 1295, 1823.544587",
        "openbci/gui-v6.txt, EXG Channel 0, 1295, 63904.333614"
    })
    void agreesWithIndependentReaders(String file, String name, long samples, double mean) {
        Recording recording = Recording.open(Shared.path("formats/" + file), unused -> {});
        SignalSummary summary = SignalSummary.of(recording).get(Channels.indexOf(recording, name));

        assertThat(summary.signal().samples()).isEqualTo(samples);
        assertThat(summary.mean().orElseThrow()).isCloseTo(mean, within(1e-5));
    }

    @ParameterizedTest
    @FieldSource("KINDS")
    void anyDamageIsReadOrRefusedInLittleMemory(String kind) throws IOException {
        Path header = Samples.write(kind, folder);
        List<Path> files = FolderSearch.find(folder, List.of(""));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(kind.hashCode());
        for (int round = 0; round < Integer.getInteger("ictus.fuzz.rounds", 150); round++) {
            Path file = files.get(random.nextInt(files.size()));
            byte[] sound = Files.readAllBytes(file);
            Files.write(file, damaged(sound, random));
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                Recording recording = Recording.open(header, Samples.STATED, unused -> {});
                recording.annotations();
                assertThat(SignalSummary.of(recording))
                        .allMatch(one -> Double.isFinite(one.mean().orElse(0)));
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage())
                        .as("round %d", round)
                        .contains(folder.toString())
                        .hasLineCount(1);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("round %d", round)
                    .isLessThan(32 << 20);
            Files.write(file, sound);
        }
    }

    private static byte[] damaged(byte[] sound, Random random) {
        byte[] bytes = Arrays.copyOf(sound, random.nextInt(8) == 0 ? 1 + random.nextInt(sound.length) : sound.length);
        byte[] nasty = {0, 1, -1, 127, -128, '9', '0', '-', ',', '\n', '"', 'e'};
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(600, bytes.length));
            bytes[at] = random.nextBoolean() ? nasty[random.nextInt(nasty.length)] : (byte) random.nextInt();
        }
        return bytes;
    }
}
