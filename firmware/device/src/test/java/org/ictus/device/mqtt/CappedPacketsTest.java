package org.ictus.device.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CappedPacketsTest {
    @Test
    void shortensOnlyTheLongPacket() throws IOException {
        byte[] ping = {(byte) 0xD0, 0};
        // 20,000 is A0 9C 01 in MQTT's length digits, and 200 is C8 01.
        byte[] tooLong = Arrays.copyOf(new byte[] {0x30, (byte) 0xA0, (byte) 0x9C, 1, 7, 8}, 4 + 20_000);
        byte[] atTheCap = Arrays.copyOf(new byte[] {0x30, (byte) 0xC8, 1, 7, 8}, 3 + 200);
        InputStream socket = new ByteArrayInputStream(join(ping, tooLong, ping, atTheCap, ping));

        assertThat(new CappedPackets(socket, 200).readAllBytes()).isEqualTo(join(ping, atTheCap, ping, atTheCap, ping));
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
