package org.ictus.host.recording.stored;

import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Where the samples of one track lie in a binary file: in runs of {@code runSamples}, {@code strideBytes} apart, with
 * one run every {@code blockBytes}.
 *
 * @param bit the one to take from each word, for a digital line; -1 for the whole sample
 */
public record Placement(
        Path file,
        SampleType type,
        boolean bigEndian,
        long offsetBytes,
        int strideBytes,
        long runSamples,
        long blockBytes,
        int bit) {

    /** One endless run, little-endian. */
    public static Placement strided(Path file, SampleType type, long offsetBytes, int strideBytes) {
        return new Placement(file, type, false, offsetBytes, strideBytes, Long.MAX_VALUE, 0, -1);
    }

    /** Channel {@code index} of a file that holds nothing but frames of {@code channels}. */
    public static Placement interleaved(Path file, SampleType type, int index, int channels) {
        return strided(file, type, (long) index * type.bytes(), channels * type.bytes());
    }

    public Placement withBigEndian(boolean big) {
        return new Placement(file, type, big, offsetBytes, strideBytes, runSamples, blockBytes, bit);
    }

    public Placement withBit(int index) {
        return new Placement(file, type, bigEndian, offsetBytes, strideBytes, runSamples, blockBytes, index);
    }

    /** How many whole frames fit in {@code bytes}. Warns of any that are left over. */
    public static long wholeFrames(Path file, long bytes, long frameBytes, Consumer<String> warnings) {
        if (bytes > frameBytes && bytes % frameBytes != 0) {
            warnings.accept(file + ": seems cut short, so its last " + bytes % frameBytes + " bytes are not used.");
        }
        return Math.max(0, bytes / frameBytes);
    }

    long position(long sample) {
        return offsetBytes + sample / runSamples * blockBytes + sample % runSamples * strideBytes;
    }

    /** Whether other tracks lie between this one's samples. */
    boolean mingled() {
        return strideBytes > type.bytes() || blockBytes > 0;
    }
}
