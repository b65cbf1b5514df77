package org.ictus.host.recording.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.ContiguousDatasetImpl;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongToDoubleFunction;

/** The numbers of a two-dimensional HDF5 data set, or the addresses of its cells, fetched a chunk at a time. */
final class Hdf5Numbers implements LongToDoubleFunction {
    private static final int CACHE_BYTES = 1 << 25;
    private static final int SLICE_ITEMS = 4096;

    private final HdfFile file;
    private final Dataset data;
    private final int[] sides;
    private final int[] chunk;
    private final int itemBytes;
    private final boolean whole;
    private final boolean signed;
    private final ByteOrder order;
    private final Map<Long, ByteBuffer> cache = new LinkedHashMap<>();
    private long currentKey = -1;
    private ByteBuffer current = ByteBuffer.allocate(0);

    /** A data set that was reached through a cell does not know its file. */
    Hdf5Numbers(HdfFile file, Dataset data) {
        this.file = file;
        this.data = data;
        this.sides = data.getDimensions();
        this.itemBytes = data.getDataType().getSize();
        this.whole = !(data.getDataType() instanceof FloatingPoint);
        this.signed = data.getDataType() instanceof FixedPoint fixed && fixed.isSigned();
        this.order = data.getDataType() instanceof OrderedDataType ordered
                ? ordered.getByteOrder()
                : ByteOrder.LITTLE_ENDIAN;
        if (data instanceof ChunkedDataset chunked) {
            this.chunk = chunked.getChunkDimensions();
        } else {
            this.chunk = sides[1] > SLICE_ITEMS
                    ? new int[] {1, SLICE_ITEMS}
                    : new int[] {Math.max(1, SLICE_ITEMS / sides[1]), sides[1]};
        }
        if (chunk[0] < 1 || chunk[1] < 1 || (double) chunk[0] * chunk[1] * itemBytes > Hdf5Storage.MAX_CHUNK_BYTES) {
            throw new IllegalArgumentException("chunks of " + Arrays.toString(chunk));
        }
        if (data instanceof ContiguousDatasetImpl contiguous) {
            checkLength(contiguous);
        }
    }

    /** Sides that disagree with the stored length would take in other bytes of the file, or shift the channels. */
    private static void checkLength(ContiguousDatasetImpl data) {
        long storedBytes = data.getHeader()
                .getMessageOfType(ContiguousDataLayoutMessage.class)
                .getSize();
        // The oldest layouts state no length.
        if (storedBytes >= 0 && storedBytes != data.getSizeInBytes()) {
            throw new IllegalArgumentException("sides of " + Arrays.toString(data.getDimensions()));
        }
    }

    @Override
    public double applyAsDouble(long index) {
        int row = (int) (index / sides[1]);
        int column = (int) (index % sides[1]);
        int firstRow = row - row % chunk[0];
        int firstColumn = column - column % chunk[1];
        long key = (long) firstRow * sides[1] + firstColumn;
        if (key != currentKey) {
            if (!cache.containsKey(key) && (long) cache.size() * current.capacity() >= CACHE_BYTES) {
                cache.remove(cache.keySet().iterator().next());
            }
            current = cache.computeIfAbsent(
                    key, unused -> fetch(firstRow, firstColumn).order(order));
            currentKey = key;
        }
        return decode(((row - firstRow) * chunk[1] + column - firstColumn) * itemBytes);
    }

    private ByteBuffer fetch(int firstRow, int firstColumn) {
        if (data instanceof ChunkedDataset chunked) {
            byte[] bytes = chunked.getDecompressedChunk(new int[] {firstRow, firstColumn});
            // Even a chunk at the edge is stored whole, so any other length would put samples in wrong places.
            if (bytes.length != chunk[0] * chunk[1] * itemBytes) {
                throw new IllegalArgumentException("a chunk of " + bytes.length + " bytes");
            }
            return ByteBuffer.wrap(bytes);
        }
        long from = ((long) firstRow * sides[1] + firstColumn) * itemBytes;
        int length = (int) Math.min((long) chunk[0] * chunk[1] * itemBytes, data.getSizeInBytes() - from);
        if (data instanceof ContiguousDataset contiguous) {
            return file.getHdfBackingStorage().readBufferFromAddress(contiguous.getDataAddress() + from, length);
        }
        return ((DatasetBase) data).getDataBuffer().slice().slice((int) from, length);
    }

    private double decode(int at) {
        if (!whole) {
            return itemBytes == Float.BYTES ? current.getFloat(at) : current.getDouble(at);
        }
        long value = switch (itemBytes) {
            case 1 -> current.get(at);
            case 2 -> current.getShort(at);
            case 4 -> current.getInt(at);
            default -> current.getLong(at);
        };
        return (double) (signed ? value : value & (-1L >>> (Long.SIZE - Byte.SIZE * itemBytes)));
    }
}
