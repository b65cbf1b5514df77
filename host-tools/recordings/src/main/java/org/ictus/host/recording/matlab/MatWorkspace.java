package org.ictus.host.recording.matlab;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.host.recording.OpenFile;

/** An open MATLAB file. */
interface MatWorkspace extends AutoCloseable {
    /** How deep structures and cells are searched. */
    int MAX_DEPTH = 8;

    int MAX_TEXT_CHARS = 1 << 16;

    static MatWorkspace open(Path file) {
        byte[] head;
        try (OpenFile in = new OpenFile(file)) {
            head = in.read(0, (int) Math.min(in.sizeBytes(), Mat5Bounds.HEADER_BYTES));
        }
        // The version and a byte-order mark end the header.
        String tail = head.length < Mat5Bounds.HEADER_BYTES
                ? ""
                : new String(head, head.length - 4, 4, StandardCharsets.ISO_8859_1);
        return switch (tail) {
            case "\0\1IM" -> new Mat5Workspace(file, ByteOrder.LITTLE_ENDIAN);
            case "\1\0MI" -> new Mat5Workspace(file, ByteOrder.BIG_ENDIAN);
            case "\0\2IM", "\2\0MI" -> new Hdf5Workspace(file);
            default -> throw new Refusal(file + ": is not a MATLAB file of version 5 to 7.3; save it again with -v7.");
        };
    }

    static Refusal damaged(Path file, Throwable cause) {
        return new Refusal(
                file + ": is a MATLAB file that is cut short or damaged; copy it again, or save just the"
                        + " samples with -v7.",
                cause);
    }

    List<MatVariable> variables();

    @Override
    void close();
}
