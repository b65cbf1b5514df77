/**
 * Draws plots as SVG, in pages that stand alone. The trial's report itself is in {@code trial}. Start with
 * {@link org.ictus.host.report.Page}. It runs on its caller's thread.
 */
package org.ictus.host.report;
