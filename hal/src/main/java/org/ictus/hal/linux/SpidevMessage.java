package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import org.ictus.hal.port.SpiMessage;

/**
 * Transfers that are described to the kernel once and then repeated. More than fit in one call go in several, which
 * looks the same on the wire but for a longer pause, since chip select rises between transfers anyway.
 */
final class SpidevMessage implements SpiMessage {
    private final OpenDescriptor file;
    private final int bytesEach;
    private final int totalBytes;

    /** What is sent, then what is received. The calls point into it. */
    private final ByteBuffer data;

    private final ByteBuffer[] calls;

    SpidevMessage(OpenDescriptor file, int speedHz, int transfers, int bytesEach, int transfersEachCall) {
        this.file = file;
        this.bytesEach = bytesEach;
        totalBytes = Math.multiplyExact(transfers, bytesEach);
        data = Structs.allocate(Math.multiplyExact(2, totalBytes));
        calls = new ByteBuffer[(transfers - 1) / transfersEachCall + 1];
        for (int call = 0; call < calls.length; call++) {
            int first = call * transfersEachCall;
            calls[call] = describe(first, Math.min(transfersEachCall, transfers - first), speedHz);
        }
    }

    private ByteBuffer describe(int first, int transfers, int speedHz) {
        ByteBuffer call = Structs.allocate(transfers * Abi.SPI_IOC_TRANSFER_BYTES);
        for (int i = 0; i < transfers; i++) {
            int at = i * Abi.SPI_IOC_TRANSFER_BYTES;
            long sentAddress = Structs.address(data) + (long) (first + i) * bytesEach;
            call.putLong(at + Abi.SPI_IOC_TRANSFER_AT_TX_BUF, sentAddress);
            call.putLong(at + Abi.SPI_IOC_TRANSFER_AT_RX_BUF, sentAddress + totalBytes);
            call.putInt(at + Abi.SPI_IOC_TRANSFER_AT_LEN, bytesEach);
            call.putInt(at + Abi.SPI_IOC_TRANSFER_AT_SPEED_HZ, speedHz);
            call.put(at + Abi.SPI_IOC_TRANSFER_AT_BITS_PER_WORD, (byte) Byte.SIZE);
            // On the last transfer of a call the flag means the opposite: keep the chip selected.
            call.put(at + Abi.SPI_IOC_TRANSFER_AT_CS_CHANGE, (byte) (i < transfers - 1 ? 1 : 0));
        }
        return call;
    }

    @Override
    public boolean exchange(byte[] sent, byte[] received) {
        data.put(0, sent, 0, totalBytes);
        for (ByteBuffer call : calls) {
            int transfers = call.capacity() / Abi.SPI_IOC_TRANSFER_BYTES;
            // Never repeated after a failure: some words may have reached the chip.
            if (file.ioctl(Abi.spiMessageRequest(transfers), call) != transfers * bytesEach) {
                return false;
            }
        }
        data.get(totalBytes, received, 0, totalBytes);
        return true;
    }
}
