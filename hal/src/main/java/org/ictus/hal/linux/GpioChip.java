package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.ictus.hal.port.HardwareFault;

/** The controller behind the 40-pin header, through the GPIO character device. Its lines outlive it. */
final class GpioChip implements Resource {
    private final SystemCalls kernel;
    private final OpenDescriptor file;
    private final String path;
    private final int lines;

    private GpioChip(SystemCalls kernel, OpenDescriptor file, String path, int lines) {
        this.kernel = kernel;
        this.file = file;
        this.path = path;
        this.lines = lines;
    }

    /** By label, because its number differs between models and kernels. {@code gpio} is only named in a fault. */
    static GpioChip find(SystemCalls kernel, SystemFiles system, int gpio) {
        List<HardwareFault> unopened = new ArrayList<>();
        for (String path : system.list("/dev", "gpiochip")) {
            int fd = kernel.open(path, Abi.O_RDWR);
            if (fd < 0) {
                unopened.add(DeviceKind.GPIO.fault(kernel, path, fd));
                continue;
            }
            OpenDescriptor file = new OpenDescriptor(kernel, fd);
            ByteBuffer info = Structs.allocate(Abi.GPIOCHIP_INFO_BYTES);
            if (file.ioctl(Abi.GPIO_GET_CHIPINFO_IOCTL, info) >= 0
                    && Structs.text(info, Abi.GPIOCHIP_INFO_AT_LABEL, Abi.GPIO_MAX_NAME_SIZE)
                            .startsWith("pinctrl-")) {
                return new GpioChip(kernel, file, path, info.getInt(Abi.GPIOCHIP_INFO_AT_LINES));
            }
            file.close();
        }
        throw unopened.isEmpty()
                ? new HardwareFault("GPIO " + gpio + " is missing, as no /dev/gpiochip is a Raspberry Pi's;"
                        + " run this on the board, or choose a profile that needs no hardware")
                : unopened.get(0);
    }

    /** A request that gives no level starts low. The pull-down holds the line once it is an input again. */
    GpioOutput output(int gpio) {
        return new GpioOutput(request(gpio, Abi.GPIO_V2_LINE_FLAG_OUTPUT | Abi.GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN));
    }

    GpioInput input(int gpio) {
        return new GpioInput(request(gpio, Abi.GPIO_V2_LINE_FLAG_INPUT | Abi.GPIO_V2_LINE_FLAG_BIAS_PULL_UP));
    }

    private GpioLine request(int gpio, int flags) {
        if (gpio < 0 || gpio >= lines) {
            throw new HardwareFault(path + " has no GPIO " + gpio + ", only 0 to " + (lines - 1)
                    + "; give the BCM number that 'pinout' shows");
        }
        ByteBuffer request = Structs.allocate(Abi.GPIO_V2_LINE_REQUEST_BYTES)
                .putInt(Abi.GPIO_V2_LINE_REQUEST_AT_OFFSETS, gpio)
                .put(Abi.GPIO_V2_LINE_REQUEST_AT_CONSUMER, "ictus".getBytes(StandardCharsets.US_ASCII))
                .putLong(Abi.GPIO_V2_LINE_REQUEST_AT_CONFIG + Abi.GPIO_V2_LINE_CONFIG_AT_FLAGS, flags)
                .putInt(Abi.GPIO_V2_LINE_REQUEST_AT_NUM_LINES, 1);
        int result = file.ioctl(Abi.GPIO_V2_GET_LINE_IOCTL, request);
        if (result == -Abi.EBUSY) {
            throw new HardwareFault(
                    "GPIO " + gpio + " is in use by " + holder(gpio) + "; stop that, or choose another line");
        }
        if (result < 0) {
            throw new HardwareFault(path + " refused GPIO " + gpio + " (" + kernel.describe(result)
                    + "); use Linux 5.10 or later, and a line that no overlay in config.txt takes");
        }
        return new GpioLine(kernel, new OpenDescriptor(kernel, request.getInt(Abi.GPIO_V2_LINE_REQUEST_AT_FD)), gpio);
    }

    private String holder(int gpio) {
        ByteBuffer info = Structs.allocate(Abi.GPIO_V2_LINE_INFO_BYTES).putInt(Abi.GPIO_V2_LINE_INFO_AT_OFFSET, gpio);
        file.ioctl(Abi.GPIO_V2_GET_LINEINFO_IOCTL, info);
        String name = Structs.text(info, Abi.GPIO_V2_LINE_INFO_AT_CONSUMER, Abi.GPIO_MAX_NAME_SIZE);
        return name.isEmpty() ? "another program or driver" : "'" + name + "'";
    }

    @Override
    public void close() {
        file.close();
    }
}
