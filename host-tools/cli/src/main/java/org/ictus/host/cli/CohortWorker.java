package org.ictus.host.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.ictus.device.cli.Shell;
import org.ictus.host.cohort.Draft;
import org.ictus.host.cohort.Figures;
import org.ictus.host.cohort.Job;
import org.ictus.host.cohort.Launch;
import org.ictus.host.feedback.Feedback;

/**
 * The JVM that does one job of a cohort, by running the plain command into a draft. It is that command's feedback:
 * warnings are kept for the receipt, and progress goes to {@link Launch} in the parent.
 */
final class CohortWorker implements Feedback {
    private static final long PROGRESS_MILLIS = 5000;

    private final PrintStream parent =
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private volatile String progress = "Starting";

    /** Takes the job's scratch folder. */
    public static void main(String[] args) {
        Launch.dieWithParent(() -> Runtime.getRuntime().halt(1));
        Locale.setDefault(Locale.ROOT);
        System.exit(new CohortWorker().run(Path.of(args[0])));
    }

    @Override
    public void warn(String sentence) {
        warnings.add(sentence);
    }

    @Override
    public Task start(String name, long totalWork) {
        AtomicLong done = new AtomicLong();
        Task task = work -> progress = name + " " + 100 * done.addAndGet(work) / Math.max(1, totalWork) + "%";
        task.advance(0);
        return task;
    }

    /** Returns the exit code. */
    private int run(Path jobFolder) {
        // By the clock, since one step of a task can take minutes.
        new Timer("ictus-progress", true)
                .schedule(
                        new TimerTask() {
                            @Override
                            public void run() {
                                parent.println(Launch.PROGRESS + progress);
                            }
                        },
                        PROGRESS_MILLIS,
                        PROGRESS_MILLIS);
        try {
            Job job = Job.read(jobFolder);
            Draft draft = new Draft(jobFolder);
            StringWriter out = new StringWriter();
            SubjectCommand command = StageCommands.parse(job.stage(), job.arguments(draft.folder()), out);
            command.reportTo(this);
            List<Figures> figures = command.work();
            draft.finish(job, out.toString(), warnings, figures);
            return 0;
        } catch (RuntimeException e) {
            parent.println(Launch.FAILURE + Shell.sentence(e));
            return 1;
        }
    }
}
