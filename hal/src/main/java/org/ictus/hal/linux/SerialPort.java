package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import org.ictus.hal.port.HardwareFault;

/** A terminal device in raw mode. It is set through termios2, which takes any speed. */
final class SerialPort extends PolledStream {
    /** A receiver loses the last bit of a byte at about 5%, and the other end has its own error. */
    private static final int SPEED_TOLERANCE_PERCENT = 3;

    private final SystemCalls kernel;
    private final OpenDescriptor file;

    SerialPort(SystemCalls kernel, String device, int baud) {
        super(device);
        if (baud <= 0) {
            throw new HardwareFault(device + " cannot run at " + baud + " baud; give a speed above zero");
        }
        this.kernel = kernel;
        file = OpenDescriptor.openLocked(kernel, DeviceKind.SERIAL, device);
        // Every flag left at zero turns off some echo, translation or flow control. With VMIN at 1, an idle port
        // gives EAGAIN, and only one that has hung up gives 0.
        ByteBuffer termios = Structs.allocate(Abi.TERMIOS2_BYTES)
                .putInt(Abi.TERMIOS2_AT_C_CFLAG, Abi.CS8 | Abi.CREAD | Abi.CLOCAL | Abi.HUPCL | Abi.BOTHER)
                .put(Abi.TERMIOS2_AT_C_CC + Abi.VMIN, (byte) 1)
                .putInt(Abi.TERMIOS2_AT_C_ISPEED, baud)
                .putInt(Abi.TERMIOS2_AT_C_OSPEED, baud);
        require(file.ioctl(Abi.TIOCEXCL, termios), device);
        require(file.ioctl(Abi.TCSETS2, termios), device);
        require(file.ioctl(Abi.TCGETS2, termios), device);
        require(kernel.discardQueued(file.fd()), device);
        // A driver that cannot reach a speed picks another and still reports success.
        long grantedBaud = termios.getInt(Abi.TERMIOS2_AT_C_OSPEED);
        if (Math.abs(grantedBaud - baud) * 100 > (long) SPEED_TOLERANCE_PERCENT * baud) {
            close();
            throw new HardwareFault(device + " gave " + grantedBaud + " baud when asked for " + baud
                    + "; choose a speed that it has, at both ends");
        }
    }

    private void require(int result, String device) {
        if (result < 0) {
            close();
            throw DeviceKind.SERIAL.fault(kernel, device, result);
        }
    }

    @Override
    int take(ByteBuffer into, int most) {
        return moved(kernel.read(file.fd(), into, most));
    }

    @Override
    int give(ByteBuffer from) {
        return moved(kernel.write(file.fd(), from, from.capacity()));
    }

    private static int moved(int result) {
        if (result == -Abi.EAGAIN || result == -Abi.EINTR) {
            return 0;
        }
        return result > 0 ? result : CLOSED;
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() {
        // The mark would otherwise stay for as long as anything else holds the terminal.
        file.ioctl(Abi.TIOCNXCL, Structs.ofInt(0));
        file.close();
    }
}
