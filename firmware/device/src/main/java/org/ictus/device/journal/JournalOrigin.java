package org.ictus.device.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.Origin;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;

/**
 * Journals as the input of a command. A journal grows and loses its oldest files, and a device serves many animals, so
 * it is known by its newest file of records: the name, the length so far, and the hash of those bytes.
 */
public final class JournalOrigin {
    private JournalOrigin() {}

    /** Each folder is a state folder, or has one called {@code state}. One with no journal counts for nothing. */
    public static Origin of(String command, List<Path> folders) {
        List<Storage> journals = new ArrayList<>();
        List<String> marks = new ArrayList<>();
        for (Path folder : folders) {
            try {
                for (Path state : List.of(folder, folder.resolve("state"))) {
                    Storage storage = new FolderStorage(state, false);
                    List<String> names = Files.isDirectory(state) ? Segments.EVENTS.list(storage) : List.of();
                    if (!names.isEmpty()) {
                        journals.add(storage);
                        marks.add(newestMark(storage, names));
                    }
                }
            } catch (IOException e) {
                throw FileRefusals.cannotRead(folder, e);
            }
        }
        Map<String, Boolean> answers = new ConcurrentHashMap<>();
        return new Origin(
                command,
                String.join(",", marks),
                earlier -> answers.computeIfAbsent(earlier, input -> holdAll(journals, input)));
    }

    /** An empty file would match any journal. */
    private static String newestMark(Storage storage, List<String> names) throws IOException {
        for (String name : names.stream().sorted(Comparator.reverseOrder()).toList()) {
            byte[] bytes = storage.read(name);
            if (bytes.length > 0) {
                return mark(name, bytes);
            }
        }
        return "";
    }

    private static String mark(String name, byte[] bytes) {
        return name + ":" + bytes.length + ":" + Origin.hash(bytes);
    }

    private static boolean holdAll(List<Storage> journals, String input) {
        String[] marks = input.split(",", -1);
        return marks.length == journals.size()
                && Arrays.stream(marks).allMatch(mark -> journals.stream().anyMatch(journal -> holds(journal, mark)));
    }

    private static boolean holds(Storage journal, String mark) {
        String[] parts = mark.split(":", -1);
        if (parts.length != 3 || !Segments.EVENTS.has(parts[0]) || !parts[1].matches("\\d{1,8}")) {
            return false;
        }
        try {
            return mark.equals(mark(parts[0], journal.read(parts[0], 0, Integer.parseInt(parts[1]))));
        } catch (IOException absent) {
            return false;
        }
    }
}
