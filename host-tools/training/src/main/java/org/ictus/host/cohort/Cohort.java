package org.ictus.host.cohort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.cohort.Outcome.Status;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.text.Printable;
import org.ictus.vector.Vectors;

/** One run of a stage over a manifest: finds what is left to do, has an engine do it, and publishes each result. */
public final class Cohort {
    private final Manifest manifest;
    private final Stage stage;
    private final Results results;
    private final Path base;
    private final InputFiles inputs;
    private final Feedback feedback;
    private final Consumer<String> progress;
    private final Map<String, Outcome> outcomes = new LinkedHashMap<>();
    private final List<Pending> pending = new ArrayList<>();

    /** With the warnings among the lines of {@code progress}. */
    public Cohort(Manifest manifest, Stage stage, Results results, Consumer<String> progress) {
        this(
                manifest,
                stage,
                results,
                Feedback.withoutProgress(sentence -> progress.accept("warning: " + sentence)),
                progress);
    }

    /** {@code feedback} gets the subjects' warnings, and {@code progress} a line as each starts and ends. */
    public Cohort(Manifest manifest, Stage stage, Results results, Feedback feedback, Consumer<String> progress) {
        this.manifest = manifest;
        this.stage = stage;
        this.results = results;
        this.feedback = feedback;
        this.progress = progress;
        this.base = InputFiles.real(manifest.file().toAbsolutePath().resolveSibling(""));
        this.inputs = new InputFiles(base, results.root());
    }

    private record Pending(ManifestEntry subject, Job job, long bytes, Path scratch) {}

    /** The name of the summary table in the output folder. */
    public static String summaryName(Stage stage) {
        return stage.word() + ".csv";
    }

    /**
     * Returns every subject's outcome, in the manifest's order.
     *
     * @param worker the main class that does a job, given the job's scratch folder
     * @param only the subjects to work on, or none for all
     * @param redo whether to do finished ones again
     */
    public List<Outcome> run(Engine engine, Class<?> worker, Set<String> only, boolean redo)
            throws InterruptedException {
        for (ManifestEntry subject : manifest.subjects()) {
            outcomes.put(subject.name(), plan(subject, only.isEmpty() || only.contains(subject.name()), redo));
        }
        writeSummary();
        long kept = outcomes.values().stream()
                .filter(outcome -> outcome.status() == Status.KEPT)
                .count();
        progress.accept("Subjects to " + stage.word() + ": " + pending.size() + "; up to date: " + kept + ".");
        if (!pending.isEmpty()) {
            // The longest would otherwise be left to run alone at the end.
            pending.sort(Comparator.comparingLong(Pending::bytes).reversed());
            List<String> options = new ArrayList<>(engine.javaOptions(pending.size()));
            options.add(Vectors.JAVA_OPTION);
            options.addAll(Launch.inheritedOptions());
            engine.run(pending.stream().map(one -> launch(one, options, worker)).toList(), results, new Publisher());
        }
        return List.copyOf(outcomes.values());
    }

    private Outcome plan(ManifestEntry subject, boolean chosen, boolean redo) {
        String name = subject.name();
        if (subject.recordings(stage).isEmpty()) {
            return Outcome.without(name, Status.SKIPPED, "the manifest gives it no " + stage.recordingsKey() + ".");
        }
        String failure;
        try {
            InputFiles.Survey survey = inputs.survey(
                    stage, subject, stage == Stage.REPLAY ? Optional.of(image(subject)) : Optional.empty());
            Optional<ResultReceipt> finished = results.finished(survey.job());
            if (finished.isPresent() && !(redo && chosen)) {
                return Outcome.of(Status.KEPT, finished.get());
            }
            if (chosen) {
                results.requireReplaceable(survey.job());
                // So that a plain run resumes a --redo that was killed.
                finished.ifPresent(receipt -> receipt.revoke(results.folderOf(stage, name)));
                pending.add(new Pending(subject, survey.job(), survey.bytes(), results.newScratch()));
                return Outcome.without(name, Status.WAITING, "");
            }
            failure = "";
        } catch (Refusal refusal) {
            failure = String.valueOf(refusal.getMessage());
        } catch (InvalidPathException e) {
            failure = Printable.quoted(e.getInput()) + " cannot be a path here; run Ictus with LC_ALL=C.UTF-8.";
        }
        if (!chosen) {
            return Outcome.without(name, Status.SKIPPED, "left out by --only, and has no current result.");
        }
        progress.accept(name + " failed: " + Printable.text(failure));
        return Outcome.without(name, Status.FAILED, failure);
    }

    /** An image that the manifest would no longer give is refused, since its replay would pass for the new one's. */
    private String image(ManifestEntry subject) {
        return subject.image().orElseGet(() -> {
            Path folder = results.folderOf(Stage.TRAIN, subject.name());
            Path image = Job.imageIn(folder, subject.name());
            String mend = "; run 'ictus cohort train' with the same --out, or give image in the manifest.";
            Refusal.unless(Files.exists(image), "has no image yet" + mend);
            Refusal.unless(
                    subject.recordings(Stage.TRAIN).isEmpty() || isTrained(subject),
                    "its image, training recordings or options changed after training" + mend);
            return base.relativize(image).toString();
        });
    }

    private boolean isTrained(ManifestEntry subject) {
        try {
            return results.finished(inputs.survey(Stage.TRAIN, subject, Optional.empty())
                            .job())
                    .isPresent();
        } catch (Refusal gone) {
            return false;
        }
    }

    private Launch launch(Pending one, List<String> options, Class<?> worker) {
        one.job.write(one.scratch);
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(options);
        one.subject.memory(stage).ifPresent(size -> arguments.add("-Xmx" + size));
        arguments.addAll(
                List.of("-XX:+ExitOnOutOfMemoryError", "-cp", classPath, worker.getName(), one.scratch.toString()));
        return new Launch(base.toString(), arguments);
    }

    private void writeSummary() {
        results.write(summaryName(stage), SummaryTable.csv(outcomes.values()), feedback::warn);
    }

    /** Takes the engine's news, one at a time. */
    private final class Publisher implements Engine.Listener {
        private static final long QUIET_NANOS = 30_000_000_000L;

        private final Map<Integer, Long> startNanos = new HashMap<>();
        private long spokeNanos = System.nanoTime();
        private int ended;

        @Override
        public synchronized void started(int launch, String where) {
            boolean again = startNanos.put(launch, System.nanoTime()) != null;
            say(name(launch) + " started" + (again ? " again" : "") + (where.isEmpty() ? "" : " on " + where));
        }

        @Override
        public synchronized void progressed(int launch, String line) {
            if (System.nanoTime() - spokeNanos > QUIET_NANOS) {
                say(name(launch) + ": " + line);
            }
        }

        @Override
        public synchronized void ended(int launch, String failure) {
            Outcome outcome = publish(pending.get(launch), failure);
            outcomes.put(outcome.subject(), outcome);
            writeSummary();
            outcome.warnings().forEach(sentence -> warn(outcome.subject() + ": " + sentence));
            long now = System.nanoTime();
            long seconds = Math.round((now - startNanos.getOrDefault(launch, now)) / 1e9);
            ended++;
            say(outcome.subject()
                    + (outcome.status() == Status.DONE
                            ? " done in " + seconds + " s"
                            : " failed: " + outcome.reason()));
        }

        @Override
        public synchronized void warn(String sentence) {
            feedback.warn(Printable.text(sentence));
        }

        private Outcome publish(Pending one, String failure) {
            try {
                Refusal.unless(failure.isEmpty(), failure);
                return Outcome.of(Status.DONE, results.publish(one.job, one.scratch));
            } catch (Refusal refusal) {
                return Outcome.without(one.subject.name(), Status.FAILED, String.valueOf(refusal.getMessage()));
            }
        }

        private String name(int launch) {
            return pending.get(launch).subject.name();
        }

        private void say(String line) {
            spokeNanos = System.nanoTime();
            progress.accept("[" + ended + "/" + pending.size() + "] " + line);
        }
    }
}
