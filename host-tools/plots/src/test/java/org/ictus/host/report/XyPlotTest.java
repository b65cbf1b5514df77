package org.ictus.host.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class XyPlotTest {
    @Test
    void aLogarithmicAxisGivesEachDecadeTheSameRoom() {
        XyPlot plot = new XyPlot(Axis.logarithmic("x", 0, 1, 10_000), Axis.linear("y", 0, 1))
                .dot(10, 0)
                .dot(1000, 1)
                .dot(0, 1)
                .dot(20_000, 1);
        Page page = new Page("Title", "Lead").plot("Plot", plot);
        assertThat(Parsed.find(page, "//circle/@cx")).containsExactly("25.000%", "75.000%");
        assertThat(Parsed.find(page, "//text[@class='time']")).containsExactly("1", "10", "100", "1000", "10k");
    }

    @Test
    void aLinearAxisHasRoundEnds() {
        assertThat(Axis.linear("y", -93, -41, Double.NaN).ticks())
                .extracting(Axis.Tick::text)
                .containsExactly("-100", "-90", "-80", "-70", "-60", "-50", "-40");
    }

    @Test
    void onlySomeOfManyNamesAreWritten() {
        List<String> names = IntStream.range(0, 128).mapToObj(i -> "<" + i).toList();
        Page page = new Page("Title", "Lead").plot("Plot", new XyPlot(Axis.names("x", names), Axis.linear("y")));
        assertThat(Parsed.find(page, "//text[@class='time']")).hasSize(8).startsWith("<0", "<16");
    }

    @Test
    void flatOrEmptyDataStillDraws() {
        XyPlot plot = new XyPlot(Axis.linear("x", 3, 3), Axis.logarithmic("y", 0)).line(i -> 3, new double[] {0, 2});
        assertThat(new Page("Title", "Lead").plot("Plot", plot).html()).doesNotContain("NaN", "Infinity");
    }
}
