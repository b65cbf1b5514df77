package org.ictus.host.cohort;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.file.TemporaryFiles;
import org.ictus.device.file.WholeFile;
import org.ictus.host.text.Printable;

/**
 * A cohort's output folder, held against other runs until it is closed or this process dies. A subject's folder comes
 * and goes by one rename, so it is whole or absent.
 */
public final class Results implements AutoCloseable {
    private static final String OWN = ".ictus-cohort";

    private final Path root;
    private final FileChannel lock;

    private Results(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Takes a folder that is new, empty, or an earlier run's. */
    public static Results claim(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            // In this order, since a rival run makes its own folder first.
            Refusal.unless(
                    isEmpty(folder) || Files.isDirectory(folder.resolve(OWN)),
                    folder + ": holds files that no cohort wrote; give --out a new or empty folder.");
            Path root = folder.toRealPath();
            Path lockFile = Files.createDirectories(root.resolve(OWN)).resolve("lock");
            FileChannel lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!acquired(lock)) {
                lock.close();
                throw new Refusal(folder + ": another 'ictus cohort' is writing there; wait for it, or stop it.");
            }
            Results results = new Results(root, lock);
            TemporaryFiles.delete(results.scratch());
            TemporaryFiles.add(results.scratch());
            return results;
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder, e);
        }
    }

    /** For an engine's own log. */
    Path log(String name) {
        return root.resolve(name + ".log");
    }

    Path root() {
        return root;
    }

    Path folderOf(Stage stage, String subject) {
        return root.resolve(stage.word()).resolve(subject);
    }

    /** The receipt of results that {@code job} would only repeat. */
    Optional<ResultReceipt> finished(Job job) {
        Path folder = folderOf(job.stage(), job.subject());
        return ResultReceipt.in(folder).filter(receipt -> receipt.answers(job, folder));
    }

    /** Refuses a job whose results would replace a file that no cohort wrote, or that was changed since. */
    void requireReplaceable(Job job) {
        Path folder = folderOf(job.stage(), job.subject());
        if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
                || (Files.isDirectory(folder) && ResultReceipt.isBare(folder))) {
            return;
        }
        List<String> strangers = ResultReceipt.in(folder)
                .orElseThrow(() -> new Refusal(folder + ": has no receipt, so it was left alone; move or delete it."))
                .strangers(folder);
        Refusal.unless(
                strangers.isEmpty(),
                folder + ": must be redone but holds " + Printable.list(strangers)
                        + ", which no cohort wrote like that; move or delete it.");
    }

    /** A scratch folder that no other job or run has, which is not yet made. */
    Path newScratch() {
        return scratch().resolve(UUID.randomUUID().toString());
    }

    /** Puts what a worker left in {@code jobFolder} in the place of the subject's earlier results. */
    ResultReceipt publish(Job job, Path jobFolder) {
        Path draft = Draft.finishedIn(jobFolder);
        ResultReceipt receipt = ResultReceipt.in(draft)
                .filter(found -> found.answers(job, draft))
                .orElseThrow(() -> new Refusal(
                        root + ": the worker's results did not arrive whole; check that every machine shares it."));
        requireReplaceable(job);
        Path folder = folderOf(job.stage(), job.subject());
        try {
            Files.createDirectories(root.resolve(job.stage().word()));
            if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                Files.move(folder, jobFolder.resolve("replaced"), StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder, e);
        }
        return receipt;
    }

    /** Moves a file that was written whole in scratch, so that a kill leaves no litter among the results. */
    void write(String name, String text, Consumer<String> warnings) {
        Path draft = newScratch();
        Path file = root.resolve(name);
        WholeFile.write(draft, text);
        Output.file(file, Origin.of("cohort", List.of()), warnings).write(() -> WholeFile.publish(draft, file));
    }

    @Override
    public void close() {
        // What a dying worker keeps from being deleted goes at the next run.
        TemporaryFiles.delete(scratch());
        try {
            lock.close();
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(root, e);
        }
    }

    private Path scratch() {
        return root.resolve(OWN).resolve("scratch");
    }

    private static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .allMatch(name -> name.startsWith(".") || name.equals("lost+found"));
        }
    }

    private static boolean acquired(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
