package org.ictus.host.report;

import java.util.EnumMap;
import java.util.Map;

/** The names of a plot's inks, each once. */
final class Legend {
    private final Map<Ink, String> names = new EnumMap<>(Ink.class);

    void add(Ink ink, String name) {
        names.put(ink, name);
    }

    /** {@code sample} is a template for one mark, whose argument is its class. */
    Markup draw(String sample) {
        Markup legend = new Markup();
        if (!names.isEmpty()) {
            legend.trusted("<div class='legend'>");
            names.forEach((ink, name) ->
                    legend.add("<span><svg width='22' height='12'>" + sample + "</svg>%s</span>", ink.style(), name));
            legend.trusted("</div>\n");
        }
        return legend;
    }
}
