package org.ictus.host.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.host.label.EventsFile;
import org.ictus.host.label.ForecastFiles;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;

/**
 * Where each recording's alarms go. Subfolders are kept, so that {@code score} can pair the two trees. Making a plan
 * refuses any clash, before a file is written.
 */
public final class ReplayPlan {
    private final List<Path> arguments;
    private final Path folder;

    public ReplayPlan(List<Path> arguments, List<Recording> recordings, Path folder) {
        this.arguments = arguments;
        this.folder = folder;
        Map<Path, Path> owners = new HashMap<>();
        for (Recording recording : recordings) {
            Path target = eventsFile(recording);
            Path rival = owners.put(target, recording.path());
            if (rival != null) {
                throw new Refusal(rival + " and " + recording.path() + " would both be written to " + target
                        + "; replay them into different folders.");
            }
            if (liesBeside(target, recording.path())) {
                throw new Refusal(target + " is where the labels of " + recording.path()
                        + " belong, and alarms must not replace them; give another folder to --out.");
            }
        }
    }

    public Path eventsFile(Recording recording) {
        Path file = recording.path();
        Path relative = arguments.stream()
                .filter(Files::isDirectory)
                .filter(file::startsWith)
                .findFirst()
                .map(root -> root.relativize(file))
                .orElse(Path.of("."));
        return folder.resolve(relative.resolveSibling(RecordingFiles.stem(file) + EventsFile.SUFFIX));
    }

    /** Writes the alarms, and beside them any warnings. */
    public void write(Replay replay) {
        EventsFile.write(eventsFile(replay.recording()), replay.toEvents());
        ForecastFiles.writeBeside(eventsFile(replay.recording()), replay.forecast());
    }

    private static boolean liesBeside(Path target, Path recording) {
        Path targetFolder = target.toAbsolutePath().resolveSibling("");
        try {
            return Files.isDirectory(targetFolder)
                    && Files.isSameFile(targetFolder, recording.toAbsolutePath().resolveSibling(""));
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(target, e);
        }
    }
}
