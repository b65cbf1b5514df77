package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;

/** An open file. Once closed it holds no number, so a late call fails instead of reaching whatever reuses it. */
final class OpenDescriptor implements Resource {
    private static final int NONE = -1;

    private final SystemCalls kernel;
    private final AtomicInteger fd;

    OpenDescriptor(SystemCalls kernel, int fd) {
        this.kernel = kernel;
        this.fd = new AtomicInteger(fd);
    }

    static OpenDescriptor open(SystemCalls kernel, DeviceKind kind, String path, int flags) {
        int fd = kernel.open(path, flags);
        if (fd < 0) {
            throw kind.fault(kernel, path, fd);
        }
        return new OpenDescriptor(kernel, fd);
    }

    /** Also keeps out a second Ictus, which would otherwise take half of the samples without a word. */
    static OpenDescriptor openLocked(SystemCalls kernel, DeviceKind kind, String path) {
        OpenDescriptor file = open(kernel, kind, path, Abi.O_RDWR | Abi.O_NOCTTY | Abi.O_NONBLOCK);
        int result = kernel.tryLock(file.fd());
        if (result < 0) {
            file.close();
            throw kind.fault(kernel, path, result);
        }
        return file;
    }

    int fd() {
        return fd.get();
    }

    @Override
    public boolean isOpen() {
        return fd() != NONE;
    }

    int ioctl(int request, ByteBuffer argument) {
        return kernel.ioctl(fd(), request, argument);
    }

    @Override
    public void close() {
        int last = fd.getAndSet(NONE);
        if (last != NONE) {
            kernel.close(last);
        }
    }
}
