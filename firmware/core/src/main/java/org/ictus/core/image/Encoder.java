package org.ictus.core.image;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ictus.core.Refusal;

/** Writes the image format's few kinds of value, little-endian. {@link Decoder} reads them. */
final class Encoder {
    static final int MAX_TEXT_BYTES = 255;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Encoder int32(int value) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            out.write(value >>> shift);
        }
        return this;
    }

    Encoder int64(long value) {
        return int32((int) value).int32((int) (value >>> Integer.SIZE));
    }

    Encoder bytes(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    Encoder text(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        Refusal.unlessWithin("the length in bytes of a name", utf8.length, 0, MAX_TEXT_BYTES);
        out.write(utf8.length);
        return bytes(utf8);
    }

    <T> Encoder list(List<T> items, Consumer<T> writeItem) {
        int32(items.size());
        items.forEach(writeItem);
        return this;
    }

    /** A four-letter tag, the length of the content, and the content. */
    Encoder section(String tag, Consumer<Encoder> writeContent) {
        Encoder content = new Encoder();
        writeContent.accept(content);
        byte[] bytes = content.toBytes();
        return bytes(tag.getBytes(StandardCharsets.US_ASCII))
                .int32(bytes.length)
                .bytes(bytes);
    }

    /** A section that is left out altogether if there is no {@code content}. */
    <T> Encoder optionalSection(String tag, Optional<T> content, BiConsumer<T, Encoder> writeContent) {
        content.ifPresent(value -> section(tag, out -> writeContent.accept(value, out)));
        return this;
    }

    /** A list of at most one. */
    <T> Encoder optional(Optional<T> item, Consumer<T> writer) {
        return list(item.stream().toList(), writer);
    }

    byte[] toBytes() {
        return out.toByteArray();
    }
}
