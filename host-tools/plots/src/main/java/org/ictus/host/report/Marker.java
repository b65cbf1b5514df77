package org.ictus.host.report;

/** What a vertical line across a {@link TimePlot} stands for. */
public enum Marker {
    TRUE_ALARM("True alarm", "true-alarm", "M-4 2h8l-4 8z"),
    FALSE_ALARM("False alarm", "false-alarm", "M-4 2l8 8m0-8l-8 8");

    final String legend;
    final String style;
    /** The SVG path of the sign on top of the line. */
    final String sign;

    Marker(String legend, String style, String sign) {
        this.legend = legend;
        this.style = style;
        this.sign = sign;
    }
}
