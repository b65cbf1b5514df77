package org.ictus.device.journal;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * A record as one line of JSON whose last field is the CRC-32C of all bytes before that field. Any tool can read it,
 * and a damaged line costs no other.
 */
final class Line {
    static final int VERSION = 1;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int SEAL_BYTES = seal(new byte[0], 0, 0).length;

    private static final byte[] START = "{\"v\":".getBytes(StandardCharsets.US_ASCII);

    private Line() {}

    static byte[] encode(ObjectNode record) {
        byte[] json = record.toString().getBytes(StandardCharsets.UTF_8);
        int length = json.length - 1;
        byte[] line = Arrays.copyOf(json, length + SEAL_BYTES);
        System.arraycopy(seal(json, 0, length), 0, line, length, SEAL_BYTES);
        return line;
    }

    /** The record in {@code bytes} from {@code from} up to {@code to}, line feed included; empty if it is damaged. */
    static Optional<ObjectNode> decode(byte[] bytes, int from, int to) {
        int length = to - from - SEAL_BYTES;
        if (length < 0 || !Arrays.equals(bytes, from + length, to, seal(bytes, from, length), 0, SEAL_BYTES)) {
            return Optional.empty();
        }
        try {
            return JSON.readTree(bytes, from, to - from) instanceof ObjectNode record
                    ? Optional.of(record.without("crc"))
                    : Optional.empty();
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    /** The same, but where damage took a line feed, it still finds the record that followed it. */
    static Optional<ObjectNode> recover(byte[] bytes, int from, int to) {
        Optional<ObjectNode> whole = decode(bytes, from, to);
        return whole.isPresent() ? whole : decode(bytes, recordStart(bytes, from, to), to);
    }

    /** Where the last record in a line begins. */
    static int recordStart(byte[] bytes, int from, int to) {
        int at = Math.max(from, to - START.length);
        while (at > from && !Arrays.equals(bytes, at, at + START.length, START, 0, START.length)) {
            at--;
        }
        return at;
    }

    /** The record that {@code line} is but for one wrong bit. The checksum tells lines apart by at least four. */
    static Optional<ObjectNode> correct(byte[] line) {
        Optional<ObjectNode> found = Optional.empty();
        for (int bit = 0; found.isEmpty() && bit < Byte.SIZE * line.length; bit++) {
            byte mask = (byte) (1 << (bit % Byte.SIZE));
            line[bit / Byte.SIZE] ^= mask;
            found = decode(line, 0, line.length);
            line[bit / Byte.SIZE] ^= mask;
        }
        return found;
    }

    private static byte[] seal(byte[] bytes, int from, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, length);
        return (",\"crc\":\"" + HexFormat.of().toHexDigits((int) crc.getValue()) + "\"}\n")
                .getBytes(StandardCharsets.US_ASCII);
    }
}
