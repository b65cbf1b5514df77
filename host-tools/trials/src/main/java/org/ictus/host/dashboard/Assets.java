package org.ictus.host.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;

/** The page's files, from the class path. They hold no data, so they need no token. */
final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> ALIASES =
            Map.of("/", "page/index.html", "/uplot.js", UPLOT + "uPlot.esm.js", "/uplot.css", UPLOT + "uPlot.min.css");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    /** One plain name, so that nothing outside the page's folder can be asked for. */
    private static final Pattern OWN_FILE = Pattern.compile("/[a-z-]{1,40}\\.(css|js|svg)");

    private Assets() {}

    static Optional<HttpReply> find(String path) throws IOException {
        if (!ALIASES.containsKey(path) && !OWN_FILE.matcher(path).matches()) {
            return Optional.empty();
        }
        String name = ALIASES.getOrDefault(path, "page" + path);
        String type = Objects.requireNonNull(TYPES.get(name.substring(name.lastIndexOf('.') + 1)));
        try (InputStream in = Assets.class.getResourceAsStream(name)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new HttpReply(HttpStatus.OK_200, type, in.readAllBytes()));
        }
    }
}
