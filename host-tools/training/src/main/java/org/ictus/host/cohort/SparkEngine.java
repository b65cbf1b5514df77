package org.ictus.host.cohort;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.device.file.TextFile;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** Hands the jobs to Apache Spark, through the driver in the optional module {@code host-tools/spark}. */
public final class SparkEngine implements Engine {
    /** The environment variable that names the module's jar. A checkout's launcher sets it. */
    public static final String JAR_VARIABLE = "ICTUS_SPARK_JAR";

    private static final String LOOPBACK = "127.0.0.1";
    private static final String DRIVER_HOST = "spark.driver.host";
    private static final String HOST_AND_PORT = "([\\w.-]{1,253}|\\[[0-9a-fA-F:]{2,45}]):\\d{1,5}";
    private static final Pattern MASTER = Pattern.compile(
            "local(\\[(\\*|[1-9]\\d{0,3})])?|spark://" + HOST_AND_PORT + "(," + HOST_AND_PORT + "){0,15}");
    private static final Pattern ON_THIS_MACHINE =
            Pattern.compile("local.*|spark://((localhost|127(\\.\\d+){3}|\\[::1]):\\d+,?)+");
    private static final int MAX_PROPERTIES_BYTES = 1 << 20;
    private static final int STOP_SECONDS = 30;

    private final Path jar;
    private final Map<String, String> properties = new TreeMap<>();

    /** {@code propertiesFile} is like {@code spark-defaults.conf}. Refuses if the module is missing. */
    public SparkEngine(@Nullable String jarName, Optional<String> master, Optional<Path> propertiesFile) {
        if (jarName == null || !new File(jarName).isFile()) {
            throw new Refusal("the Spark engine is not installed; run 'mvn package -Pspark -DskipTests' in a checkout"
                    + " and use its ./ictus, or set " + JAR_VARIABLE + " to its"
                    + " host-tools/spark/target/ictus-spark.jar.");
        }
        jar = Path.of(jarName).toAbsolutePath();
        propertiesFile.ifPresent(this::read);
        master.ifPresent(url -> properties.put("spark.master", url));
        String url = properties.computeIfAbsent("spark.master", unused -> "local[*]");
        Refusal.unless(
                MASTER.matcher(url).matches(),
                Printable.quoted(url) + " is no Spark master that Ictus can use; give spark://HOST:PORT or local[N].");
        Refusal.unless(
                ON_THIS_MACHINE.matcher(url).matches() || properties.containsKey(DRIVER_HOST),
                "the workers of " + url + " cannot reach a driver on loopback; set " + DRIVER_HOST
                        + " to this machine's address in a file for --spark-conf.");
        properties.putIfAbsent("spark.driver.bindAddress", properties.computeIfAbsent(DRIVER_HOST, unused -> LOOPBACK));
        properties.putIfAbsent("spark.ui.enabled", "false");
    }

    /** How many a worker runs at once is not known here, so the JVM's own limit of heap stands. */
    @Override
    public List<String> javaOptions(int count) {
        return List.of();
    }

    @Override
    public void run(List<Launch> launches, Results results, Listener listener) throws InterruptedException {
        Path log = results.log("spark");
        List<String> arguments = new ArrayList<>(Launch.inheritedOptions());
        // A heap that was chosen for the subjects may be too small for Spark, or far too large.
        arguments.removeIf(option -> option.matches("-Xm[snx].*"));
        arguments.addAll(List.of("-Xmx1g", "-jar", jar.toString()));
        ProcessBuilder builder = Launch.java(arguments).redirectError(log.toFile());
        builder.environment().put("SPARK_LOCAL_IP", properties.get("spark.driver.bindAddress"));
        String died = "Spark's driver stopped early; see " + log + ", and run again for the subjects that are left.";
        try {
            Process driver = builder.start();
            try (OutputStream down = driver.getOutputStream()) {
                new DriverLink.Order(properties, launches).write(down);
                Refusal.unless(relay(driver, launches.size(), listener), died);
            } finally {
                driver.waitFor(STOP_SECONDS, TimeUnit.SECONDS);
                driver.destroyForcibly();
            }
        } catch (IOException e) {
            throw new Refusal(died, e);
        }
    }

    /** Returns whether every launch ended. */
    private static boolean relay(Process driver, int launches, Listener listener) throws IOException {
        BufferedReader lines = driver.inputReader(StandardCharsets.UTF_8);
        for (int left = launches; left > 0; ) {
            String line = lines.readLine();
            if (line == null) {
                return false;
            }
            for (DriverLink.Message message :
                    DriverLink.Message.parse(line).stream().toList()) {
                switch (message.kind()) {
                    case STARTED -> listener.started(message.launch(), message.text());
                    case WARNING -> listener.warn(message.text());
                    case GAVE_UP -> throw new Refusal(message.text());
                    case ENDED -> {
                        listener.ended(message.launch(), message.text());
                        left--;
                    }
                }
            }
        }
        return true;
    }

    private void read(Path file) {
        Properties read = new Properties();
        try {
            read.load(new StringReader(TextFile.read(file, "Spark's properties", MAX_PROPERTIES_BYTES)));
        } catch (IOException | IllegalArgumentException e) {
            throw new Refusal(file + ": has a backslash that starts no character; write it twice.", e);
        }
        for (String name : read.stringPropertyNames()) {
            Refusal.unless(
                    name.startsWith("spark."),
                    file + ": " + Printable.quoted(name) + " is no property of Spark; start each line with spark.");
            properties.put(name, read.getProperty(name).strip());
        }
    }
}
