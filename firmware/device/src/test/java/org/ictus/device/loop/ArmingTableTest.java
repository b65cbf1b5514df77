package org.ictus.device.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.device.file.Words;
import org.junit.jupiter.api.Test;

class ArmingTableTest {
    @Test
    void theManualPrintsTheTableThatRuns() throws IOException {
        Stream<String> rows = Stream.of(Arming.State.values())
                .map(state -> row("**" + Words.of(state) + "**", Arming.TABLE[state.ordinal()]));

        assertThat(Files.readAllLines(Path.of(System.getProperty("ictus.root"), "docs", "safety.md")))
                .contains(row("State", Arming.Event.values()))
                .containsSequence(rows.toList());
    }

    private static String row(String head, Enum<?>[] cells) {
        return Stream.of(cells).map(Words::of).collect(Collectors.joining(" | ", "| " + head + " | ", " |"));
    }
}
