package org.ictus.device.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that is gone, with all that is in it, once closed, or at a signal if made by {@link #create}. */
public record ScratchFolder(Path path) implements AutoCloseable {
    public static ScratchFolder create() throws IOException {
        return new ScratchFolder(
                TemporaryFiles.beforeExit(() -> TemporaryFiles.add(Files.createTempDirectory("ictus-"))));
    }

    @Override
    public void close() throws IOException {
        TemporaryFiles.delete(path);
    }
}
