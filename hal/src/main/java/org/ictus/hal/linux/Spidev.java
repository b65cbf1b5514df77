package org.ictus.hal.linux;

import org.ictus.hal.port.HardwareFault;
import org.ictus.hal.port.SpiBus;
import org.ictus.hal.port.SpiMessage;

/** One chip select of the kernel's spidev. */
final class Spidev implements SpiBus, Resource {
    /** The size field of a request has 14 bits. */
    static final int MOST_TRANSFERS_A_CALL = 511;

    /** Each transfer takes a multiple of this from the kernel's buffer on arm64, and no more on other boards. */
    private static final int ALIGNMENT_BYTES = 128;

    private final OpenDescriptor file;
    private final String device;
    private final int speedHz;
    private final long bufferBytes;

    Spidev(SystemCalls kernel, String device, int mode, int speedHz, long bufferBytes) {
        if (mode < 0 || mode > 3 || speedHz <= 0) {
            throw new HardwareFault(device + " cannot run in mode " + mode + " at " + speedHz
                    + " Hz; give a mode from 0 to 3 and a speed above zero");
        }
        this.file = OpenDescriptor.openLocked(kernel, DeviceKind.SPI, device);
        this.device = device;
        this.speedHz = speedHz;
        this.bufferBytes = bufferBytes;
        // The whole mode byte is written, which also clears a low-bit-first flag that another program left.
        int result = file.ioctl(Abi.SPI_IOC_WR_MODE, Structs.allocate(1).put(0, (byte) mode));
        if (result >= 0) {
            result =
                    file.ioctl(Abi.SPI_IOC_WR_BITS_PER_WORD, Structs.allocate(1).put(0, (byte) Byte.SIZE));
        }
        if (result >= 0) {
            result = file.ioctl(Abi.SPI_IOC_WR_MAX_SPEED_HZ, Structs.ofInt(speedHz));
        }
        if (result < 0) {
            file.close();
            throw result == -Abi.EINVAL
                    ? new HardwareFault(device + " refused mode " + mode + " at " + speedHz
                            + " Hz; use /dev/spidev0.0 or /dev/spidev0.1, whose controller has every mode")
                    : DeviceKind.SPI.fault(kernel, device, result);
        }
    }

    /** How much of the kernel's buffer so many transfers take. */
    static long bufferBytesFor(int transfers, int bytesEach) {
        return (bytesEach + ALIGNMENT_BYTES - 1L) / ALIGNMENT_BYTES * ALIGNMENT_BYTES * transfers;
    }

    @Override
    public SpiMessage prepare(int transfers, int bytesEach) {
        if (transfers < 1 || bytesEach < 1) {
            throw new IllegalArgumentException(transfers + " transfers of " + bytesEach + " bytes");
        }
        long neededBytes = bufferBytesFor(1, bytesEach);
        if (neededBytes > bufferBytes) {
            throw new HardwareFault(device + " carries " + bufferBytes + " bytes at once, too few for a transfer of "
                    + bytesEach + "; add spidev.bufsiz=" + neededBytes + " to /boot/firmware/cmdline.txt and reboot");
        }
        int transfersEachCall = (int) Math.min(MOST_TRANSFERS_A_CALL, bufferBytes / neededBytes);
        return new SpidevMessage(file, speedHz, transfers, bytesEach, transfersEachCall);
    }

    @Override
    public void close() {
        file.close();
    }
}
