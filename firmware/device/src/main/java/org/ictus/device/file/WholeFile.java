package org.ictus.device.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.ictus.core.Refusal;
import org.ictus.core.image.ImageFormat;

/** Reads a file up to a limit, and writes one so that it appears whole or not at all. Failures are refusals. */
public final class WholeFile {
    private WholeFile() {}

    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Reads {@code file}, which should be {@code kind} ("a profile"), without ever holding more than the limit. */
    public static byte[] read(Path file, String kind, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new Refusal(file + ": is larger than the " + maxBytes + " bytes that " + kind
                        + " may have; check that it is the right file.");
            }
            return bytes;
        } catch (IOException e) {
            throw FileRefusals.cannotRead(file, e);
        }
    }

    /** In hexadecimal, of a file of any size. */
    public static String sha256(Path file) {
        try {
            return digest(file);
        } catch (IOException e) {
            throw FileRefusals.cannotRead(file, e);
        }
    }

    static String digest(Path file) throws IOException {
        MessageDigest digest = ImageFormat.sha256();
        try (OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
            Files.copy(file, out);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /**
     * Makes missing folders, writes beside {@code file}, and renames over it only once all is on the disk. An open
     * {@link Output} first saves what must not be replaced.
     */
    public static void write(Path file, Content content) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new Refusal(file + ": is a folder or a device, not a file; give a file name.");
        }
        Path folder = file.toAbsolutePath().resolveSibling("");
        Path draft = folder.resolve(".ictus-" + UUID.randomUUID() + ".part");
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (FileChannel channel = TemporaryFiles.beforeExit(() -> FileChannel.open(
                    TemporaryFiles.add(draft), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE))) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            publish(draft, file);
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(file, e);
        } finally {
            TemporaryFiles.delete(draft);
        }
    }

    /** The last step of {@link #write}, for a whole {@code draft} on the same disk. */
    public static void publish(Path draft, Path file) {
        Optional<Output> output = Output.covering(file);
        try {
            if (output.isPresent()) {
                output.get().replace(draft, file);
            } else {
                TemporaryFiles.beforeExit(() -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
            }
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(file, e);
        }
    }

    /** Removes {@code file} if it is there, under the same rule as replacing it. */
    public static void delete(Path file) {
        Optional<Output> output = Output.covering(file);
        try {
            if (output.isPresent()) {
                output.get().delete(file);
            } else {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(file, e);
        }
    }
}
