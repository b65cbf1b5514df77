package org.ictus.host.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.EventReader;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;

/**
 * One animal's journal, reviews and reviewed clips.
 *
 * @param path where the reviews are kept
 * @param state where the journal is: {@code path} itself, or {@code path/state}
 */
public record AnimalFolder(Path path, Path state) {
    private static final String STATE = "state";

    /** Takes what {@code pull} or {@code simulate} wrote, or a device's state folder. */
    public static AnimalFolder open(Path folder) {
        if (hasJournal(folder.resolve(STATE))) {
            return new AnimalFolder(folder, folder.resolve(STATE));
        }
        Refusal.unless(
                hasJournal(folder),
                folder + ": holds no journal; give a folder that 'ictus pull' or 'ictus simulate' wrote, or a"
                        + " device's state folder.");
        // DIR and DIR/state are one animal, and must not have two sets of reviews.
        Path whole = folder.toAbsolutePath().normalize();
        return new AnimalFolder(whole.endsWith(STATE) ? whole.resolveSibling("") : folder, folder);
    }

    /** The folder's name, which stands for the animal's: a journal knows only its device. */
    public String name() {
        return String.valueOf(path.toAbsolutePath().normalize().getFileName());
    }

    Storage storage() {
        return new FolderStorage(state, false);
    }

    private static boolean hasJournal(Path folder) {
        try {
            return Files.isDirectory(folder) && EventReader.hasJournal(new FolderStorage(folder, false));
        } catch (IOException e) {
            throw FileRefusals.cannotRead(folder, e);
        }
    }
}
