package org.ictus.device.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ictus.core.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A command's {@code --out}, and the one rule for what is already there: Ictus replaces only its own unchanged output
 * from the same input, or a file with the same bytes. Any other file first moves to a backup, with a warning.
 *
 * <pre>Output.file(target, Origin.of("edit", List.of(source)), this::warn).write(() -> image.write(target));</pre>
 *
 * While {@link #write} runs, the rule holds for every {@link WholeFile} that any thread writes or deletes there.
 */
public final class Output {
    /** The hidden file that lists what Ictus wrote in a folder. */
    public static final String LIST_NAME = ".ictus-written";

    private static final String BACKUPS = "ictus-backup";
    private static final int MAX_WARNINGS = 10;
    private static final Deque<Output> OPEN = new ConcurrentLinkedDeque<>();

    /** A process has one lock on a file, which the closing of any of its channels ends. */
    private static final Object ONE_THREAD = new Object();

    private final Path target;
    private final Path folder;
    private final Origin origin;
    private final Consumer<String> warnings;
    private final WrittenFiles earlier;
    private final Set<String> written = new HashSet<>();
    private @Nullable List<String> setPatterns;
    private @Nullable Path backupFolder;
    private int backups;

    private Output(Path target, Path folder, Origin origin, Consumer<String> warnings) {
        this.target = place(target);
        this.folder = folder;
        this.origin = origin;
        this.warnings = warnings;
        synchronized (ONE_THREAD) {
            this.earlier = new WrittenFiles(folder);
        }
    }

    public static Output file(Path file, Origin origin, Consumer<String> warnings) {
        return new Output(file, file.resolveSibling(""), origin, warnings);
    }

    /** The files in {@code folder} and below it. */
    public static Output folder(Path folder, Origin origin, Consumer<String> warnings) {
        return new Output(folder, folder, origin, warnings);
    }

    /**
     * For files that make sense only together, such as one animal's export. What this command wrote here from another
     * input moves to the backup before the first file is written, and what was not written again after the last.
     *
     * @param patterns such as {@code clips/*.edf}, for files of the set that only grow, and may not be noted
     */
    public Output asOneSet(String... patterns) {
        setPatterns = List.of(patterns);
        return this;
    }

    /** Whether {@code file} is as this command wrote it from this input, so that interrupted work can pass it over. */
    public boolean isDone(Path file) {
        return earlier.describing(name(file)).anyMatch(this::isFromSameInput);
    }

    /** Whether Ictus wrote {@code file} from whatever input, even if it has since been changed or deleted. */
    public boolean wasWritten(Path file) {
        return earlier.has(name(file));
    }

    public void write(Runnable work) {
        writeAndGet(() -> {
            work.run();
            return this;
        });
    }

    public <T> T writeAndGet(Supplier<T> work) {
        OPEN.addFirst(this);
        try {
            T result = work.get();
            finish();
            return result;
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(folder, e);
        } finally {
            OPEN.remove(this);
        }
    }

    static Optional<Output> covering(Path file) {
        return OPEN.stream()
                .filter(output -> place(file).startsWith(output.target))
                .findFirst();
    }

    /** Gives the finished {@code draft} the name {@code file}. */
    void replace(Path draft, Path file) throws IOException {
        String hash = origin.command().isEmpty() ? "" : WrittenFiles.hash(draft);
        synchronized (ONE_THREAD) {
            try (FileChannel lock = lock()) {
                if (written.isEmpty() && setPatterns != null) {
                    backUpAll(notedFiles(true));
                }
                boolean free = !Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                        || isCopy(draft, file)
                        || (isDone(file) && !shrinks(draft, file));
                if (lock != null) {
                    earlier.add(lock, new WrittenFiles.Entry(origin.command(), origin.input(), hash, name(file)));
                }
                TemporaryFiles.beforeExit(() -> {
                    if (!free) {
                        backUp(file);
                    }
                    return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                });
                written.add(name(file));
            }
        }
    }

    void delete(Path file) throws IOException {
        synchronized (ONE_THREAD) {
            if (isDone(file)) {
                Files.delete(file);
            } else {
                backUpAll(Set.of(name(file)));
            }
        }
    }

    private void finish() throws IOException {
        synchronized (ONE_THREAD) {
            if (written.isEmpty()) {
                return;
            }
            try (FileChannel lock = lock()) {
                if (setPatterns != null) {
                    Refusal.unless(
                            lock == null || !isOverwritten(lock),
                            folder + ": another command wrote there at the same time; run this one again.");
                    // Never deleted: a clip that its journal has lost may be the last copy.
                    Set<String> left = notedFiles(false);
                    for (String pattern : setPatterns) {
                        addMatches(folder.resolve(pattern), left);
                    }
                    left.removeAll(written);
                    backUpAll(left);
                }
                if (lock != null) {
                    earlier.compact(lock);
                } else if (!origin.command().isEmpty()) {
                    warnings.accept(folder.resolve(LIST_NAME)
                            + ": cannot be written, so a later run will back these files up; check its permissions.");
                }
            }
        }
    }

    private boolean isOverwritten(FileChannel lock) throws IOException {
        earlier.load(lock);
        return notedFiles(true).stream().anyMatch(written::contains);
    }

    private @Nullable FileChannel lock() throws IOException {
        return origin.command().isEmpty() ? null : earlier.lock();
    }

    private Set<String> notedFiles(boolean ofOtherInputsOnly) {
        Set<String> names = new TreeSet<>();
        earlier.latest()
                .filter(entry -> entry.command().equals(origin.command()))
                .filter(entry -> !(ofOtherInputsOnly && isFromSameInput(entry)))
                .filter(entry -> place(folder.resolve(entry.name())).startsWith(target))
                .forEach(entry -> names.add(entry.name()));
        return names;
    }

    private void addMatches(Path pattern, Set<String> names) throws IOException {
        Path parent = pattern.resolveSibling("");
        if (Files.isDirectory(parent)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(parent, "" + pattern.getFileName())) {
                files.forEach(file -> names.add(name(file)));
            }
        }
    }

    private boolean isFromSameInput(WrittenFiles.Entry entry) {
        return entry.command().equals(origin.command())
                && (entry.input().equals(origin.input()) || origin.continues().test(entry.input()));
    }

    /** A clip that damage to its journal has cut short must not replace the last whole copy. */
    private boolean shrinks(Path draft, Path file) throws IOException {
        return setPatterns != null
                && setPatterns.stream()
                        .anyMatch(pattern -> file.getFileSystem()
                                .getPathMatcher("glob:" + pattern)
                                .matches(Path.of(name(file))))
                && Files.size(draft) < Files.size(file);
    }

    private static boolean isCopy(Path draft, Path file) throws IOException {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Files.isReadable(file)
                && Files.mismatch(draft, file) < 0;
    }

    private void backUpAll(Set<String> names) throws IOException {
        for (String name : names) {
            Path file = folder.resolve(name);
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                backUp(file);
            }
        }
    }

    /** The ending keeps a backup from being taken for a recording or labels, by Ictus or by a user's script. */
    private void backUp(Path file) throws IOException {
        Path backup = backupFolder().resolve(name(file) + ".bak");
        Files.createDirectories(Objects.requireNonNull(backup.getParent()));
        Files.move(file, backup);
        if (++backups <= MAX_WARNINGS) {
            warnings.accept(
                    file + ": was moved to " + backup + ", since it is not what this command made from this input.");
        } else if (backups == MAX_WARNINGS + 1) {
            warnings.accept("more files are moved to " + backupFolder() + ".");
        }
    }

    /** One for each run. Making a folder succeeds for only one process. */
    private Path backupFolder() throws IOException {
        for (int number = 1; backupFolder == null; number++) {
            Path all = folder.resolve(BACKUPS);
            Path parent = Files.isDirectory(all) ? all : Files.createDirectories(all);
            try {
                backupFolder = Files.createDirectory(parent.resolve(Integer.toString(number)));
            } catch (FileAlreadyExistsException taken) {
                // An earlier run has that number.
            }
        }
        return backupFolder;
    }

    private String name(Path file) {
        return place(folder).relativize(place(file)).toString();
    }

    private static Path place(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
