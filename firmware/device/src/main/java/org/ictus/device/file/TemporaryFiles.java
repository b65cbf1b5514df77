package org.ictus.device.file;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/** The drafts and scratch folders in use, which SIGINT and SIGTERM must not leave behind. Any thread may call it. */
public final class TemporaryFiles {
    private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();
    private static final Set<Object> FINISHING = ConcurrentHashMap.newKeySet();

    /** The exit takes it for good, since other threads run on until the JVM halts. */
    private static final ReentrantLock EXIT = new ReentrantLock();

    /** A thread may still be adding to a folder while it is deleted. */
    private static final int DELETE_ATTEMPTS = 5;

    private TemporaryFiles() {}

    /** Work on files that is brief. */
    @FunctionalInterface
    interface Step<T> {
        T run() throws IOException;
    }

    /** For a program's {@code main}. No shutdown hook may then write a {@link WholeFile} without {@link #waitFor}. */
    public static void deleteAtExit() {
        Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::deleteAll, "ictus-temporary-files"));
    }

    /** Lets {@code work} finish its files after a signal, until {@link #stopWaitingFor}. */
    public static void waitFor(Object work) {
        FINISHING.add(work);
    }

    public static void stopWaitingFor(Object work) {
        FINISHING.remove(work);
    }

    /** Returns {@code path}, a file or folder that goes at the exit unless {@link #delete} comes first. */
    public static Path add(Path path) {
        IN_USE.add(path);
        return path;
    }

    /** Deletes all that it can, and follows no link. */
    public static void delete(Path path) {
        for (int i = 0; i < DELETE_ATTEMPTS && Files.exists(path, LinkOption.NOFOLLOW_LINKS); i++) {
            deleteTree(path.toFile());
        }
        IN_USE.remove(path);
    }

    /** Runs {@code step} wholly before the exit, or never. */
    static <T> T beforeExit(Step<T> step) throws IOException {
        EXIT.lock();
        try {
            return step.run();
        } finally {
            EXIT.unlock();
        }
    }

    private static void deleteTree(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Stream.of(children).forEach(TemporaryFiles::deleteTree);
        }
        file.delete();
    }

    private static void deleteAll() {
        while (!FINISHING.isEmpty()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        EXIT.lock();
        IN_USE.forEach(TemporaryFiles::delete);
    }
}
