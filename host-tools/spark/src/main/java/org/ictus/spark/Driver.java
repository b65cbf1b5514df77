package org.ictus.spark;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.ictus.host.cohort.DriverLink;
import org.ictus.host.cohort.DriverLink.Kind;
import org.ictus.host.cohort.Launch;
import org.slf4j.LoggerFactory;

/**
 * Spark's driver for {@code ictus cohort}, which starts it. Each subject is a job of one task, so that Spark repeats it
 * when a worker is lost, and gives up on it without giving up on the others.
 */
public final class Driver {
    private static final long POLL_MILLIS = 100;
    private static final long PATIENCE_NANOS = 30_000_000_000L;

    private final JavaSparkContext spark;
    private final DriverLink link;
    private final TaskStartListener starts;

    private Driver(JavaSparkContext spark, DriverLink link) {
        this.spark = spark;
        this.link = link;
        this.starts = new TaskStartListener(link);
    }

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        DriverLink link = new DriverLink(System.out);
        DriverLink.Order order = DriverLink.Order.read(System.in);
        // Exiting runs Spark's hook, which has the master end the executors.
        Launch.dieWithParent(() -> System.exit(0));
        try {
            SparkConf conf = conf(order.properties());
            if (!MasterProbe.anyAnswers(conf.get("spark.master"))) {
                link.send(
                        Kind.GAVE_UP,
                        0,
                        "nothing answers at " + conf.get("spark.master")
                                + "; start Spark's master, or correct --master.");
            } else {
                new Driver(new JavaSparkContext(conf), link).run(order.launches());
            }
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            LoggerFactory.getLogger(Driver.class).error("Spark failed", e);
            link.send(
                    Kind.GAVE_UP,
                    0,
                    "Spark failed (" + firstLine(e)
                            + "); see spark.log in the output folder, and check --master and --spark-conf.");
        }
        System.exit(0);
    }

    private static SparkConf conf(Map<String, String> properties) throws URISyntaxException {
        SparkConf conf = new SparkConf(false)
                .setAppName("ictus cohort")
                .setJars(new String[] {jarOf(Driver.class), jarOf(Launch.class)})
                // An executor only waits for the JVMs that do the work.
                .set("spark.executor.memory", "512m");
        properties.forEach(conf::set);
        return conf;
    }

    private static String jarOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toUri()
                .toString();
    }

    private void run(List<Launch> launches) throws InterruptedException {
        spark.sc().addSparkListener(starts);
        Map<Integer, JavaFutureAction<List<String>>> jobs = new LinkedHashMap<>();
        for (Launch launch : launches) {
            spark.setLocalProperty(TaskStartListener.LAUNCH_PROPERTY, Integer.toString(jobs.size()));
            jobs.put(
                    jobs.size(),
                    spark.parallelize(List.of(launch), 1).map(Driver::work).collectAsync());
        }
        long busyNanos = System.nanoTime();
        boolean warned = false;
        while (!jobs.isEmpty()) {
            Thread.sleep(POLL_MILLIS);
            reportEnded(jobs);
            if (starts.anyRunning()) {
                busyNanos = System.nanoTime();
                warned = false;
            } else if (!warned && System.nanoTime() - busyNanos > PATIENCE_NANOS) {
                link.send(
                        Kind.WARNING, 0, "waiting for Spark; check that it has a worker with a core and memory free.");
                warned = true;
            }
        }
    }

    /** Runs on an executor. A refusal is a result, not an exception, since trying again would not mend it. */
    private static String work(Launch launch) throws IOException, InterruptedException {
        return launch.run(progress -> {});
    }

    private void reportEnded(Map<Integer, JavaFutureAction<List<String>>> jobs) throws InterruptedException {
        for (var each = jobs.entrySet().iterator(); each.hasNext(); ) {
            Map.Entry<Integer, JavaFutureAction<List<String>>> job = each.next();
            if (job.getValue().isDone()) {
                link.send(Kind.ENDED, job.getKey(), failure(job.getValue()));
                each.remove();
            }
        }
    }

    private static String failure(JavaFutureAction<List<String>> job) throws InterruptedException {
        try {
            return job.get().get(0);
        } catch (ExecutionException e) {
            return "Spark gave up on it (" + firstLine(e.getCause() == null ? e : e.getCause())
                    + "); see spark.log in the output folder.";
        }
    }

    private static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }
}
