package org.ictus.host.recording.matlab;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The bytes of a MATLAB 7.3 file for jHDF, which by itself allocates whatever length a damaged file claims. */
final class Hdf5Storage extends HdfFileChannel {
    static final int MAX_CHUNK_BYTES = 1 << 26;

    /** Deflate makes a chunk of noise slightly longer. */
    private static final int MAX_READ_BYTES = MAX_CHUNK_BYTES + (1 << 20);

    /** MATLAB's own header fills the file up to here. */
    private static final int SUPERBLOCK_POSITION = 512;

    private final long maxReadBytes;

    private Hdf5Storage(FileChannel channel, Superblock superblock, long fileBytes) {
        super(channel, superblock);
        this.maxReadBytes = Math.min(fileBytes, MAX_READ_BYTES);
    }

    /** The caller closes {@code channel}, and not the result, which knows no path and fails for want of one. */
    static HdfFile root(FileChannel channel) {
        try {
            Superblock superblock = Superblock.readSuperblock(channel, SUPERBLOCK_POSITION);
            // Where a read passes the end of the file, the library fills it up with the same bytes again.
            if (superblock.getBaseAddressByte() != SUPERBLOCK_POSITION
                    || superblock.getEndOfFileAddress() > channel.size()) {
                throw new IllegalArgumentException("the superblock does not fit the file");
            }
            // No public constructor takes a storage.
            Constructor<HdfFile> constructor = HdfFile.class.getDeclaredConstructor(HdfBackingStorage.class);
            constructor.setAccessible(true);
            return constructor.newInstance(new Hdf5Storage(channel, superblock, channel.size()));
        } catch (IOException | InvocationTargetException e) {
            throw new IllegalArgumentException("the root group cannot be read", e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of jHDF takes no storage", e);
        }
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        check(length);
        return super.readBufferFromAddress(address, length);
    }

    @Override
    public ByteBuffer mapNoOffset(long address, long length) {
        check(length);
        return super.mapNoOffset(address, length);
    }

    private void check(long lengthBytes) {
        if (lengthBytes > maxReadBytes) {
            throw new IllegalArgumentException("a part of " + lengthBytes + " bytes");
        }
    }
}
