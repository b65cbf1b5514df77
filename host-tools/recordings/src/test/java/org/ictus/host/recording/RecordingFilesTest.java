package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingFilesTest {
    @TempDir
    private Path folder;

    @Test
    void findsEachRecordingOnceAndInOrder() throws IOException {
        for (String name : List.of("b.EDF", "a/c.v2.bdf", "._b.edf", ".git/d.edf", "b_events.tsv", "e.rec")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name));
        }
        Files.createSymbolicLink(folder.resolve("a/loop"), folder);

        List<Path> found = RecordingFiles.find(List.of(folder.resolve("e.rec"), folder, folder.resolve("a/../b.EDF")));

        assertThat(found).map(RecordingFiles::stem).containsExactly("c.v2", "b", "e");
    }

    @Test
    void refusesAMissingPathAndAFolderWithoutRecordings() {
        assertThatThrownBy(() -> RecordingFiles.find(List.of(folder.resolve("gone"))))
                .hasMessageContainingAll("gone", "no such file");
        assertThatThrownBy(() -> RecordingFiles.find(List.of(folder))).hasMessageContaining("no recording (.edf .bdf");
    }
}
