package org.ictus.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts programs as a user would, through the shipped launcher, and keeps their files in target/benchmarks. */
final class ProcessLauncher {
    private static final String HOST_JAR = "host-tools/target/ictus.jar";

    private final Path root;
    private final Path folder;
    private final PrintWriter progress;

    ProcessLauncher(Path root, PrintWriter progress) throws IOException {
        this.root = root.toAbsolutePath().normalize();
        this.folder = Files.createDirectories(this.root.resolve("target/benchmarks"));
        this.progress = progress;
    }

    static String machine() throws IOException {
        Matcher model = Pattern.compile("(?m)^(?:model name|Model)\\s*: (.*)")
                .matcher(Files.readString(Path.of("/proc/cpuinfo")));
        return (model.find() ? model.group(1) : System.getProperty("os.arch")) + ", "
                + Runtime.getRuntime().availableProcessors() + " cores, Linux " + System.getProperty("os.version")
                + ", Java " + Runtime.version() + ".";
    }

    Path source(String name) {
        return root.resolve(name);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Path folder() {
        return folder;
    }

    void say(String sentence) {
        progress.println(sentence);
    }

    /** The host tool. Its output goes to a file with the command's name. */
    ChildProcess ictus(Object... words) throws IOException {
        return ictusWith("", words);
    }

    ChildProcess ictusWith(String javaOptions, Object... words) throws IOException {
        return launch(HOST_JAR, javaOptions, words[0].toString(), words);
    }

    /** For one of several at once, whose output goes to a file with this name. */
    ChildProcess ictusAs(String name, Object... words) throws IOException {
        return launch(HOST_JAR, "", name, words);
    }

    /** One of this module's own commands. The launcher gives one called "run" the firmware's settings. */
    ChildProcess own(Object... words) throws IOException {
        return launch("benchmarks/target/benchmarks.jar", "", words[0].toString(), words);
    }

    ChildProcess other(Object... words) throws IOException {
        return new ChildProcess(new ProcessBuilder(texts(words)), file("other.log"));
    }

    private ChildProcess launch(String jar, String javaOptions, String name, Object... words) throws IOException {
        List<String> command = new ArrayList<>(texts(words));
        command.add(0, source("packaging/launch").toString());
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("ICTUS_JAR", source(jar).toString());
        if (!javaOptions.isEmpty()) {
            builder.environment().put("ICTUS_JAVA_OPTS", javaOptions);
        }
        return new ChildProcess(builder, file(name + ".log"));
    }

    private static List<String> texts(Object... words) {
        return Stream.of(words).map(Object::toString).toList();
    }
}
