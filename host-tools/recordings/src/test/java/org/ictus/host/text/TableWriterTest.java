package org.ictus.host.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableWriterTest {
    @TempDir
    Path folder;

    @Test
    void csvQuotesOnlyWhatWouldSplitAndHandsOverEachRowAtOnce() {
        StringWriter out = new StringWriter();
        TableWriter table = TableWriter.csv(out);
        table.row("", "a b", "a,b", "a;=b", "say \"x\"", "#1", "two\nlines", "=1+1", "-x", "c:\\d");
        assertThat(out).hasToString(",a b,\"a,b\",\"a;=b\",\"say \"\"x\"\"\",#1,twolines,'=1+1,'-x,c:\\d\n");
    }

    @Test
    void csvHasElevenDigitsAndLeavesTheUnknownEmpty() {
        Path file = folder.resolve("t.csv");
        TableWriter.write(file, "a,b", table -> table.row(-2.0 / 3, 1e-9, 100.0, -7, null, Double.NaN, true));
        assertThat(file).hasContent("a,b\n-0.66666666667,0.000000001,100,-7,,,true\n");
    }

    @Test
    void tsvHasSixDecimalsAndNeverQuotes() {
        Path file = folder.resolve("t.tsv");
        TableWriter.write(file, "a b", table -> {
            table.row(-2.0 / 3, new BigDecimal("1.50"), null, StandardOpenOption.CREATE_NEW);
            table.row("a,b;c", "\"x\ty\"", "@z", "");
        });
        assertThat(file).hasContent("a\tb\n-0.666667\t1.50\tn/a\tcreate-new\na,b;c\t'xy'\t'@z\t\n");
    }
}
