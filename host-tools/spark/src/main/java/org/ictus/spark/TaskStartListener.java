package org.ictus.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.ictus.host.cohort.DriverLink;

/** Tells the coordinator where each subject starts. Spark calls it from one thread. */
final class TaskStartListener extends SparkListener {
    /** The property of a job that holds its place in the order. */
    static final String LAUNCH_PROPERTY = "ictus.launch";

    private final DriverLink link;
    private final Map<Integer, Integer> launchOfStage = new HashMap<>();
    private final Set<Long> runningTasks = ConcurrentHashMap.newKeySet();

    TaskStartListener(DriverLink link) {
        this.link = link;
    }

    /** From any thread. */
    boolean anyRunning() {
        return !runningTasks.isEmpty();
    }

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted event) {
        launchOfStage.put(
                event.stageInfo().stageId(), Integer.valueOf(event.properties().getProperty(LAUNCH_PROPERTY)));
    }

    @Override
    public void onTaskStart(SparkListenerTaskStart event) {
        runningTasks.add(event.taskInfo().taskId());
        Integer launch = launchOfStage.get(event.stageId());
        if (launch != null) {
            String where =
                    event.taskInfo().host() + ", executor " + event.taskInfo().executorId();
            link.send(DriverLink.Kind.STARTED, launch, where);
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
        runningTasks.remove(event.taskInfo().taskId());
    }
}
