package org.ictus.host.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimePlotTest {
    private static final String TIMES = "//text[starts-with(@class, 'time')]";

    @Test
    void hoursStaySmallAndKeepASingleSamplePeak() {
        double[] values = new Random(1).doubles(200 * 7200).toArray();
        values[777_777] = 50;
        TimePlot plot = new TimePlot(0, 7200).values("Score", new Series(0, 200, values));
        assertThat(page(plot).html().length()).isLessThan(30_000);
        assertThat(find(plot, "//text[@text-anchor='end']")).containsExactly("0", "10", "20", "30", "40", "50");
    }

    @Test
    void aMissingValueLiftsThePen() {
        Series series = new Series(0, 1, new double[] {1, 2, Double.NaN, 3, Double.NEGATIVE_INFINITY, 1, 2});
        String path = find(new TimePlot(0, 6).values("Score", series), "//path[@class='value']/@d")
                .get(0);
        // The three pieces start at 0, 3 and 5 sixths of the width.
        assertThat(path).matches("M0 [^M]+M4800 [^M]+M8000 [^M]+");
    }

    @Test
    void channelsShareTheScaleOfTheBar() {
        TimePlot plot = new TimePlot(0, 1)
                .eeg("Large", new Series(0, 1, new double[] {-500, 500}))
                .eeg("Small", new Series(0, 1, new double[] {7000, 7250}));
        // A lane is 76 pixels of 4 units, up is negative, and the second swing is a quarter of the first.
        List<String> paths = find(plot, "//path[@class='eeg']/@d");
        assertThat(paths.get(0)).endsWith(" -304");
        assertThat(paths.get(1)).endsWith(" -76");
        assertThat(find(plot, "//text[@transform]")).containsExactly("500 µV");
        assertThat(find(plot, "//line[@class='scale'][@y2 - @y1 = 38]")).hasSize(1);
    }

    @Test
    void timesAreWrittenAsFits() {
        assertThat(find(new TimePlot(-10, 20), TIMES)).startsWith("-10 s", "-5 s", "0 s");
        assertThat(find(new TimePlot(0.1, 0.4), TIMES))
                .startsWith("0.1 s", "0.2 s", "0.3 s")
                .endsWith("0.4 s");
        assertThat(find(new TimePlot(3595, 3655), TIMES)).startsWith("1:00:00", "1:00:10");
        assertThat(find(new TimePlot(0, 30 * 86_400), TIMES)).endsWith("600:00:00", "720:00:00");
    }

    @Test
    void showsOnlyWhatIsInViewWhateverTheLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            TimePlot plot = new TimePlot(100, 200)
                    .values("Score", new Series(0, 1, new double[0]), 3)
                    .span(Span.SEIZURE, 50, 125)
                    .span(Span.SHAM, 300, 310)
                    .marker(Marker.TRUE_ALARM, 110)
                    .marker(Marker.FALSE_ALARM, 99);
            assertThat(find(plot, "//rect/@width")).containsExactly("25.000%");
            assertThat(find(plot, "//svg[@class='true-alarm']/@x")).containsExactly("10.000%");
            assertThat(find(plot, "//span")).containsExactly("Seizure", "True alarm", "Threshold");
            assertThat(find(plot, "//svg[@height='1']/path[@class='threshold']/@d")
                            .get(0))
                    .endsWith(" 9600 0");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void emptyAndFlatSeriesStillDraw() {
        Series flat = new Series(0, 1, new double[] {0, 0});
        Series empty = new Series(0, 1, new double[] {Double.NaN});
        TimePlot plot = new TimePlot(0, 1)
                .eeg("A", flat)
                .eeg("B", empty)
                .values("C", flat)
                .values("D", empty);
        assertThat(page(plot).html()).doesNotContain("NaN", "Infinity");
        assertThat(find(plot, "//text[@class='label']")).containsExactly("A", "B", "C", "D");
    }

    @Test
    void rejectsAnAxisOrRateThatCannotBeDrawn() {
        assertThatIllegalArgumentException().isThrownBy(() -> new TimePlot(5, 5));
        assertThatIllegalArgumentException().isThrownBy(() -> new Series(0, 0, new double[1]));
    }

    private static List<String> find(TimePlot plot, String xpath) {
        return Parsed.find(page(plot), xpath);
    }

    private static Page page(TimePlot plot) {
        return new Page("Title", "Lead").plot("Plot", plot);
    }
}
