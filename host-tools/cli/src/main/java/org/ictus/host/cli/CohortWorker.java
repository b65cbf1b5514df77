package org.ictus.host.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.device.cli.Shell;
import org.ictus.host.cohort.Draft;
import org.ictus.host.cohort.Job;
import org.ictus.host.cohort.Launch;

/** The JVM that does one job of a cohort, by running the plain command into a draft. */
final class CohortWorker {
    private CohortWorker() {}

    /** Takes the job's scratch folder. */
    public static void main(String[] args) {
        Launch.dieWithParent(() -> Runtime.getRuntime().halt(1));
        Locale.setDefault(Locale.ROOT);
        PrintStream parent = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        int exitCode = 1;
        try {
            exitCode = work(Path.of(args[0]), parent::println);
        } catch (Refusal refusal) {
            parent.println(Launch.FAILURE + refusal.getMessage());
        }
        System.exit(exitCode);
    }

    /** Returns the command's exit code. {@code parent} gets the lines that {@link Launch} reads. */
    private static int work(Path jobFolder, Consumer<String> parent) {
        Job job = Job.read(jobFolder);
        Draft draft = new Draft(jobFolder);
        SubjectCommand command = SubjectCommand.of(job.stage());
        StringWriter out = new StringWriter();
        Remarks err = new Remarks(parent);
        String[] arguments = job.arguments(draft.folder()).toArray(String[]::new);
        int exitCode = Shell.run(command, new PrintWriter(out), new PrintWriter(err, true), arguments);
        if (exitCode == 0) {
            draft.finish(job, out.toString(), err.warnings, command.figures());
        }
        return exitCode;
    }

    /** The command's standard error: warnings are kept, and the rest is passed on as it comes. */
    private static final class Remarks extends StringWriter {
        private static final String WARNING = "warning: ";
        private static final Pattern BAR = Pattern.compile("(\\w[\\w -]*?) +(\\d+%) \\[.*");

        private final List<String> warnings = new ArrayList<>();
        private final Consumer<String> parent;

        Remarks(Consumer<String> parent) {
            this.parent = parent;
        }

        @Override
        public synchronized void flush() {
            int end = getBuffer().lastIndexOf("\n") + 1;
            getBuffer().substring(0, end).lines().forEach(this::take);
            getBuffer().delete(0, end);
        }

        private void take(String line) {
            Matcher bar = BAR.matcher(line);
            if (line.startsWith(WARNING)) {
                warnings.add(line.substring(WARNING.length()));
            } else {
                parent.accept(bar.matches() ? Launch.PROGRESS + bar.group(1) + " " + bar.group(2) : line);
            }
        }
    }
}
