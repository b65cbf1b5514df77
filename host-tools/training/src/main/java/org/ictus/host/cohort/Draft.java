package org.ictus.host.cohort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.WholeFile;

/**
 * One attempt's results, in a folder that no other attempt knows. So a worker that was given up for lost, and is still
 * writing, harms neither its successor nor the next run.
 */
public final class Draft {
    private final Path jobFolder;
    private final Path folder;

    public Draft(Path jobFolder) {
        this.jobFolder = jobFolder;
        this.folder = jobFolder.resolve(UUID.randomUUID().toString());
    }

    /** Where a whole draft waits for the coordinator, which alone publishes. */
    static Path finishedIn(Path jobFolder) {
        return jobFolder.resolve("finished");
    }

    public Path folder() {
        return folder;
    }

    /** Adds what the command printed and the receipt, and hands the folder over. */
    public void finish(Job job, String output, List<String> warnings, List<Figures> figures) {
        // The draft's name is random and will be gone.
        WholeFile.write(folder.resolve(job.outputName()), output.replace(folder + File.separator, ""));
        ResultReceipt.write(folder, job, figures, warnings);
        Path finished = finishedIn(jobFolder);
        try {
            Files.move(folder, finished, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // An earlier attempt that got there first has the same results.
            if (!Files.isDirectory(finished)) {
                throw FileRefusals.cannotWrite(finished, e);
            }
        }
    }
}
