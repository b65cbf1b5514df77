package org.ictus.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Devices at the system-call boundary, which this kernel may lack. Their numbers are written out again from the
 * kernel's documents rather than taken from {@link Abi}.
 */
abstract class FakeDevices extends SystemCalls {
    final Map<Integer, String> openFiles = new HashMap<>();
    final Map<String, Integer> openErrors = new HashMap<>();
    final List<String> log = new ArrayList<>();
    private int nextFd = 1000;

    /** Answers a request to the open file of that name. */
    abstract int answer(String name, int request, ByteBuffer argument);

    final LinuxPorts ports(Path root) {
        return new LinuxPorts(purpose -> this, new SystemFiles(root));
    }

    @Override
    int open(String path, int flags) {
        if (openErrors.containsKey(path)) {
            return -openErrors.get(path);
        }
        openFiles.put(nextFd, path);
        return nextFd++;
    }

    @Override
    int tryLock(int fd) {
        return 0;
    }

    @Override
    int ioctl(int fd, int request, ByteBuffer argument) {
        // The kernel copies as many bytes as the request says.
        assertThat(argument.capacity()).isEqualTo(request >> 16 & 0x3FFF);
        return openFiles.containsKey(fd) ? answer(openFiles.get(fd), request, argument) : -9;
    }

    @Override
    int write(int fd, ByteBuffer from, int bytes) {
        log.add("write " + Structs.text(from, 0, bytes));
        return bytes;
    }

    @Override
    int close(int fd) {
        String name = openFiles.remove(fd);
        assertThat(name).as("closed once").isNotNull();
        log.add("close " + name);
        return 0;
    }
}
