package org.ictus.host.cohort;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs up to {@code jobs} subjects at a time on this machine. */
public record LocalEngine(int jobs) implements Engine {
    /** Left alone, every JVM would count on a quarter of the machine's memory, however many there are. */
    private static final double SHARED_MEMORY_PERCENT = 75;

    @Override
    public List<String> javaOptions(int count) {
        return List.of(
                String.format(Locale.ROOT, "-XX:MaxRAMPercentage=%.3f", SHARED_MEMORY_PERCENT / Math.min(jobs, count)));
    }

    @Override
    public void run(List<Launch> launches, Results results, Listener listener) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            List<Callable<Object>> work = IntStream.range(0, launches.size())
                    .<Callable<Object>>mapToObj(index -> () -> {
                        listener.started(index, "");
                        listener.ended(index, run(launches.get(index), line -> listener.progressed(index, line)));
                        return index;
                    })
                    .toList();
            for (Future<Object> ended : pool.invokeAll(work)) {
                ended.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    private static String run(Launch launch, Consumer<String> progress) throws InterruptedException {
        try {
            return launch.run(progress);
        } catch (IOException e) {
            return "its Java could not be run (" + e.getMessage() + "); run again with fewer --jobs.";
        }
    }
}
