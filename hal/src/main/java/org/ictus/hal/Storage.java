package org.ictus.hal;

import java.io.IOException;
import java.util.List;

/**
 * A set of named files that only grow. A name may start with one folder, as in {@code images/a.ictus}. Until
 * {@link #sync} returns, a power cut may lose, tear or garble anything appended since the last one, and the file itself
 * if it is new. Never used on the control thread.
 */
public interface Storage {
    /** The names that start with {@code prefix}, sorted. A folder's files are listed only if the prefix names it. */
    List<String> list(String prefix) throws IOException;

    long size(String name) throws IOException;

    byte[] read(String name) throws IOException;

    /** Up to {@code most} bytes from {@code offset} on. */
    byte[] read(String name, long offset, int most) throws IOException;

    /**
     * Makes the file if need be, and does not keep {@code bytes}. After a failure, any part of {@code bytes} may have
     * been written.
     */
    void append(String name, byte[] bytes) throws IOException;

    void sync(String name) throws IOException;

    /** Does nothing if there is no such file. */
    void delete(String name) throws IOException;

    long freeBytes() throws IOException;
}
