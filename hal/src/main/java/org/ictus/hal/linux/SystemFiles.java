package org.ictus.hal.linux;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What /proc, /sys, /dev and /boot say. Paths are given as the board spells them, and looked up beneath a root. */
record SystemFiles(Path root) {
    static final SystemFiles THIS = new SystemFiles(Path.of("/"));

    Path file(String path) {
        return root.resolve(path.replaceFirst("^/+", ""));
    }

    boolean has(String path) {
        return Files.exists(file(path));
    }

    /** Without the white space or NULs at its ends, and empty if the file cannot be read. */
    Optional<String> text(String path) {
        try {
            return Optional.of(
                    Files.readString(file(path), StandardCharsets.ISO_8859_1).trim());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The first group of the first match, with ^ and $ at the ends of each line. */
    Optional<String> find(String path, String regex) {
        return text(path)
                .map(Pattern.compile(regex, Pattern.MULTILINE)::matcher)
                .filter(Matcher::find)
                .map(match -> match.group(1));
    }

    Optional<Long> number(String path) {
        return find(path, "^(-?\\d{1,18})$").map(Long::valueOf);
    }

    /** The paths in a folder whose names start so, in order. */
    List<String> list(String folder, String prefix) {
        try (Stream<Path> files = Files.list(file(folder))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith(prefix))
                    .sorted()
                    .map(name -> folder + "/" + name)
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** The kernel's name for a device, which may be given as a link such as /dev/serial0. */
    String nodeName(String device) {
        try {
            return String.valueOf(file(device).toRealPath().getFileName());
        } catch (IOException e) {
            return device.substring(device.lastIndexOf('/') + 1);
        }
    }

    long spiBufferBytes() {
        return number("/sys/module/spidev/parameters/bufsiz").orElse(4096L);
    }

    boolean mayLockAllMemory() {
        return capable(Abi.CAP_IPC_LOCK) || softLimit("locked memory") == Long.MAX_VALUE;
    }

    long highestRealTimePriority() {
        return capable(Abi.CAP_SYS_NICE) ? RealTime.HIGHEST_PRIORITY : softLimit("realtime priority");
    }

    private long softLimit(String name) {
        return find("/proc/self/limits", "^Max " + name + " +(\\d{1,18}|unlimited) ")
                .map(limit -> limit.equals("unlimited") ? Long.MAX_VALUE : Long.parseLong(limit))
                .orElse(0L);
    }

    private boolean capable(int capability) {
        return find("/proc/self/status", "^CapEff:\\s+(\\p{XDigit}{1,16})$")
                .filter(mask -> ((Long.parseUnsignedLong(mask, 16) >>> capability) & 1) != 0)
                .isPresent();
    }
}
