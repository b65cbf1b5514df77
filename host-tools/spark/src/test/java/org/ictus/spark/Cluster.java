package org.ictus.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master and its workers, each a process of its own, on loopback. */
final class Cluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private final Path home;
    private final List<Process> processes = new ArrayList<>();
    private final List<Process> workers = new ArrayList<>();
    private String url = "";

    /** Lays out a Spark installation in {@code home}. Like a real one, it has nothing of Ictus. */
    Cluster(Path home, Path libraries) throws IOException {
        this.home = home;
        Path jars = Files.createDirectories(home.resolve("jars"));
        try (Stream<Path> all = Files.list(libraries)) {
            for (Path jar : all.filter(one -> !one.getFileName().toString().startsWith("ictus"))
                    .toList()) {
                Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
            }
        }
    }

    /** Every port is the system's choice, so none can be taken. */
    void start(int workerCount) throws IOException, InterruptedException {
        Process master = daemon("master", "master.Master");
        url = Logs.await(master, home.resolve("master.log"), "Starting Spark master at (spark://\\S+)");
        for (int i = 0; i < workerCount; i++) {
            String name = "worker" + i;
            workers.add(daemon(
                    name,
                    "worker.Worker",
                    "-c",
                    "1",
                    "-m",
                    "1g",
                    "-d",
                    home.resolve(name).toString(),
                    url));
        }
        for (int i = 0; i < workerCount; i++) {
            Logs.await(workers.get(i), home.resolve("worker" + i + ".log"), "(Successfully registered)");
        }
    }

    String url() {
        return url;
    }

    List<Process> workers() {
        return workers;
    }

    /** Executors and their subjects included. */
    Stream<ProcessHandle> everyProcess() {
        return processes.stream().flatMap(one -> Stream.concat(Stream.of(one.toHandle()), one.descendants()));
    }

    @Override
    public void close() {
        everyProcess().toList().forEach(ProcessHandle::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
        // JUnit would warn of each link that leads out of its folder.
        Stream.of(home.resolve("jars").toFile().listFiles()).forEach(File::delete);
    }

    private Process daemon(String name, String mainClass, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(Logs.JAVA, "-Xmx512m"));
        command.addAll(List.of(QUICK_START.split(" ")));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-Dspark.master.rest.enabled=false", "-Djava.io.tmpdir=" + home));
        command.addAll(List.of("-cp", home.resolve("jars") + "/*", "org.apache.spark.deploy." + mainClass));
        command.addAll(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        LOOPBACK,
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        Process process = builder.start();
        processes.add(process);
        return process;
    }

    /** For executors, which live too briefly to gain from the full compiler. */
    static String properties() {
        return "spark.executor.extraJavaOptions " + QUICK_START + "\n";
    }
}
