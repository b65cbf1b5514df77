package org.ictus.host.cohort;

import java.util.List;
import org.ictus.host.text.Printable;

/**
 * Where one subject stands.
 *
 * @param figures at least one row; where there are no results, its note says why
 */
public record Outcome(String subject, Status status, List<Figures> figures, List<String> warnings) {
    /** {@code KEPT} is done by an earlier run. */
    public enum Status {
        DONE,
        KEPT,
        FAILED,
        SKIPPED,
        WAITING
    }

    static Outcome of(Status status, ResultReceipt receipt) {
        return new Outcome(receipt.job().subject(), status, receipt.figures(), receipt.warnings());
    }

    static Outcome without(String subject, Status status, String why) {
        return new Outcome(subject, status, List.of(Figures.none(Printable.text(why))), List.of());
    }

    /** Why it has no results. */
    public String reason() {
        return figures.get(0).note();
    }
}
