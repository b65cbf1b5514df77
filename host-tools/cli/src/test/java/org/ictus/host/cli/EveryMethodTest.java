package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.host.cli.Texts.FAST;
import static org.ictus.host.cli.Texts.SLOW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.host.Shared;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.train.Method;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What each method trains on a real subject, through the text form and through the reference implementation. */
@Tag("slow")
class EveryMethodTest {
    @TempDir
    private static Path folder;

    static Stream<Arguments> methods() {
        return Stream.concat(
                Method.ids().stream()
                        .map(id -> Arguments.of(
                                "chb01",
                                SLOW,
                                "--method=" + id + (Method.evolves(id) ? " --population=30 --generations=2" : ""))),
                Stream.of(
                        Arguments.of("chb01", FAST, "--method=half-wave --band=2.5-30 --high-pass=0.3 --mains=60"),
                        Arguments.of("chb01", SLOW, "--bipolar=C3-P3:C4-P4 --channels=C4-P4"),
                        Arguments.of("mouse-200hz", SLOW, "--method=auto"),
                        Arguments.of("dog1", SLOW, "--method=line-length")));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void itsTextBuildsToTheSameAlarmsAndTheSameBytes(String subject, String profile, String options)
            throws IOException {
        Path image = trained(subject, profile, options);
        Path rebuilt = new Texts(folder).rebuild(image, profile);
        for (Path recording : recordings(subject)) {
            assertThat(Texts.detections(rebuilt, recording)).isEqualTo(Texts.detections(image, recording));
        }
        // With no seizure to learn from, the default method's image also has features that no rule uses.
        if (subject.equals("mouse-200hz")) {
            assertThat(Run.ok("diff", image, rebuilt).out().lines())
                    .allMatch(line -> line.matches(". (Image|Memory).*"));
        } else {
            assertThat(rebuilt).hasSameBinaryContentAs(image);
        }
    }

    @Tag("python")
    @ParameterizedTest
    @MethodSource("methods")
    void theReferenceReproducesItsVector(String subject, String profile, String options) throws Exception {
        Path vector = Files.createTempFile(folder, "vector", ".txt");
        Files.writeString(
                vector,
                Run.ok(
                                "vectors",
                                trained(subject, profile, options),
                                recordings(subject).get(0),
                                "--seconds=90")
                        .out());
        assertThat(VectorsCommandTest.check(vector)).startsWith("0 ").contains("the reference gives the same");
    }

    private static Path trained(String subject, String profile, String options) {
        Path image = folder.resolve((subject + profile + options).replaceAll("\\W", "_") + ".ictus");
        if (!Files.exists(image)) {
            Stream<Object> words = Stream.of(
                    "train",
                    Shared.path("recordings/" + subject + "/train"),
                    "--profile",
                    profile,
                    "--subject",
                    subject,
                    "--out",
                    image);
            Run.ok(Stream.concat(words, Stream.of(options.split(" ", -1))).toArray());
        }
        return image;
    }

    private static List<Path> recordings(String subject) {
        return RecordingFiles.find(List.of(Shared.path("recordings/" + subject + "/test")), warning -> {});
    }
}
