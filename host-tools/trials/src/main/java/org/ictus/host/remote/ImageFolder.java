package org.ictus.host.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.image.Identity;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.ImageFile;
import org.jspecify.annotations.Nullable;

/** Finds each device's image in a folder, or one level below it, where a cohort leaves them. For any thread. */
public final class ImageFolder {
    private static final String SUFFIX = ".ictus";
    private static final int MAX_IMAGES = 10_000;

    private final Path folder;
    private final Consumer<String> warnings;
    private @Nullable List<Found> found;

    private record Found(Path file, Identity identity, String sha256) {}

    public ImageFolder(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
    }

    /** The highest version that names {@code subject}, whatever its file's name; else {@code DEVICE.ictus}. */
    public Path fileFor(String device, String subject) {
        List<Found> own = subject.isEmpty()
                ? List.of()
                : named().stream()
                        .filter(image -> Identity.sameSubject(image.identity.subject(), subject))
                        .sorted(Comparator.comparingInt(image -> -image.identity.version()))
                        .toList();
        if (own.isEmpty()) {
            Path file = folder.resolve(device + SUFFIX);
            Refusal.unless(
                    Files.exists(file),
                    file + ": there is no such file, and "
                            + (subject.isEmpty()
                                    ? device + " has no subject; add the file, or run 'ictus assign'."
                                    : "no image beside it is " + subject + "'s; train one with --subject."));
            return file;
        }
        Found best = own.get(0);
        for (Found other : own) {
            Refusal.unless(
                    other.identity.version() < best.identity.version() || other.sha256.equals(best.sha256),
                    best.file + " and " + other.file + " differ, but both are version " + best.identity.version()
                            + " of " + subject + "'s image; move one away.");
        }
        return best.file;
    }

    private synchronized List<Found> named() {
        if (found == null) {
            List<Found> images = new ArrayList<>();
            for (Path file : files()) {
                try {
                    ImageFile image = ImageFile.read(file);
                    image.image()
                            .identity()
                            .ifPresent(identity -> images.add(new Found(file, identity, image.sha256())));
                } catch (Refusal unreadable) {
                    warnings.accept("passing over " + unreadable.getMessage());
                }
            }
            found = images;
        }
        return found;
    }

    /** Hidden ones are backups and drafts. */
    private List<Path> files() {
        try (Stream<Path> all = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = all.filter(file -> file.toString().endsWith(SUFFIX) && Files.isRegularFile(file))
                    .filter(file -> !folder.relativize(file).toString().matches("(.*[/\\\\])?\\..*"))
                    .limit(MAX_IMAGES + 1)
                    .sorted()
                    .toList();
            Refusal.unless(
                    files.size() <= MAX_IMAGES,
                    folder + ": holds over " + MAX_IMAGES + " images; give a smaller folder.");
            return files;
        } catch (IOException e) {
            throw FileRefusals.cannotRead(folder, e);
        } catch (UncheckedIOException e) {
            throw FileRefusals.cannotRead(folder, Objects.requireNonNull(e.getCause()));
        }
    }
}
