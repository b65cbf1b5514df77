package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.ictus.core.Refusal;
import org.ictus.hal.sim.SignalSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    private Path folder;

    private static EdfBytes ramp() {
        return new EdfBytes("1").signal("C3", "uV", 10, i -> i);
    }

    private Recording open(byte[] bytes) throws IOException {
        return Recording.open(Files.write(folder.resolve("x.edf"), bytes), warnings::add);
    }

    @Test
    void namesAreUniquePrintableAndNeverEmpty() {
        assertThat(SignalNames.of(List.of("T8", "T8", "T8#2", "", "a\033[0m\tb", "T8")))
                .containsExactly("T8", "T8#3", "T8#2", "signal4", "a[0mb", "T8#4");
    }

    @ParameterizedTest
    @CsvSource({
        "0, RIFF, does not start as an EDF",
        "184, 768, size field",
        "244, 0, record duration",
        "244, Jane_Doe, record duration",
        "244, 1e999999, record duration",
        "252, -1, number of signals",
        "472, 1.5, samples a record for signal 1",
        "472, 99999999, no whole record",
        "472, 00, no signal any samples"
    })
    void refusesADamagedHeaderWithoutQuotingIt(int offset, String text, String cause) {
        assertThatThrownBy(() -> open(EdfBytes.patch(ramp().bytes(3), offset, text)))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("x.edf", cause)
                .hasMessageNotContaining("Jane");
    }

    @Test
    void keepsTheWholeRecordsOfAnInterruptedFile() throws IOException {
        byte[] bytes = EdfBytes.patch(ramp().bytes(3), 236, "99999999");

        assertThat(open(Arrays.copyOf(bytes, bytes.length - 5)).durationSeconds())
                .isEqualTo(2);
        assertThat(warnings).singleElement().asString().contains("99999999 records", "2 whole", "15 bytes");
    }

    @Test
    void goesOnWithoutAnImpossibleStart() throws IOException {
        assertThat(open(ramp().bytes(1)).start()).contains(LocalDateTime.of(2021, 3, 2, 10, 20, 30));
        assertThat(open(EdfBytes.patch(ramp().bytes(1), 176, "10.20.61")).start())
                .isEmpty();
        assertThat(warnings).singleElement().asString().contains("start unknown");
    }

    @ParameterizedTest
    @CsvSource({
        "EDF+D, +0.5|| +1.5|| +2.5||, 3, 0",
        "EDF+D, +0|| +1.001|| +1.999||, 3, 0",
        "EDF+D, +0.5|| +1.5|| +7.5||, 8, 0",
        "EDF+D, +0|| +1.1|| +2.1||, 3.1, 0",
        "EDF+C, +0|| +1|| +7||, 8, 1",
        "EDF+C, +0|| +0|| +0||, 3, 1",
        "EDF+C, $ $ $, 3, 1"
    })
    void theStampsDecideTheLength(String variant, String stamps, double seconds, int warned) throws IOException {
        assertThat(open(ramp().annotated(variant, stamps.split(" ")).bytes(3)).durationSeconds())
                .isEqualTo(seconds);
        assertThat(warnings).hasSize(warned);
    }

    @ParameterizedTest
    @CsvSource({"+0||, record 3 starts before", "$, record 3 has no valid", "+999999999999||, ten years"})
    void refusesRecordsThatCannotBePlaced(String third, String cause) {
        assertThatThrownBy(() ->
                        open(ramp().annotated("EDF+D", "+0||", "+5||", third).bytes(3)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    @Test
    void readsAnnotationsAroundADamagedOne() throws IOException {
        Recording recording = open(ramp().annotated("EDF+C", "+0.25||$+9~2|lé|b|$+x|bad|", "+1.25||$-1|early|")
                .bytes(2));

        assertThat(recording.annotations())
                .containsExactly(
                        new Annotation(-1.25, OptionalDouble.empty(), "early"),
                        new Annotation(8.75, 2, "lé"),
                        new Annotation(8.75, 2, "b"));
        assertThat(warnings).singleElement().asString().contains("no valid time: 1");
    }

    @Test
    void readsBeyondFourGigabytesInOneHugeRecord() throws IOException {
        int samples = 90_000_000;
        EdfBytes edf = new EdfBytes("450000");
        for (int i = 0; i < 30; i++) {
            edf.signal("C" + i, "uV", samples, sample -> 0);
        }
        Path file = Files.write(folder.resolve("sparse.edf"), EdfBytes.patch(edf.bytes(0), 236, "1"));
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.seek(31 * 256 + 29L * samples * 2);
            sparse.write(new byte[] {7, 0, -2, -1});
            sparse.setLength(31 * 256 + 30L * samples * 2);
        }

        double[] values = new double[3];
        try (SignalSource source =
                RecordingSource.open(Recording.open(file, warnings::add), List.of("C29"), 200, null)) {
            source.read(values, 3);
        }
        assertThat(values).containsExactly(7, -2, 0);
    }

    @Test
    void refusesAFileThatShrinksAfterOpening() throws IOException {
        Recording recording = open(ramp().bytes(3));
        ramp().write(recording.path(), 1);

        assertThatThrownBy(() -> SignalSummary.of(recording)).hasMessageContaining("became shorter");
    }

    @Test
    void anyDamageIsReadOrRefused() throws IOException {
        byte[] sound = ramp().signal("C4", "mV", 3, i -> -i)
                .annotated("EDF+D", "+0||$+1~2|a|", "+1||", "+4.5||$+3|b|c|")
                .bytes(3);
        int[] numericFields = {0, 168, 184, 192, 236, 244, 252, 568, 576, 592, 616, 640, 904, 912, 920, 1050, 1140};
        String alphabet = "0123456789+-.e \0\24\25ÿ";
        Random random = new Random(1);
        int read = 0;
        for (int round = 0; round < 1000; round++) {
            byte[] bytes = sound.clone();
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int field = numericFields[random.nextInt(numericFields.length)];
                int at = random.nextBoolean() ? field + random.nextInt(4) : random.nextInt(bytes.length);
                bytes[at] = (byte) alphabet.charAt(random.nextInt(alphabet.length()));
            }
            try {
                useFully(open(Arrays.copyOf(bytes, round % 8 == 0 ? random.nextInt(bytes.length) : bytes.length)));
                read++;
            } catch (Refusal refusal) {
                assertThat(refusal).as("round %d", round).hasMessageContaining("x.edf");
            }
        }
        assertThat(read).isBetween(50, 950);
    }

    private void useFully(Recording recording) {
        recording.annotations();
        assertThat(SignalSummary.of(recording))
                .allMatch(s -> Double.isFinite(s.mean().orElse(0)));
        List<String> names = Channels.voltages(recording, VoltUnit.MICROVOLT, warnings::add);
        try (SignalSource source = RecordingSource.open(recording, names, 10, VoltUnit.MICROVOLT)) {
            double[] values = new double[50 * names.size()];
            for (int reads = 0; reads < 5; reads++) {
                source.read(values, 50);
            }
        }
    }
}
