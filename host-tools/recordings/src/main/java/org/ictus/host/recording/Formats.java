package org.ictus.host.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Chooses the reader of a file. */
final class Formats {
    private static final List<Format> ALL = ServiceLoader.load(Format.class, Format.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    private Formats() {}

    static Recording open(Path file, Stated stated, Consumer<String> warnings) {
        return ALL.stream()
                .filter(format -> format.headerOf(file).isPresent())
                .findFirst()
                .or(() -> byEnding(file))
                .or(() -> ALL.stream().filter(Format::isPreferred).findFirst())
                .orElseThrow()
                .open(file, stated, warnings);
    }

    static List<String> endings() {
        return ALL.stream().flatMap(format -> format.endings().stream()).toList();
    }

    static Optional<Format> byEnding(Path file) {
        return ALL.stream().filter(format -> endsIn(file, format.endings())).findFirst();
    }

    static Optional<Path> headerOf(Path file) {
        return ALL.stream().flatMap(format -> format.headerOf(file).stream()).findFirst();
    }

    static boolean endsIn(Path file, List<String> endings) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return endings.stream().anyMatch(name::endsWith);
    }
}
