package org.ictus.host.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class PageTest {
    @Test
    void allTextComesBackAsItWentIn() {
        String text = "<i>5% of \"A\" & 'B' %s</i>";
        Page page = new Page(text, text)
                .heading(text)
                .paragraph(text)
                .figures(new Page.Figure(text, text))
                .table(List.of(text), List.of(List.of(text)))
                .plot(text, new TimePlot(0, 1).eeg(text, new Series(0, 1, new double[] {1, 2})));
        String everywhere = "//title|//h1|//h2|//p|//b|//div[@class='card']/text()|//th|//td|//figcaption|//@aria-label"
                + "|//text[@class='label']";
        assertThat(Parsed.find(page, everywhere)).hasSize(12).containsOnly(text);
    }

    @Test
    void fetchesNothing() {
        assertThat(new Page("Title", "Lead").plot("Plot", new TimePlot(0, 1)).html())
                .doesNotContain("http", "src=", "href=", "url(", "@import", "<script");
    }

    @Test
    void setsOnlyColumnsOfNumbersToTheRight() {
        Page page = new Page("Title", "Lead")
                .table(List.of("Name", "Delay"), List.of(List.of("7", "-1.5 s"), List.of("rat", "–")));
        assertThat(Parsed.find(page, "//th[@class='number']")).containsExactly("Delay");
    }

    @Test
    void rejectsARaggedTable() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Page("Title", "Lead").table(List.of("A", "B"), List.of(List.of("1"))));
    }
}
