package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.host.cli.Texts.AREA;
import static org.ictus.host.cli.Texts.FAST;
import static org.ictus.host.cli.Texts.SLOW;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.image.Identity;
import org.ictus.device.file.ImageFile;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.host.textform.TextForm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code build} takes and refuses, and what survives {@code inspect --toml}. */
class TextFormTest {
    private Texts texts;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    @Test
    void itReadsAlikeHoweverItIsSaved() {
        Path plain = texts.build(AREA, SLOW);
        String micro = AREA.replace("uV", "µV");
        List<byte[]> variants = new ArrayList<>(List.of(
                micro.getBytes(Charset.forName("windows-1252")),
                micro.getBytes(StandardCharsets.UTF_16),
                micro.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE)));
        Stream.of(
                        "\uFEFF" + micro,
                        AREA.replace("uV", "\u03BCV"),
                        AREA.replace("100 uV", " 1e2\u00A0UV "),
                        AREA.replace("100 uV", "0.1mV"),
                        AREA.replace("100 uV", "0.0001 V"),
                        AREA.replace("100 uV", "100000 nV"),
                        AREA.replace("\n", "\r"),
                        AREA.replace("[[rule]]", "[rule]").replace('"', '\'').strip(),
                        AREA.toUpperCase(Locale.ROOT).replace("RAT7", "rat7"),
                        AREA.replace("= 1\nthr", "= 1.0\nthr").replace("[4, 20]", "[4.0,20.0,]"))
                .forEach(text -> variants.add(text.getBytes(StandardCharsets.UTF_8)));
        for (byte[] variant : variants) {
            assertThat(texts.build(texts.save(variant), SLOW)).hasSameBinaryContentAs(plain);
        }
    }

    /** The slip is made in the second rule, whose head is on line 12. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            threshold =  | treshold =              | 17 | did you mean threshold?
            for_s        | for_ms                  | 18 | did you mean for_s?
            "area"       | "aera"                  | 14 | did you mean area?
            100 uV       | 100 uV^2                | 17 | area is measured in µV; did you mean "100 uV"?
            "100 uV"     | 100                     | 17 | a number and its unit in quotes
            100 uV       | 100                     | 17 | write a number and its unit
            100 uV       | 1,530 uV                | 17 | no comma
            100 uV       | 10² uV                  | 17 | in plain digits
            100 uV       | 1½ mV                   | 17 | in plain digits
            100 uV       | -5 uV                   | 17 | area runs from
            100 uV       | 75 %                    | 17 | 175 % is 75 % above the trend
            100 uV       | 0 %                     | 17 | within 16 doublings
            [4, 20]      | [20, 4]                 | 15 | put the low edge first
            [4, 20]      | [4, 150]                | 15 | choose from 0.002 to 98 Hz
            [4, 20]      | [4]                     | 15 | two frequencies
            window_s = 1 | window_s = 0            | 16 | from 0.05 to
            window_s = 1 | window_s = 1.005        | 16 | write 1.25
            window_s = 1 | window_s = "1 s"        | 16 | without quotes or a unit
            window_s = 1 | # none                  | 12 | window_s in [[rule]] is missing
            for_s = 3    | for_s = -1              | 18 | from 0 to
            for_s = 3    | combine = "all"         | 18 | move it above the first table
            for_s = 3    | minus = "eeg1"          | 18 | two different ones
            for_s = 3    | amplitude_uv = 3        | 18 | is not a known key
            for_s = 3    | trend_octaves_per_hour = 1 | 18 | give the threshold in percent
            "EEG1"       | ["EEG1", "EEG2"]        | 13 | one channel's name
            """)
    void aSlipIsRefusedWithItsLineAndTheFix(String right, String wrong, int line, String fix) {
        Path file = texts.save(AREA + AREA.substring(AREA.indexOf("[[rule]]")).replace(right, wrong));
        Path image = texts.folder().resolve("none.ictus");
        assertThat(Run.refused("build", file, "--profile", SLOW, "--out", image))
                .contains(file + ", line " + line + ": ", fix);
        assertThat(image).doesNotExist();
    }

    @Test
    void whatIsRoundedOrCannotFireIsSaid() {
        Path file = texts.save(AREA.replace("100 uV", "100 mV").replace("for_s = 3", "for_s = 2.1"));
        assertThat(Run.ok(
                                "build",
                                file,
                                "--profile",
                                SLOW,
                                "--out",
                                texts.folder().resolve("x.ictus"))
                        .err())
                .contains(
                        "line 11: for_s in [[rule]] was rounded to 2.25 s",
                        "line 10: threshold in [[rule]] lies beyond the converter's ±2048 µV");
    }

    @Test
    void identityTherapyAndHistorySurvive() {
        Path built = texts.build(AREA.replace("combine", "version = 4\nnote = 'µ \"left\" \\ # side'\ncombine"), SLOW);
        Path edited = texts.folder().resolve("edited.ictus");
        Run.ok("edit", built, "--therapy", Texts.root("therapies/trigger.toml"), "--out", edited);
        assertThat(ImageFile.read(edited).image().identity()).contains(new Identity("rat7", 5, "µ \"left\" \\ # side"));
        assertThat(texts.rebuild(edited, SLOW)).hasSameBinaryContentAs(edited);
    }

    @Test
    void aTherapyOrSubjectThatIsChangedAsTextIsNoted() {
        Path edited = texts.folder().resolve("edited.ictus");
        Run.ok("edit", texts.build(AREA, SLOW), "--therapy", Texts.root("therapies/trigger.toml"), "--out", edited);
        String text = Run.ok("inspect", edited, "--toml").out();
        Path built = texts.folder().resolve("built.ictus");

        Run removed = Run.ok(
                "build",
                texts.save(text.replaceFirst("(?s)\\[therapy].*?'''.*?'''", "")),
                "--profile",
                SLOW,
                "--out",
                built);
        assertThat(removed.out()).contains("therapy changed as text");
        assertThat(removed.err()).contains("version is still that of the image before");
        assertThat(texts.rebuild(built, SLOW)).hasSameBinaryContentAs(built);

        Run renamed = Run.ok("build", texts.save(text.replaceFirst("rat7", "rat8")), "--profile", SLOW, "--out", built);
        assertThat(renamed.out()).contains("subject rat7 to rat8 as text").doesNotContain("therapy changed");
        assertThat(renamed.err()).contains("are those of rat7");
        assertThat(texts.rebuild(built, SLOW)).hasSameBinaryContentAs(built);
    }

    @Test
    void aTrainedDetectorCanBeEditedAsTextAndThenSaysThatItWas() {
        Path recording = Eeg.labelled(texts.folder().resolve("a.edf"), 200, 1, 60, 140);
        Path trained = texts.folder().resolve("trained.ictus");
        Run.ok("train", recording, "--profile", SLOW, "--method=area", "--subject=rat7", "--out", trained);
        String text = Run.ok("inspect", trained, "--toml").out();
        assertThat(texts.build(text, SLOW)).hasSameBinaryContentAs(trained);
        assertThat(Texts.alarms(texts.build(text, FAST), recording)).hasSameSizeAs(Texts.alarms(trained, recording));

        // The area is 16 µV at rest and 191 µV in a seizure.
        assertThat(Texts.alarms(texts.build(withThreshold(text, "1000 %"), SLOW), recording))
                .hasSize(2);
        Path strict = texts.folder().resolve("strict.ictus");
        assertThat(Run.ok("build", texts.save(withThreshold(text, "1500 %")), "--profile", SLOW, "--out", strict)
                        .err())
                .contains("is not the one that was written out", "version is still that of the image before");
        assertThat(Texts.alarms(strict, recording)).isEmpty();
        assertThat(Run.ok("inspect", strict).out()).contains("before the edits", "rules changed as text");
        assertThat(Run.refused(
                        "build",
                        texts.save(text.replace("channel = \"right\"", "channel = \"rihgt\"")),
                        "--profile",
                        SLOW,
                        "--out",
                        strict))
                .contains("did you mean right?");

        Path mixed = texts.build(
                withThreshold(text, "1500 %") + Texts.rule("RIGHT", "energy", 2, "20000 uV^2", 5, ""), SLOW);
        assertThat(Texts.alarms(mixed, recording)).containsExactly(61.0 + 5, 141.0 + 5);
        assertThat(texts.rebuild(mixed, SLOW)).hasSameBinaryContentAs(mixed);
    }

    @Tag("slow")
    @Test
    void aDamagedTextIsRefusedOrBuiltButNeverCrashes() {
        String text = Run.ok("inspect", texts.build(Texts.root("detectors/line-length-half-wave.toml"), SLOW), "--toml")
                .out();
        List<String> lines = text.lines().toList();
        List<String> values =
                List.of("0", "-1", "1e30", "nan", "\"\"", "\"x\"", "[]", "[[1]]", "{}", "true", "\"1e99 %\"", "0.001");
        Profile profile = Profiles.load(SLOW);
        int refused = 0;
        for (int i = 0; i < lines.size(); i++) {
            for (String value : lines.get(i).matches("\\w+ = .*") ? values : List.<String>of()) {
                List<String> damaged = new ArrayList<>(lines);
                damaged.set(i, lines.get(i).replaceFirst("= .*", "= " + value));
                try {
                    TextForm.build("x.toml", String.join("\n", damaged), profile, warning -> {});
                } catch (Refusal refusal) {
                    assertThat(refusal.getMessage()).as(damaged.get(i)).matches("x.toml, (near )?line \\d+: .*");
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(200);
    }

    @Test
    void jsonHasTheKeysOfTheText() throws IOException {
        Path image = texts.build(AREA, SLOW);
        JsonNode json =
                new ObjectMapper().readTree(Run.ok("inspect", image, "--json").out());
        assertThat(json.path("sha256").asText()).isEqualTo(ImageFile.read(image).sha256());
        assertThat(json.path("subject").asText()).isEqualTo("rat7");
        assertThat(json.at("/rule/0").toString())
                .isEqualTo("{\"channel\":\"EEG1\",\"feature\":\"area\",\"band_hz\":[4,20],\"window_s\":1,"
                        + "\"threshold\":{\"value\":100.0,\"unit\":\"µV\"},\"for_s\":3}");
        assertThat(Run.of("inspect", image, "--json", "--toml").exitCode()).isEqualTo(2);
    }

    private static String withThreshold(String text, String threshold) {
        return text.replaceAll("(?m)^threshold = .*", "threshold = \"" + threshold + "\"");
    }
}
