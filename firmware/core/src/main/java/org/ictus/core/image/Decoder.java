package org.ictus.core.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ictus.core.Refusal;

/** Reads what {@link Encoder} wrote. No length is believed before the bytes that it claims are seen to be there. */
final class Decoder {
    private static final int TAG_BYTES = 4;

    private final ByteBuffer in;

    Decoder(byte[] bytes) {
        this.in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    int int32() {
        need(Integer.BYTES);
        return in.getInt();
    }

    long int64() {
        need(Long.BYTES);
        return in.getLong();
    }

    byte[] bytes(int count) {
        need(count);
        byte[] bytes = new byte[count];
        in.get(bytes);
        return bytes;
    }

    String text() {
        String text = new String(bytes(Byte.toUnsignedInt(bytes(1)[0])), StandardCharsets.UTF_8);
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal("a name holds a control character.");
        }
        return text;
    }

    <T> List<T> list(Supplier<T> readItem) {
        int count = int32();
        need(count);
        List<T> items = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            items.add(readItem.get());
        }
        return items;
    }

    <T> T section(String tag, Function<Decoder, T> readContent) {
        if (!new String(bytes(TAG_BYTES), StandardCharsets.US_ASCII).equals(tag)) {
            throw new Refusal("section " + tag + " is missing.");
        }
        Decoder content = new Decoder(bytes(int32()));
        T value = readContent.apply(content);
        content.end();
        return value;
    }

    /** The section, if it comes next. */
    <T> Optional<T> optionalSection(String tag, Function<Decoder, T> readContent) {
        boolean next = in.remaining() >= TAG_BYTES
                && new String(in.array(), in.position(), TAG_BYTES, StandardCharsets.US_ASCII).equals(tag);
        return next ? Optional.of(section(tag, readContent)) : Optional.empty();
    }

    /** Skips all the sections that are left, and returns their tags. */
    List<String> tags() {
        List<String> tags = new ArrayList<>();
        while (in.hasRemaining()) {
            tags.add(new String(bytes(TAG_BYTES), StandardCharsets.US_ASCII));
            bytes(int32());
        }
        return tags;
    }

    <T> Optional<T> optional(Supplier<T> reader) {
        List<T> items = list(reader);
        Refusal.unlessWithin("the count of an optional part", items.size(), 0, 1);
        return items.stream().findFirst();
    }

    void end() {
        if (in.hasRemaining()) {
            throw new Refusal(in.remaining() + " bytes belong to nothing.");
        }
    }

    private void need(int bytes) {
        if (bytes < 0 || bytes > in.remaining()) {
            throw new Refusal("a value runs past the end of its section.");
        }
    }
}
