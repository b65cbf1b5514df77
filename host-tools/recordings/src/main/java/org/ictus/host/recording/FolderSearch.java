package org.ictus.host.recording;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;

/** Finds files at any depth by how their names end. Follows links; passes over names that start with a dot. */
public final class FolderSearch extends SimpleFileVisitor<Path> {
    private static final int MAX_ENTRIES = 1_000_000;

    private final Path root;
    private final List<String> endings;
    private final List<Path> found = new ArrayList<>();
    private int entries;

    private FolderSearch(Path root, List<String> endings) {
        this.root = root;
        this.endings = endings;
    }

    /** The files below {@code folder} whose names, in lower case, have one of {@code endings}; sorted. */
    public static List<Path> find(Path folder, List<String> endings) {
        FolderSearch search = new FolderSearch(folder, endings);
        try {
            Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, search);
        } catch (IOException e) {
            throw FileRefusals.cannotRead(folder, e);
        }
        return search.found.stream().sorted().toList();
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        count();
        return passedOver(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        count();
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (!passedOver(file) && endings.stream().anyMatch(name::endsWith)) {
            found.add(file);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) {
        if (cause instanceof FileSystemLoopException || passedOver(file)) {
            return FileVisitResult.CONTINUE;
        }
        throw FileRefusals.cannotRead(file, cause);
    }

    private boolean passedOver(Path path) {
        String name = String.valueOf(path.getFileName());
        // The top of a Linux data disk has a lost+found that only root may enter.
        return !path.equals(root) && (name.startsWith(".") || name.equals("lost+found"));
    }

    private void count() {
        if (++entries > MAX_ENTRIES) {
            throw new Refusal(root + ": holds more than " + MAX_ENTRIES + " files and folders; give a smaller folder.");
        }
    }
}
