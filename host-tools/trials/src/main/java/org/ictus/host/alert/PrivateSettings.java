package org.ictus.host.alert;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.ictus.core.Refusal;
import org.ictus.device.file.Settings;
import org.ictus.device.file.TextFile;
import org.ictus.device.mqtt.Tls;

/** Reads one table of the alerts file. A secret may have been typed under any key, so no refusal quotes a value. */
final class PrivateSettings {
    private static final int MAX_SECRET_BYTES = 4096;

    private final Settings table;
    private final Path file;
    private final Map<String, String> environment;

    PrivateSettings(Settings table, Path file, Map<String, String> environment) {
        this.table = table;
        this.file = file;
        this.environment = environment;
    }

    /** By its spelling alone, since what a name resolves to can change. */
    static boolean isLoopback(String host) {
        return host.matches("(?i)localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}|\\[?::1]?");
    }

    Settings plain() {
        return table;
    }

    String text(String key, String pattern, String expected) {
        return unquoted(key, expected, unused -> table.text(key, "\\s*(" + pattern + ")\\s*", expected))
                .strip();
    }

    List<String> texts(String key, String pattern, String expected) {
        return unquoted(key, expected, unused -> table.texts(key, "\\s*(" + pattern + ")\\s*", expected)).stream()
                .map(String::strip)
                .toList();
    }

    /** The value of {@code key}, the first line of the file {@code key_file}, or the variable {@code key_env}. */
    Optional<String> secret(String key) {
        String given = spelling(key);
        if (!table.has(given)) {
            return Optional.empty();
        }
        String secret;
        if (given.equals(key)) {
            secret = unquoted(key, "one line of text, in quotes", unused -> table.text(key, ".+", ""));
        } else if (given.endsWith("_env")) {
            secret = environment.getOrDefault(text(given, "\\w+", "the name of an environment variable"), "");
        } else {
            secret = unquoted(
                    given,
                    "the name of a text file that can be read",
                    unused -> TextFile.read(path(given), "a secret", MAX_SECRET_BYTES)
                            .lines()
                            .findFirst()
                            .orElse(""));
        }
        if (secret.isBlank()) {
            throw table.refusal(given, "gives an empty " + key + "; set it, or remove this line.");
        }
        return Optional.of(secret);
    }

    /** Which of a secret's three keys the table has, or the plain one. */
    String spelling(String key) {
        List<String> given =
                Stream.of(key, key + "_file", key + "_env").filter(table::has).toList();
        if (given.size() > 1) {
            throw table.refusal(given.get(1), "cannot stand beside " + given.get(0) + "; keep one of them.");
        }
        return given.isEmpty() ? key : given.get(0);
    }

    /** Believes the authority in {@code ca_file}, or else the system's own list. */
    SSLContext tls() {
        return table.has("ca_file")
                ? unquoted(
                        "ca_file", "the name of a certificate in PEM form", key -> Tls.context(path(key), null, null))
                : Tls.context(null, null, null);
    }

    /** A relative path starts at the alerts file, so that it means the same from any folder. */
    private Path path(String key) {
        String name = text(key, ".+", "a file's name");
        return name.startsWith("~/")
                ? Path.of(System.getProperty("user.home"), name.substring(2))
                : file.resolveSibling(name);
    }

    private <T> T unquoted(String key, String expected, Function<String, T> reader) {
        try {
            return reader.apply(key);
        } catch (Refusal | InvalidPathException quoting) {
            throw table.refusal(key, table.has(key) ? "must be " + expected + "." : "is missing; add it.");
        }
    }
}
