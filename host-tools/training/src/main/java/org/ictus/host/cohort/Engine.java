package org.ictus.host.cohort;

import java.util.List;

/** Decides where and when each job's JVM runs. */
public interface Engine {
    /** The JVM options for each of {@code count} jobs, which the user's own override. */
    List<String> javaOptions(int count);

    /** Starts them in order, and returns once all have ended. It refuses if it cannot go on itself. */
    void run(List<Launch> launches, Results results, Listener listener) throws InterruptedException;

    /** Called from any thread, with a launch's place in the list. */
    interface Listener {
        /** {@code where} is empty on this machine. A launch starts again if its worker is lost. */
        void started(int launch, String where);

        void progressed(int launch, String line);

        /** {@code failure} is as {@link Launch#run} returns it. */
        void ended(int launch, String failure);

        void warn(String sentence);
    }
}
