package org.ictus.host.recording;

import static org.ictus.hal.FrameTime.NANOS_PER_SECOND;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;

/**
 * The layout of an EDF or BDF file. Nothing of the patient and recording fields is kept or quoted, and no refusal
 * quotes a field, since in a damaged header any of them may hold a name.
 *
 * @param variant "+C", "+D", or empty for the plain format
 * @param start to the second; the fraction is in the first record's time stamp
 * @param records the whole ones that the file holds, whatever the header claims
 */
record EdfHeader(
        EdfFamily family,
        String variant,
        Optional<LocalDateTime> start,
        List<EdfSignal> signals,
        List<EdfSignal> annotationSignals,
        long recordNanos,
        long recordBytes,
        long records) {

    private static final int MAX_SIGNALS = 9999;
    private static final int MAX_FIELD_VALUE = 99_999_999;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
    private static final Pattern VARIANT = Pattern.compile("[EB]DF\\+[CD].*", Pattern.DOTALL);

    static EdfHeader read(OpenFile file, Consumer<String> warnings) {
        Path path = file.path();
        byte[] fixed = leadingBytes(file, EdfField.BLOCK_BYTES);
        EdfFamily family = family(path, fixed);
        int count = whole(path, EdfField.SIGNAL_COUNT.text(fixed), "number of signals", 1, MAX_SIGNALS);
        int headerBytes = EdfField.BLOCK_BYTES * (count + 1);
        if (number(EdfField.HEADER_SIZE.text(fixed)) != headerBytes) {
            throw damaged(path, "the header's size field is not the " + headerBytes + " of " + count + " signals");
        }
        byte[] header = leadingBytes(file, headerBytes);
        List<EdfSignal> signals = new ArrayList<>();
        List<EdfSignal> annotationSignals = new ArrayList<>();
        long recordBytes = 0;
        for (int i = 0; i < count; i++) {
            String what = "number of samples a record for signal " + (i + 1);
            int samples = whole(path, EdfField.SAMPLES_PER_RECORD.text(header, i), what, 0, MAX_FIELD_VALUE);
            EdfSignal signal = EdfSignal.parse(header, i, recordBytes, samples);
            (EdfFamily.isAnnotationLabel(signal.label()) ? annotationSignals : signals).add(signal);
            recordBytes += (long) samples * family.sampleBytes();
        }
        long recordNanos = recordNanos(path, fixed, !signals.isEmpty());
        long records = records(path, fixed, file.sizeBytes() - headerBytes, recordBytes, warnings);
        if ((double) records * recordNanos / NANOS_PER_SECOND > Recording.MAX_SECONDS) {
            throw damaged(path, "the header's record duration makes it longer than the limit of ten years");
        }
        String reserved = EdfField.RESERVED.text(fixed);
        return new EdfHeader(
                family,
                VARIANT.matcher(reserved).matches() ? reserved.substring(3, 5) : "",
                EdfStart.read(fixed, sentence -> warnings.accept(path + ": " + sentence)),
                List.copyOf(signals),
                List.copyOf(annotationSignals),
                recordNanos,
                recordBytes,
                records);
    }

    /** The position in the file of a record, or with {@link #records()} of the end of the last. */
    long position(long record) {
        return EdfField.BLOCK_BYTES * (signals.size() + annotationSignals.size() + 1L) + record * recordBytes;
    }

    long bytesPerRecord(EdfSignal signal) {
        return (long) signal.samplesPerRecord() * family.sampleBytes();
    }

    FileWindow window(OpenFile file, int capacityBytes) {
        return new FileWindow(file, position(records), capacityBytes);
    }

    /** NaN for anything but a decimal number. A comma, from a writer that followed its locale, is a point. */
    static double number(String field) {
        return NUMBER.matcher(field).matches() ? Double.parseDouble(field.replace(',', '.')) : Double.NaN;
    }

    static Refusal damaged(Path path, String cause) {
        return new Refusal(path + ": " + cause + "; copy or export the recording again.");
    }

    private static byte[] leadingBytes(OpenFile file, int length) {
        if (file.sizeBytes() < length) {
            throw damaged(file.path(), "has " + file.sizeBytes() + " bytes, too few for its EDF or BDF header");
        }
        return file.read(0, length);
    }

    private static EdfFamily family(Path path, byte[] fixed) {
        String version = EdfField.VERSION.text(fixed);
        for (EdfFamily family : EdfFamily.values()) {
            if (version.equals(family.version())) {
                return family;
            }
        }
        throw new Refusal(
                path + ": does not start as an EDF or BDF file does, and other formats are known by their endings ("
                        + String.join(" ", Formats.endings()) + "); rename it, or export it as EDF.");
    }

    private static int whole(Path path, String field, String what, int min, int max) {
        double value = number(field);
        if (value >= min && value <= max && value == Math.rint(value)) {
            return (int) value;
        }
        throw damaged(path, "the header's " + what + " is not a whole number from " + min + " to " + max);
    }

    /** Eight characters hold at most nine decimals, so nanoseconds are exact. */
    private static long recordNanos(Path path, byte[] fixed, boolean hasSignals) {
        double seconds = number(EdfField.RECORD_DURATION.text(fixed));
        if ((seconds >= 1e-6 && seconds <= 1e6) || (seconds == 0 && !hasSignals)) {
            return Math.round(seconds * NANOS_PER_SECOND);
        }
        throw damaged(path, "the header's record duration is not a number of seconds from 0.000001 to 1000000");
    }

    private static long records(Path path, byte[] fixed, long dataBytes, long recordBytes, Consumer<String> warnings) {
        if (recordBytes == 0) {
            throw damaged(path, "the header gives no signal any samples");
        }
        long records = dataBytes / recordBytes;
        if (records == 0) {
            throw damaged(path, "holds no whole record (" + dataBytes + " bytes of " + recordBytes + ")");
        }
        double claimed = number(EdfField.RECORD_COUNT.text(fixed));
        long spareBytes = dataBytes % recordBytes;
        if (claimed != records || spareBytes > 0) {
            warnings.accept(path + ": the header "
                    + (claimed >= 0 ? "announces " + (long) claimed + " records" : "does not count its records")
                    + "; using the " + records + " whole ones in the file"
                    + (spareBytes > 0 ? " and dropping the last " + spareBytes + " bytes." : "."));
        }
        return records;
    }
}
