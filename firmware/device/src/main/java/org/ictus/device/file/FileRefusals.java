package org.ictus.device.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.ictus.core.Refusal;

/** Turns the JDK's I/O exceptions into sentences for users. */
public final class FileRefusals {
    private FileRefusals() {}

    public static Refusal cannotRead(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new Refusal(file + ": there is no such file; check the path.", cause);
        }
        return new Refusal(file + ": cannot be read (" + reason(file, cause) + "); check the path.", cause);
    }

    public static void requireExists(Path path) {
        if (!Files.exists(path)) {
            throw cannotRead(path, new NoSuchFileException(path.toString()));
        }
    }

    public static Refusal cannotWrite(Path file, IOException cause) {
        return new Refusal(file + ": cannot be written (" + reason(file, cause) + "); choose another place.", cause);
    }

    private static String reason(Path file, IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException existing) {
            return existing.getFile() + " is a file, not a folder";
        }
        if (Files.isDirectory(file)) {
            return "it is a folder";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return Objects.requireNonNullElse(reason, "the system gave no reason");
    }
}
