package org.ictus.host.report;

/** What a shaded stretch of a {@link TimePlot} stands for. */
public enum Span {
    SEIZURE("Seizure", "seizure"),
    STIMULATION("Stimulation", "stimulation"),
    SHAM("Sham", "sham");

    final String legend;
    final String style;

    Span(String legend, String style) {
        this.legend = legend;
        this.style = style;
    }
}
