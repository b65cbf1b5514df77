package org.ictus.host.event;

import java.util.List;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.journal.Payload;
import org.ictus.device.therapy.TherapyFile;

/** One program's time on the device. EEG blocks name it by {@code seq}, the number of its record. */
public record ProgramRun(long seq, Payload.Program program) {
    /** Stands in while no program runs, or its record is lost. No EEG belongs to it. */
    public static final ProgramRun UNKNOWN =
            new ProgramRun(0, new Payload.Program(List.of(), null, null, null, "", "", "", 0, 1, 0, "", "", "", 0));

    /** Parses the therapy's text, so callers keep the result. */
    public Therapy therapy() {
        return program.therapy().isEmpty()
                ? Therapy.MONITOR
                : TherapyFile.parse("the therapy in record " + seq, program.therapy())
                        .therapy();
    }
}
