package org.ictus.host.trial;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ictus.core.Refusal;
import org.ictus.device.file.WholeFile;
import org.ictus.host.feedback.Feedback;

/**
 * A report that has been written.
 *
 * @param summary the page's answer and its cautions, a paragraph each
 */
public record TrialReport(Path page, List<String> summary) {
    /**
     * Reads every animal before it writes anything.
     *
     * @param horizonSeconds longer events count as this long
     */
    public static TrialReport write(
            List<Path> animals, ZoneId zone, double horizonSeconds, Path folder, Feedback feedback) {
        return write(animals, Map.of(), zone, horizonSeconds, folder, feedback);
    }

    /** The same, with {@code named} animals too, each of which may have been in several journals. */
    public static TrialReport write(
            List<Path> animals,
            Map<String, List<Path>> named,
            ZoneId zone,
            double horizonSeconds,
            Path folder,
            Feedback feedback) {
        Refusal.unless(
                !Files.exists(folder) || Files.isDirectory(folder),
                folder + ": is a file; give a folder for the report.");
        Trial trial = Trial.read(new Roster(animals, named), zone, horizonSeconds, feedback);
        Answer answer = Answer.of(trial);
        String html = TrialPage.of(trial, answer).html();
        Path page = folder.resolve("report.html");
        new Tables(trial, folder).write();
        WholeFile.write(page, html);
        List<String> summary = new ArrayList<>();
        if (trial.synthetic()) {
            summary.add(TrialPage.syntheticNotice(trial));
        }
        summary.addAll(List.of(answer.headline(), answer.result()));
        summary.addAll(answer.cautions());
        return new TrialReport(page, List.copyOf(summary));
    }
}
