package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ictus.host.Shared;
import org.ictus.host.label.Event;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.Recording;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints the tables of docs/adapt.md. Every baseline comes from a subject's train/, and has no labels. */
@Tag("slow")
class AdaptedSubjectsTest {
    private static final List<String> SUBJECTS = List.of(
            "bonn",
            "chb01",
            "chb01-long",
            "chb05",
            "chb07",
            "chb09",
            "chb10",
            "chb20",
            "dog1",
            "mouse-200hz",
            "rodent-5khz");

    @TempDir
    Path work;

    private final Map<String, Tally> totals = new LinkedHashMap<>();
    private int outputs;

    private record Tally(int caught, int falseAlarms, int warnedFiles) {
        Tally plus(Tally other) {
            return new Tally(caught + other.caught, falseAlarms + other.falseAlarms, warnedFiles + other.warnedFiles);
        }
    }

    @Test
    void adaptedImagesScoreAsTheOriginalsDid() throws IOException {
        for (String name : SUBJECTS) {
            Path subject = Shared.path("recordings/" + name);
            Path image = work.resolve(name + ".ictus");
            Run.ok("train", subject.resolve("train"), "--profile", "12bit-200hz", "--out", image);
            carry(subject, image);
        }
        totals.forEach((row, tally) -> System.out.println("all, " + row + ": " + tally));

        Tally original = totals.get("original");
        totals.forEach((row, tally) -> {
            if (!row.contains("not adapted")) {
                assertThat(tally.caught()).as(row).isGreaterThanOrEqualTo(original.caught() - 2);
                assertThat(tally.falseAlarms()).as(row).isLessThanOrEqualTo(original.falseAlarms() + 2);
            }
        });
    }

    private void carry(Path subject, Path image) throws IOException {
        Path test = subject.resolve("test");
        score("original", image, test, test);
        for (double gain : new double[] {0.4, 2}) {
            Path profile = profile("microvolts_per_count = 1.0", "microvolts_per_count = " + 1 / gain);
            score("profile x" + gain, adapt(image, "--profile", profile), test, test);
            Path scaled = scaled(test, gain, false);
            score("signal x" + gain + ", not adapted", image, scaled, test);
            Path background = scaled(subject.resolve("train"), gain, true);
            score("signal x" + gain, adapt(image, "--baseline", background), scaled, test);
            Path whole = scaled(subject.resolve("train"), gain, false);
            score("signal x" + gain + ", with seizures", adapt(image, "--baseline", whole), scaled, test);
        }
        Path wide = adapt(image, "--profile", "16bit-12khz");
        score("16bit-12khz", wide, test, test);
        score("and back", adapt(wide, "--profile", "12bit-200hz"), test, test);
        score("250 Hz", adapt(image, "--profile", profile("rate_hz = 200", "rate_hz = 250")), test, test);
    }

    private Path profile(String line, String changed) throws IOException {
        Path shipped = Path.of(System.getProperty("ictus.root"), "hardware-profiles", "12bit-200hz.toml");
        return Files.writeString(next(".toml"), Files.readString(shipped).replace(line, changed));
    }

    private Path adapt(Path image, String option, Object value) {
        Path adapted = next(".ictus");
        Run.ok("adapt", image, option, value, "--out", adapted);
        return adapted;
    }

    private void score(String row, Path image, Path recordings, Path labels) throws IOException {
        Path found = next("");
        String warnings = Run.ok("replay", image, recordings, "--out", found).err();
        JsonNode score = new ObjectMapper()
                .readTree(Run.ok("score", labels, found, "--json").out())
                .path("closedLoop");
        Tally tally = new Tally(
                score.path("caught").asInt(), score.path("falseAlarms").asInt(), (int) warnings.lines()
                        .filter(line -> line.contains("in training"))
                        .count());
        totals.merge(row, tally, Tally::plus);
        System.out.println(labels.getName(labels.getNameCount() - 2) + ", " + row + ": " + tally + ", median delay "
                + score.path("medianDelay"));
    }

    private Path next(String suffix) {
        return work.resolve("out" + outputs++ + suffix);
    }

    /** Copies without their labels, whose headers give every signal {@code gain} times its physical range. */
    private Path scaled(Path folder, double gain, boolean untilSeizure) throws IOException {
        Path copies = Files.createDirectory(next(""));
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".edf")).toList()) {
                byte[] edf = Files.readAllBytes(file);
                int signals = Integer.parseInt(field(edf, 252, 4));
                for (int field = 0; field < 2 * signals; field++) {
                    int at = 256 + 104 * signals + 8 * field;
                    String value = new BigDecimal(field(edf, at, 8))
                            .multiply(BigDecimal.valueOf(gain), new MathContext(6))
                            .toPlainString();
                    put(edf, at, value);
                }
                Files.write(copies.resolve(file.getFileName()), untilSeizure ? untilSeizure(file, edf) : edf);
            }
        }
        return copies;
    }

    /** The records before the first seizure of the labels. */
    private static byte[] untilSeizure(Path file, byte[] edf) {
        double onset = EventsFile.readFor(Recording.open(file, warning -> {})).seizures().stream()
                .mapToDouble(Event::onsetSeconds)
                .min()
                .orElse(Double.MAX_VALUE);
        int header = Integer.parseInt(field(edf, 184, 8));
        int records = Integer.parseInt(field(edf, 236, 8));
        int kept = (int) Math.max(1, Math.min(records, onset / Double.parseDouble(field(edf, 244, 8))));
        put(edf, 236, Integer.toString(kept));
        return Arrays.copyOf(edf, header + (edf.length - header) / records * kept);
    }

    private static String field(byte[] edf, int at, int bytes) {
        return new String(edf, at, bytes, StandardCharsets.US_ASCII).strip();
    }

    private static void put(byte[] edf, int at, String value) {
        System.arraycopy((value + " ".repeat(8)).getBytes(StandardCharsets.US_ASCII), 0, edf, at, 8);
    }
}
