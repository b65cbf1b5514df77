package org.ictus.device.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    private Path folder;

    private Output from(String input) {
        return Output.folder(folder, new Origin("test", input, earlier -> false), warnings::add);
    }

    private void write(String input, String name, String text) {
        from(input).write(() -> WholeFile.write(folder.resolve(name), text));
    }

    private Path backup(int run, String name) {
        return folder.resolve("ictus-backup/" + run + "/" + name + ".bak");
    }

    @Test
    void ownOutputFromTheSameInputIsReplacedEvenAfterItsFolderMoved(@TempDir Path elsewhere) throws IOException {
        write("rat7", "sub/a", "one");
        folder = Files.move(folder.resolve(""), elsewhere.resolve("moved"));
        write("rat7", "sub/a", "two");
        assertThat(folder.resolve("sub/a")).hasContent("two");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("sub", ".ictus-written");
        assertThat(Files.readAllLines(folder.resolve(".ictus-written"))).hasSize(1);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aUsersFileAnotherInputsAndAnEditedOneEachGetABackupOfTheirOwn() throws IOException {
        Files.writeString(folder.resolve("a"), "user's");
        write("rat7", "a", "seven");
        write("rat8", "a", "eight");
        Files.writeString(folder.resolve("a"), "EIGHT");
        write("rat8", "a", "eight");
        assertThat(backup(1, "a")).hasContent("user's");
        assertThat(backup(2, "a")).hasContent("seven");
        assertThat(backup(3, "a")).hasContent("EIGHT");
        assertThat(warnings)
                .hasSize(3)
                .last()
                .asString()
                .contains(backup(3, "a").toString());
    }

    @Test
    void theSameBytesNeedNoBackupAndBecomeOwnOutput() throws IOException {
        Files.writeString(folder.resolve("a"), "released");
        write("rat7", "a", "released");
        write("rat7", "a", "new");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLinkIsBackedUpAndNeverWrittenThrough() throws IOException {
        Path original = Files.writeString(folder.resolve("original"), "user's");
        Files.createSymbolicLink(folder.resolve("a"), original);
        write("rat7", "a", "new");
        assertThat(original).hasContent("user's");
        assertThat(backup(1, "a")).isSymbolicLink();
    }

    @Test
    void deletingObeysTheRuleToo() throws IOException {
        write("rat7", "own", "x");
        Files.writeString(folder.resolve("users"), "y");
        from("rat7").write(() -> List.of("own", "users", "absent").forEach(n -> WholeFile.delete(folder.resolve(n))));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("ictus-backup", ".ictus-written");
        assertThat(folder.resolve("ictus-backup/1").toFile().list()).containsExactly("users.bak");
    }

    @Test
    void nothingIsReplacedWhereNoBackupCanBeMadeOrTheWriteFails() throws IOException {
        Files.writeString(folder.resolve("a"), "user's");
        Files.writeString(folder.resolve("ictus-backup"), "in the way");
        assertThatThrownBy(() -> write("rat7", "a", "new")).hasMessageContaining("ictus-backup is a file");
        Files.delete(folder.resolve("ictus-backup"));
        assertThatThrownBy(() -> from("rat7")
                        .write(() -> WholeFile.write(folder.resolve("a"), out -> {
                            throw new IOException("No space left on device");
                        })))
                .isInstanceOf(Refusal.class);
        assertThat(folder.resolve("a")).hasContent("user's");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", ".ictus-written");
    }

    @Test
    void aListThatCannotBeWrittenCostsOnlyBackups() throws IOException {
        Files.createDirectory(folder.resolve(".ictus-written"));
        write("rat7", "a", "one");
        assertThat(warnings).singleElement().asString().contains(".ictus-written: cannot be written");
        write("rat7", "a", "two");
        assertThat(backup(1, "a")).hasContent("one");
    }

    @Test
    void anotherInputsSetIsGoneBeforeTheFirstFileAndManyBackupsGiveFewWarnings() {
        from("rat7")
                .asOneSet()
                .write(() ->
                        IntStream.range(0, 30).forEach(i -> WholeFile.write(folder.resolve("clips/" + i), "seven")));
        from("rat8").asOneSet().write(() -> {
            WholeFile.write(folder.resolve("table"), "eight");
            assertThat(folder.resolve("clips")).isEmptyDirectory();
        });
        assertThat(backup(1, "clips/29")).hasContent("seven");
        assertThat(warnings).hasSize(11);
    }

    @Test
    void twoSetsWrittenAtOnceAreNotLeftMixedInSilence() {
        assertThatThrownBy(() -> from("rat7").asOneSet().write(() -> {
                    WholeFile.write(folder.resolve("a"), "seven");
                    write("rat8", "a", "eight");
                }))
                .hasMessageContaining("at the same time");
        assertThat(backup(1, "a")).hasContent("seven");
    }

    /** The hash is the start of the SHA-256 of "abc" in FIPS 180. */
    @Test
    void formatOneIsReadAndOtherLinesAreKept() throws IOException {
        String known = "1\ttest\trat7\tba7816bf8f01cfea414140de5dae2223\tsub/a b";
        Files.writeString(folder.resolve(".ictus-written"), known + "\n2\tof a later version\n1\ttorn");
        WholeFile.write(folder.resolve("sub/a b"), "abc");
        assertThat(from("rat7").isDone(folder.resolve("sub/a b"))).isTrue();
        assertThat(from("rat8").isDone(folder.resolve("sub/a b"))).isFalse();
        write("rat8", "c", "abc");
        assertThat(Files.readAllLines(folder.resolve(".ictus-written")))
                .containsExactly(
                        known,
                        "2\tof a later version",
                        "1\ttorn",
                        "1\ttest\trat8\tba7816bf8f01cfea414140de5dae2223\tc");
    }

    @Test
    void inputsAreKnownByTheirBytesInAnyOrder() throws IOException {
        Path a = Files.writeString(folder.resolve("a"), "x".repeat(200_000) + "a");
        Path b = Files.writeString(folder.resolve("b"), "x".repeat(200_000) + "b");
        Path copy = Files.copy(a, folder.resolve("copy"));
        assertThat(Origin.of("test", List.of(a, b)).input())
                .isEqualTo(Origin.of("test", List.of(b, copy)).input())
                .isNotEqualTo(Origin.of("test", List.of(a, copy)).input())
                .isNotEqualTo(Origin.of("test", List.of(a, b), "left").input());
    }

    @Test
    void aClipThatHasShrunkKeepsItsLongerSelf() {
        for (String clip : List.of("half", "the whole", "the")) {
            from("rat7").asOneSet("clips/*").write(() -> WholeFile.write(folder.resolve("clips/a"), clip));
        }
        assertThat(backup(1, "clips/a")).hasContent("the whole");
        assertThat(warnings).hasSize(1);
    }
}
