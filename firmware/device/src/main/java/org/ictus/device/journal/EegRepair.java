package org.ictus.device.journal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ictus.device.file.WholeFile;

/** Which bytes of one EEG file are in whole blocks, and how the rest is restored from the file that it is a copy of. */
final class EegRepair {
    private static final int MAX_FILE_BYTES = 32 << 20;

    private final byte[] bytes;
    /** Each shares {@link #bytes}, from its position to its limit. */
    private final List<ByteBuffer> blocks = new ArrayList<>();

    private final BitSet damaged = new BitSet();
    /** Whether the file ends inside a block, as it does while that is being written, and after a power cut. */
    private final boolean cutShort;

    /** A part of the original. */
    interface Fetcher {
        byte[] fetch(int from, int to);
    }

    EegRepair(byte[] bytes) {
        this.bytes = bytes;
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int wholeEnd = 0;
        for (int at = 0; at < bytes.length; ) {
            if (EegBlock.isWhole(bytes, in, at)) {
                wholeEnd = (int) EegBlock.end(in, at);
                blocks.add(ByteBuffer.wrap(bytes, at, wholeEnd - at));
                at = wholeEnd;
            } else {
                damaged.set(at++);
            }
        }
        cutShort = damaged.nextSetBit(0) == wholeEnd && EegBlock.end(in, wholeEnd) > bytes.length;
    }

    /** Rewrites {@code file} if the original has anything better, and says what was wrong, if anything was. */
    Optional<String> run(Path file, Fetcher original) {
        EegRepair result =
                differsWhereDamaged(original) ? mergedWith(new EegRepair(original.fetch(0, MAX_FILE_BYTES))) : this;
        if (!Arrays.equals(result.bytes, bytes)) {
            WholeFile.write(file, out -> out.write(result.bytes));
        }
        boolean whole = result.damaged.isEmpty() || result.cutShort;
        String loss = result.damaged.cardinality() + " bytes of EEG are damaged, and the device has no better copy.";
        if (result.blocks.size() > blocks.size() || (whole && !damaged.isEmpty() && !cutShort)) {
            return Optional.of(
                    file + ": repaired; damaged EEG has been fetched again" + (whole ? "." : ", but " + loss));
        }
        return whole ? Optional.empty() : Optional.of(file + ": cannot be repaired; " + loss);
    }

    /** Damage that came from the original is there at every pass, and must not cost the whole file each time. */
    private boolean differsWhereDamaged(Fetcher original) {
        for (int from = damaged.nextSetBit(0); from >= 0; from = damaged.nextSetBit(damaged.nextClearBit(from))) {
            byte[] theirs = original.fetch(from, damaged.nextClearBit(from));
            if (!Arrays.equals(theirs, 0, theirs.length, bytes, from, from + theirs.length)) {
                return true;
            }
        }
        return false;
    }

    /** Their file, with our whole blocks put back where it lacks them. Ours as it is, if one would not fit. */
    private EegRepair mergedWith(EegRepair theirs) {
        Set<ByteBuffer> shared = new HashSet<>(theirs.blocks);
        List<ByteBuffer> onlyOurs =
                blocks.stream().filter(block -> !shared.contains(block)).toList();
        byte[] merged = Arrays.copyOf(bytes, Math.max(theirs.bytes.length, onlyOurs.isEmpty() ? 0 : bytes.length));
        System.arraycopy(theirs.bytes, 0, merged, 0, theirs.bytes.length);
        onlyOurs.forEach(
                block -> System.arraycopy(bytes, block.position(), merged, block.position(), block.remaining()));
        EegRepair result = new EegRepair(merged);
        return result.blocks.size() == theirs.blocks.size() + onlyOurs.size() ? result : this;
    }
}
