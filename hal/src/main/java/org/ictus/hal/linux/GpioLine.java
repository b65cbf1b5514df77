package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import org.ictus.hal.port.HardwareFault;

/** One line that the kernel has granted. */
record GpioLine(SystemCalls kernel, OpenDescriptor file, int gpio) {
    /** Bits count the lines of the request, not of the chip, so this line is always bit 0. */
    static ByteBuffer values(boolean high) {
        return Structs.allocate(Abi.GPIO_V2_LINE_VALUES_BYTES)
                .putLong(Abi.GPIO_V2_LINE_VALUES_AT_BITS, high ? 1 : 0)
                .putLong(Abi.GPIO_V2_LINE_VALUES_AT_MASK, 1);
    }

    /** Throws on failure, since neither an edge that was lost nor a guessed level may pass unseen. */
    void call(int request, ByteBuffer values) {
        int result = file.ioctl(request, values);
        if (result < 0) {
            throw new HardwareFault("GPIO " + gpio + " stopped answering (" + kernel.describe(result)
                    + "); switch the stimulator off, and see 'dmesg'");
        }
    }
}
