package org.ictus.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads from Linux which addresses some processes listen on. */
final class Listeners {
    /** 127.0.0.1 as the kernel's tables spell it, for IPv4 and mapped into IPv6. */
    static final List<String> LOOPBACK = List.of("0100007F", "0000000000000000FFFF00000100007F");

    private static final String LISTENING = "0A";

    private Listeners() {}

    /** One for each socket. */
    static List<String> addresses(Stream<ProcessHandle> processes) throws IOException {
        Set<String> open = processes.flatMap(Listeners::openFiles).collect(Collectors.toSet());
        List<String> addresses = new ArrayList<>();
        for (Path table : Stream.of("/proc/net/tcp", "/proc/net/tcp6")
                .map(Path::of)
                .filter(Files::exists)
                .toList()) {
            Files.readAllLines(table).stream()
                    .map(line -> line.strip().split("\\s+"))
                    .filter(cells -> cells[3].equals(LISTENING) && open.contains("socket:[" + cells[9] + "]"))
                    .forEach(cells -> addresses.add(cells[1].split(":")[0]));
        }
        return addresses;
    }

    private static Stream<String> openFiles(ProcessHandle process) {
        File[] descriptors = new File("/proc/" + process.pid() + "/fd").listFiles();
        return Stream.of(Objects.requireNonNullElse(descriptors, new File[0])).map(descriptor -> {
            try {
                return Files.readSymbolicLink(descriptor.toPath()).toString();
            } catch (IOException closedMeanwhile) {
                return "";
            }
        });
    }
}
