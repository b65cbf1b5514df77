package org.ictus.host.recording.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ictus.host.recording.stored.Decimals;
import org.ictus.host.recording.stored.Timeline;
import org.ictus.host.text.Printable;

/** Follows a column of times down a table, to learn the rate and the gaps. */
final class TimeColumn {
    private static final int MAX_GAPS = 100_000;
    private static final double DAY_SECONDS = 86_400;

    /** Times with no unit that step by this or less are seconds: as milliseconds they would mean 50 kHz or more. */
    private static final double MAX_BARE_STEP = 0.0201;

    private static final String MEND = "; mend the times, or give the rate with --sample-rate to ignore them.";

    private final int column;
    private final double secondsPerUnit;
    private final double resolutionSeconds;
    private final double gapSeconds;
    private final Map<Long, Double> resumptions = new LinkedHashMap<>();
    private long rows;
    private double first;
    private double last;
    private double daysSeconds;
    private double sampledSeconds;

    private TimeColumn(int column, double secondsPerUnit, double resolutionSeconds, double usualStepSeconds) {
        this.column = column;
        this.secondsPerUnit = secondsPerUnit;
        this.resolutionSeconds = resolutionSeconds;
        this.gapSeconds = 1.5 * usualStepSeconds + resolutionSeconds;
    }

    /** Empty unless the first rows of {@code column} are rising times in a known unit. */
    static Optional<TimeColumn> of(TableLayout layout, int column, ColumnHeading heading) {
        List<String> cells = layout.sampleOf(column);
        double[] steps = IntStream.range(1, cells.size())
                .mapToDouble(i -> figure(cells.get(i)) - figure(cells.get(i - 1)))
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        if (steps.length == 0) {
            return Optional.empty();
        }
        double usual = steps[steps.length / 2];
        boolean clock = cells.get(0).contains(":");
        boolean bareSeconds =
                heading.unit().isEmpty() && Double.isNaN(heading.secondsPerUnit()) && usual <= MAX_BARE_STEP;
        double unit = clock || bareSeconds ? 1 : heading.secondsPerUnit();
        int decimals = cells.stream().mapToInt(TimeColumn::decimals).max().orElse(0);
        // Steps that are all alike show times that were not rounded.
        boolean exact = steps.length == cells.size() - 1
                && steps[steps.length - 1] - steps[0] < usual * 1e-6
                && steps.length > 200;
        double resolution = exact ? 0 : StrictMath.pow(10, -decimals);
        return Double.isNaN(unit)
                ? Optional.empty()
                : Optional.of(new TimeColumn(column, unit, resolution * unit, usual * unit));
    }

    void add(SampleRows row) {
        String cell = row.cell(column);
        double seconds = figure(cell) * secondsPerUnit + daysSeconds;
        if (rows > 0 && cell.contains(":") && seconds < last - DAY_SECONDS / 2) {
            daysSeconds += DAY_SECONDS;
            seconds += DAY_SECONDS;
        }
        if (!Double.isFinite(seconds) || (rows > 0 && seconds < last)) {
            throw row.line().refusal("the time " + Printable.quoted(cell) + " does not follow the one before" + MEND);
        }
        if (rows == 0) {
            first = seconds;
        } else if (seconds - last > gapSeconds) {
            resumptions.put(rows, seconds - first);
        } else {
            sampledSeconds += seconds - last;
        }
        if (resumptions.size() > Math.min(MAX_GAPS, 10 + rows / 100)) {
            throw row.line().refusal("the times are too uneven to give a rate" + MEND);
        }
        last = seconds;
        rows++;
    }

    /** The rate with the fewest decimals that the times allow, given how they were rounded. */
    OptionalDouble rateHz() {
        double hertz = (rows - 1 - resumptions.size()) / sampledSeconds;
        if (!Double.isFinite(hertz)) {
            return OptionalDouble.empty();
        }
        double doubt = hertz * (resolutionSeconds + 4 * Math.ulp(last)) * (1 + resumptions.size()) / sampledSeconds;
        return OptionalDouble.of(IntStream.range(0, 6)
                .mapToDouble(places -> BigDecimal.valueOf(hertz)
                        .setScale(places, RoundingMode.HALF_EVEN)
                        .doubleValue())
                .filter(rounded -> Math.abs(rounded - hertz) <= doubt)
                .findFirst()
                .orElse(hertz));
    }

    void markGaps(Timeline timeline) {
        resumptions.forEach(timeline::resume);
    }

    private static double figure(String cell) {
        return cell.contains(":") ? CellParser.clockSeconds(cell) : Decimals.parse(cell);
    }

    private static int decimals(String cell) {
        String number = cell.substring(cell.lastIndexOf(':') + 1).replace(',', '.');
        return number.matches("[-+]?\\d{1,30}(\\.\\d{0,30})?([eE][-+]?\\d\\d?)?") ? new BigDecimal(number).scale() : 0;
    }
}
