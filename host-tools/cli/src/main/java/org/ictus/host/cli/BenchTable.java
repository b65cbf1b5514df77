package org.ictus.host.cli;

import java.io.PrintWriter;
import java.util.Set;
import org.ictus.host.bench.BenchReport;
import org.ictus.host.text.Printable;

/** A bench test as text for a terminal. */
final class BenchTable {
    private static final Set<String> NUMBERS = Set.of("Measured", "Limit");

    private BenchTable() {}

    static void print(PrintWriter out, BenchReport report) {
        TextTable table = new TextTable(BenchReport.HEADINGS.stream()
                .map(heading -> NUMBERS.contains(heading) ? ">" + heading : heading)
                .toArray(String[]::new));
        report.rows().forEach(row -> table.add(row.stream().map(Printable::text).toArray()));
        out.println(Printable.text(report.description()));
        out.println();
        table.print(out);
        out.println();
        out.println(report.conclusion());
    }
}
