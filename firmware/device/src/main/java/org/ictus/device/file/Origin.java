package org.ictus.device.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What an {@link Output} is made from. Inputs are known by their bytes, so they may be moved or renamed.
 *
 * @param command one word, such as "train"
 * @param input stored with each file; it has no white space, and names nobody
 * @param continues whether another input that was stored has grown into this one
 */
public record Origin(String command, String input, Predicate<String> continues) {
    /** For what no later run repeats, such as a measurement. Nothing is noted, so it is never replaced freely. */
    public static final Origin UNREPEATABLE = new Origin("", "", earlier -> false);

    /** Weeks of signal cannot be read just to tell them from another animal's. */
    private static final int END_BYTES = 1 << 16;

    /** {@code files} in any order, and whatever else picks the input, each of which must have a lasting text. */
    public static Origin of(String command, List<Path> files, Object... choices) {
        String prints = files.stream().map(Origin::fingerprint).sorted().collect(Collectors.joining());
        String input = hash((prints + List.of(choices)).getBytes(StandardCharsets.UTF_8));
        return new Origin(command, input, earlier -> false);
    }

    /** The first half of the SHA-256. */
    public static String hash(byte[] bytes) {
        return ImageFile.sha256(bytes).substring(0, 32);
    }

    private static String fingerprint(Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                // A pipe cannot be read twice, so it is like no other input.
                return Long.toString(System.nanoTime());
            }
            long size = Files.size(file);
            try (InputStream in = Files.newInputStream(file)) {
                String head = hash(in.readNBytes(END_BYTES));
                in.skipNBytes(Math.max(0, size - 2 * END_BYTES));
                return size + head + hash(in.readNBytes(END_BYTES));
            }
        } catch (IOException e) {
            throw FileRefusals.cannotRead(file, e);
        }
    }
}
