package org.ictus.host.recording.intan;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.host.recording.OpenFile;
import org.ictus.host.recording.stored.Track;
import org.ictus.host.text.Printable;

/**
 * The header of an Intan RHD2000 file, versions 1.0 to 3.x.
 *
 * @param inputs the enabled ones, in the order in which their samples are stored
 */
record RhdHeader(int major, int minor, double rateHz, int boardMode, List<Input> inputs, int sizeBytes) {
    private static final int MAGIC = 0xC6912702;
    private static final int MAX_BYTES = 1 << 20;
    private static final int NEWEST_MAJOR = 3;

    /** The signal types in the order of their codes, in which temperature has none. */
    private static final List<InputKind> CODES = List.of(
            InputKind.AMPLIFIER,
            InputKind.AUXILIARY,
            InputKind.SUPPLY,
            InputKind.ANALOG_IN,
            InputKind.DIGITAL_IN,
            InputKind.DIGITAL_OUT);

    /** {@code name} is the one that the user gave, and {@code order} the bit of a digital line. */
    record Input(InputKind kind, String nativeName, String name, int order) {}

    static RhdHeader read(OpenFile file) {
        ByteBuffer in = ByteBuffer.wrap(file.read(0, (int) Math.min(file.sizeBytes(), MAX_BYTES)))
                .order(ByteOrder.LITTLE_ENDIAN);
        try {
            Refusal.unless(in.getInt() == MAGIC, "does not start as an Intan RHD file does; check that it is one.");
            return parse(in);
        } catch (BufferUnderflowException e) {
            throw new Refusal(file.path() + ": its Intan header is cut short or damaged; copy the file again.", e);
        } catch (Refusal e) {
            throw e.at(file.path());
        }
    }

    int blockFrames() {
        return major > 1 ? 128 : 60;
    }

    List<Input> inputs(InputKind kind) {
        return inputs.stream().filter(input -> input.kind == kind).toList();
    }

    private static RhdHeader parse(ByteBuffer in) {
        int major = in.getShort();
        int minor = in.getShort();
        Refusal.unless(
                major >= 1 && major <= NEWEST_MAJOR,
                "is in version " + major + " of the RHD format, but Ictus reads 1 to " + NEWEST_MAJOR
                        + "; export it as EDF.");
        // The decimal that the float stands for, so that 3333.3333 gains no further digits.
        double rateHz = Double.parseDouble(Float.toString(in.getFloat()));
        // Bandwidths, the display's notch filter and the impedance test, then three notes.
        skip(in, 36);
        for (int note = 0; note < 3; note++) {
            text(in);
        }
        int thermometers = major > 1 || minor >= 1 ? in.getShort() : 0;
        int boardMode = major > 1 || minor >= 3 ? in.getShort() : 0;
        if (major > 1) {
            text(in);
        }
        List<Input> inputs = new ArrayList<>();
        for (int groups = in.getShort(); groups > 0; groups--) {
            readGroup(in, inputs);
        }
        Refusal.unlessWithin(
                "the number of signals", inputs.size() + Math.max(0L, thermometers), 1, Track.MAX_PER_FILE);
        for (int i = 1; i <= thermometers; i++) {
            inputs.add(new Input(InputKind.TEMPERATURE, "TEMP" + i, "TEMP" + i, 0));
        }
        inputs.sort(Comparator.comparing(Input::kind));
        return new RhdHeader(major, minor, rateHz, boardMode, inputs, in.position());
    }

    private static void readGroup(ByteBuffer in, List<Input> inputs) {
        text(in);
        text(in);
        boolean groupEnabled = in.getShort() != 0;
        int channels = in.getShort();
        skip(in, 2);
        for (int i = 0; groupEnabled && i < channels; i++) {
            String nativeName = text(in);
            String customName = text(in);
            int order = in.getShort();
            skip(in, 2);
            int code = in.getShort();
            boolean enabled = in.getShort() != 0;
            // Chip channel, data stream, the spike scope's trigger and the impedance.
            skip(in, 20);
            if (enabled) {
                Refusal.unless(
                        code >= 0 && code < CODES.size(),
                        "channel " + Printable.quoted(nativeName) + " has the unknown signal type " + code
                                + "; copy the file again.");
                inputs.add(
                        new Input(CODES.get(code), nativeName, customName.isBlank() ? nativeName : customName, order));
            }
        }
    }

    /** A Qt string: its length in bytes, or -1 for none, and then UTF-16. */
    private static String text(ByteBuffer in) {
        int length = in.getInt();
        if (length == -1) {
            return "";
        }
        int from = in.position();
        skip(in, length);
        return StandardCharsets.UTF_16LE.decode(in.slice(from, length)).toString();
    }

    private static void skip(ByteBuffer in, int bytes) {
        if (bytes < 0 || bytes > in.remaining()) {
            throw new BufferUnderflowException();
        }
        in.position(in.position() + bytes);
    }
}
