package org.ictus.host.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.ictus.device.journal.JournalRecord;
import org.ictus.host.label.Forecast;
import org.ictus.host.label.ForecastFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalForecastTest {
    private static final String RECORDS = """
            {"nanos":2e9,"kind":"program","horizonSeconds":1,"occurrenceSeconds":5,"leadSeconds":7,"sites":"1+2"}
            {"nanos":3e9,"kind":"warning","score":0.5}
            {"nanos":4e9,"kind":"sites","found":true,"sites":"3+4,1+3"}
            {"nanos":5e9,"kind":"heartbeat","sites":"3+4,1+3"}
            {"nanos":6e9,"kind":"sites","found":false,"sites":"3+4,1+3"}
            {"nanos":8e9,"kind":"program"}
            """;

    @Test
    void theTableTellsInOrderWhatWasWatchedWhenAndReadsBack(@TempDir Path folder) throws IOException {
        JournalForecast journal = new JournalForecast();
        for (String line : RECORDS.lines().toList()) {
            journal.add(JournalRecord.of(new ObjectMapper().readTree(line)).orElseThrow());
        }
        Optional<Forecast> forecast = journal.upTo(9);
        ForecastFiles.writeBeside(folder.resolve("events.tsv"), forecast);

        assertThat(folder.resolve("warnings.tsv")).hasContent("""
                onset duration eventType score horizon occurrence lead sites
                0 2 gap n/a 1 5 7 n/a
                2 0 sites-first n/a 1 5 7 1+2
                3 6 warning 0.5 1 5 7 n/a
                4 0 sites-chosen n/a 1 5 7 3+4,1+3
                6 0 sites-kept n/a 1 5 7 3+4,1+3
                8 1 gap n/a 1 5 7 n/a
                """.replace(' ', '\t'));
        assertThat(forecast).contains(ForecastFiles.readBeside(folder.resolve("events.tsv"), 9));
    }
}
