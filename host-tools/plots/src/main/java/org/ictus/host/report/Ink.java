package org.ictus.host.report;

import org.ictus.device.file.Words;

/** How a mark is drawn. The first two differ in their dashes too, so that they survive a grey print. */
public enum Ink {
    FIRST,
    SECOND,
    FAINT,
    DARK;

    String style() {
        return "ink-" + Words.of(this);
    }
}
