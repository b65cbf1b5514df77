package org.ictus.host.alert;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * One message, in plain text.
 *
 * @param subject goes into headers, so it is made of cage ids and fixed words, and never of a device's text
 * @param urgent whether it should wake somebody
 */
record Notification(String subject, List<String> lines, boolean urgent) {
    private static final int REMARK_BYTES = 100;

    /** The first lines, and a remark in place of those that would pass {@code maxBytes}. */
    List<String> linesWithin(int maxBytes) {
        List<String> kept = new ArrayList<>();
        int bytes = REMARK_BYTES;
        for (String line : lines) {
            bytes += line.getBytes(StandardCharsets.UTF_8).length + 1;
            if (bytes > maxBytes) {
                kept.add((lines.size() - kept.size()) + " more lines did not fit; see the dashboard.");
                break;
            }
            kept.add(line);
        }
        return kept;
    }
}
