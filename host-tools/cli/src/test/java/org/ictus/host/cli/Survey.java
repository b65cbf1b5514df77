package org.ictus.host.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Facts about a program, one a line. The same code takes them from a release, through {@link #main}, and from today's
 * program, in {@link ReleasesTest}. So it and the other surveys use only what a release's jar has, and no test library.
 */
final class Survey {
    private final NavigableSet<String> lines = new ConcurrentSkipListSet<>();

    /** For scripts/store-release: adds the lists to a folder of stored files, using a checkout and a scratch folder. */
    public static void main(String[] args) throws Exception {
        Path stored = Path.of(args[0]);
        Path scratch = Path.of(args[2]);
        Path lists = Files.createDirectories(stored.resolve("lists"));
        Files.write(lists.resolve("commands.txt"), CommandList.ofBothPrograms().lines());
        Files.write(lists.resolve("settings.txt"), FileSurvey.settings(stored).lines);
        Files.write(lists.resolve("alarms.txt"), FileSurvey.alarms(stored, scratch).lines);
        Files.write(lists.resolve("journal.txt"), FileSurvey.journal(stored, scratch).lines);
        Files.write(lists.resolve("json.txt"), FileSurvey.jsonOutputs(stored, scratch).lines);
        Files.write(lists.resolve("network.txt"), NetworkSurvey.take(stored, Path.of(args[1]), scratch).lines);
    }

    void add(String line) {
        lines.add(line);
    }

    /** Those of {@code earlier} that are not here. A key that was null then may have any type today. */
    List<String> missingOf(List<String> earlier) {
        return earlier.stream()
                .filter(line -> !lines.contains(line))
                .filter(line -> !line.endsWith(" null") || !hasPrefix(line.replaceFirst("null$", "")))
                .toList();
    }

    boolean hasPrefix(String prefix) {
        String next = lines.ceiling(prefix);
        return next != null && next.startsWith(prefix);
    }

    /** Adds the path and type of every value in a document. */
    void addKeys(String path, JsonNode json) {
        add(path + " " + json.getNodeType().name().toLowerCase(Locale.ROOT));
        if (json.isArray()) {
            json.forEach(element -> addKeys(path + "[]", element));
        }
        json.properties().forEach(field -> addKeys(path + "." + field.getKey(), field.getValue()));
    }

    /** Adds the path and value of every component of a record, however deep. */
    void addValues(String path, Object value) throws ReflectiveOperationException {
        if (value instanceof Optional<?> optional) {
            addValues(path, optional.isPresent() ? optional.get() : "none");
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                component.getAccessor().setAccessible(true);
                addValues(
                        path + "." + component.getName(),
                        component.getAccessor().invoke(value));
            }
        } else if (value instanceof List<?> list) {
            add(path + ".size = " + list.size());
            for (int i = 0; i < list.size(); i++) {
                addValues(path + "[" + i + "]", list.get(i));
            }
        } else if (value instanceof Collection<?> set) {
            add(path + " = " + set.stream().map(String::valueOf).sorted().toList());
        } else if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                addValues(path + "." + entry.getKey(), entry.getValue());
            }
        } else {
            add(path + " = " + value);
        }
    }

    /** Runs a command that must succeed, and returns what it printed. */
    static String ictus(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
        if (Ictus.run(new PrintWriter(out), new PrintWriter(err), args) != 0) {
            throw new AssertionError("ictus " + String.join(" ", args) + " failed: " + out + err);
        }
        return out.toString();
    }

    static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** Copies a release's files into a new folder, so that no command can change them, and unpacks the recording. */
    static Path workingCopy(Path stored, Path scratch) throws IOException {
        Path copy = Files.createTempDirectory(scratch, "release");
        for (Path file : filesIn(stored)) {
            Path target = copy.resolve(stored.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
        try (GZIPInputStream packed = new GZIPInputStream(Files.newInputStream(copy.resolve("rat.edf.gz")))) {
            Files.copy(packed, copy.resolve("rat.edf"));
        }
        return copy;
    }
}
