package org.ictus.host.recording;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The fields of an EDF header, in file order, for the reader and the writer alike. The first ten stand once. Each of
 * the others stands once for every signal before the next begins.
 */
enum EdfField {
    VERSION(0, 8),
    PATIENT(8, 80),
    RECORDING(88, 80),
    START_DATE(168, 8),
    START_TIME(176, 8),
    HEADER_SIZE(184, 8),
    RESERVED(192, 44),
    RECORD_COUNT(236, 8),
    RECORD_DURATION(244, 8),
    SIGNAL_COUNT(252, 4),
    LABEL(256, 16),
    UNIT(352, 8),
    PHYSICAL_MINIMUM(360, 8),
    PHYSICAL_MAXIMUM(368, 8),
    DIGITAL_MINIMUM(376, 8),
    DIGITAL_MAXIMUM(384, 8),
    SAMPLES_PER_RECORD(472, 8);

    /** The size of the fixed part, and of what each signal adds. */
    static final int BLOCK_BYTES = 256;

    /** Where the field would start in a file with one signal. */
    private final int offset;

    private final int widthBytes;

    EdfField(int offset, int widthBytes) {
        this.offset = offset;
        this.widthBytes = widthBytes;
    }

    int widthBytes() {
        return widthBytes;
    }

    String text(byte[] header) {
        return text(header, 0);
    }

    /** Trimmed of blanks and of the zero bytes that some writers pad with. */
    String text(byte[] header, int signal) {
        return decode(header, start(header, signal), widthBytes).trim();
    }

    void put(byte[] header, Object value) {
        put(header, 0, value);
    }

    void put(byte[] header, int signal, Object value) {
        byte[] bytes = value.toString().getBytes(StandardCharsets.ISO_8859_1);
        if (bytes.length > widthBytes) {
            throw new IllegalArgumentException(value + " does not fit " + this);
        }
        System.arraycopy(bytes, 0, header, start(header, signal), bytes.length);
    }

    static byte[] blankHeader(int signals) {
        byte[] header = new byte[BLOCK_BYTES * (signals + 1)];
        Arrays.fill(header, (byte) ' ');
        return header;
    }

    /** The standard asks for ASCII in headers and UTF-8 in annotations; files have UTF-8 or Latin-1 in both. */
    static String decode(byte[] bytes, int offset, int length) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, offset, length))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, offset, length, StandardCharsets.ISO_8859_1);
        }
    }

    private int start(byte[] header, int signal) {
        int signals = header.length / BLOCK_BYTES - 1;
        return offset < BLOCK_BYTES ? offset : BLOCK_BYTES + (offset - BLOCK_BYTES) * signals + signal * widthBytes;
    }
}
