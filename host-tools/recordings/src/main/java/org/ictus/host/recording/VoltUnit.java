package org.ictus.host.recording;

import java.util.Locale;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.host.text.Printable;

/** The units of voltage that recordings use. */
public enum VoltUnit {
    NANOVOLT("nV", 1e-3),
    MICROVOLT("uV", 1),
    MILLIVOLT("mV", 1e3),
    VOLT("V", 1e6);

    private final String symbol;
    private final double microvolts;

    VoltUnit(String symbol, double microvolts) {
        this.symbol = symbol;
        this.microvolts = microvolts;
    }

    /** Reads what a user typed. */
    public static VoltUnit parse(String text) {
        return find(text)
                .orElseThrow(
                        () -> new Refusal(Printable.quoted(text) + " is not a unit of voltage; give nV, uV, mV or V."));
    }

    /** Ignores case: some recorders write capitals only, and none measures megavolts. */
    public static Optional<VoltUnit> find(String text) {
        // The micro sign and the Greek letter look alike, and both occur.
        String plain = text.strip().toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
        return switch (plain.replaceFirst("volts?$", "v")) {
            case "nv", "nanov" -> Optional.of(NANOVOLT);
            case "uv", "microv" -> Optional.of(MICROVOLT);
            case "mv", "milliv" -> Optional.of(MILLIVOLT);
            case "v" -> Optional.of(VOLT);
            default -> Optional.empty();
        };
    }

    public String symbol() {
        return symbol;
    }

    double microvolts() {
        return microvolts;
    }
}
