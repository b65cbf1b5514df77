package org.ictus.host.recording;

import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;

/** Makes an EDF+ or BDF+ header. It names nobody. */
final class EdfHeaderWriter {
    /** Between these, eight characters state the full scale to at least six digits. */
    private static final int MIN_FULL_SCALE_MICROVOLTS = 1;

    private static final int MAX_FULL_SCALE_MICROVOLTS = 9_999_999;

    private EdfHeaderWriter() {}

    static void checkScale(double microvoltsPerCount, int bits) {
        double fullScale = microvoltsPerCount * (1 << (bits - 1));
        boolean fits = fullScale >= MIN_FULL_SCALE_MICROVOLTS && fullScale <= MAX_FULL_SCALE_MICROVOLTS;
        if (!fits) {
            throw new Refusal(
                    "an EDF header cannot state a full scale of " + fullScale + " µV; choose a gain that gives "
                            + MIN_FULL_SCALE_MICROVOLTS + " to " + MAX_FULL_SCALE_MICROVOLTS + " µV.");
        }
    }

    static byte[] header(
            EdfFamily family,
            Optional<LocalDateTime> start,
            boolean gaps,
            long records,
            long recordNanos,
            List<EdfColumn> signals,
            int annotationBytes) {
        byte[] header = EdfField.blankHeader(signals.size() + 1);
        EdfField.VERSION.put(header, family.version());
        EdfField.PATIENT.put(header, "X X X X");
        EdfStart.put(header, start);
        EdfField.HEADER_SIZE.put(header, header.length);
        EdfField.RESERVED.put(header, family + (gaps ? "+D" : "+C"));
        EdfField.RECORD_COUNT.put(header, records);
        EdfField.RECORD_DURATION.put(header, EdfTime.format(recordNanos));
        EdfField.SIGNAL_COUNT.put(header, signals.size() + 1);
        for (int signal = 0; signal < signals.size(); signal++) {
            put(header, signal, label(signals.get(signal).label()), signals.get(signal));
        }
        int maxCount = (1 << (8 * family.sampleBytes() - 1)) - 1;
        EdfColumn notes =
                EdfColumn.symmetric(family.annotationLabel(), "", maxCount, 1, annotationBytes / family.sampleBytes());
        put(header, signals.size(), notes.label(), notes);
        return header;
    }

    private static void put(byte[] header, int signal, String label, EdfColumn column) {
        EdfField.LABEL.put(header, signal, label);
        EdfField.UNIT.put(header, signal, column.unit());
        EdfField.PHYSICAL_MINIMUM.put(header, signal, column.low());
        EdfField.PHYSICAL_MAXIMUM.put(header, signal, column.high());
        EdfField.DIGITAL_MINIMUM.put(header, signal, column.minCount());
        EdfField.DIGITAL_MAXIMUM.put(header, signal, column.maxCount());
        EdfField.SAMPLES_PER_RECORD.put(header, signal, column.samplesPerRecord());
    }

    static String label(String name) {
        String label = ascii(name, EdfField.LABEL);
        return EdfFamily.isAnnotationLabel(label) ? label.replace(' ', '_') : label;
    }

    static String ascii(String text, EdfField field) {
        String ascii = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", "_")
                .strip();
        return ascii.substring(0, Math.min(ascii.length(), field.widthBytes())).strip();
    }
}
