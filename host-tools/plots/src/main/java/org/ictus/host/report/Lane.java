package org.ictus.host.report;

/** One row of a plot. */
interface Lane {
    String label();

    int heightPixels();

    void draw(Markup svg, int topPixels);
}
