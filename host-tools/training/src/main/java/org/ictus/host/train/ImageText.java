package org.ictus.host.train;

import static org.ictus.device.units.Units.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.detect.Classifier;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Words;
import org.ictus.device.profile.Profile;
import org.ictus.device.units.Units;

/** An image in words, as {@code train} and {@code inspect} print it. */
public final class ImageText {
    /** The upper end of the exact 95 % interval of a Poisson count of zero. */
    private static final double NONE_SEEN_UPPER_COUNT = -StrictMath.log(0.025);

    private final Image image;
    private final Units units;
    private final DecisionSpec decision;
    private final Provenance provenance;
    private final Trainer trainer;

    public ImageText(Image image) {
        this.image = image;
        this.units = new Units(image.pipeline().frontEnd());
        this.decision = image.pipeline().detector().decision();
        this.provenance = image.provenance();
        this.trainer = Method.trainerOf(provenance.method());
    }

    /** What was trained, from what, and how it validated. */
    public List<String> training() {
        String from = provenance.trainingSeizures() == 0
                ? "from the baseline alone, as no seizure is labelled"
                : "with " + Words.count(provenance.trainingSeizures(), "seizure");
        List<String> lines = new ArrayList<>(List.of(
                provenance.handWritten()
                        ? line("Built", "from hand-written text")
                        : line(
                                "Trained",
                                provenance.method() + " on "
                                        + Words.count(provenance.sources().size(), "recording") + ", " + from),
                line("Detector", detector()),
                line("Alarm", alarm()),
                line(
                        "Validated",
                        provenance.handWritten() ? "never" : validation() + (edited() ? ", before the edits" : ""))));
        image.identity().ifPresent(identity -> lines.add(0, line("Subject", identity.describe())));
        image.edits().forEach(edit -> lines.add(line("Edited", edit.change() + ", from image " + edit.parentSha256())));
        return lines;
    }

    /** Reasons to trust the validated score less than it looks. */
    public List<String> caveats() {
        if (provenance.handWritten()) {
            return List.of("these settings were never scored; try them on labelled recordings with 'ictus replay'.");
        }
        List<String> caveats = new ArrayList<>();
        if (provenance.trainingSeizures() == 0) {
            caveats.add(
                    "with no seizure to test on, sensitivity is unknown; label the first seizures and train again.");
        } else if (provenance.trainingSeizures() == 1) {
            caveats.add("one seizure cannot be both fitted and held out, so it was tested on a detector trained from"
                    + " the baseline alone; label another and train again.");
        }
        Provenance.Validation score = provenance.validation();
        if (score.seizures() < provenance.trainingSeizures()) {
            caveats.add("only " + score.seizures() + " of the seizures could be validated; add seizure-free EEG.");
        }
        double neededHours = NONE_SEEN_UPPER_COUNT / budgetPerHour();
        boolean budgeted =
                provenance.trainingSeizures() == 0 || !trainer.traits().contains(Trainer.Trait.OWN_THRESHOLD_RULE);
        if (budgeted && hours() < neededHours) {
            caveats.add(duration(hours()) + " of background is too little to show " + budget() + "; that takes "
                    + duration(neededHours) + ", so the true rate may be higher.");
        }
        if (score.falseAlarms() > budgetPerHour() * hours()) {
            caveats.add("validation gave more than the budget of " + budget()
                    + (budgeted
                            ? "; check the labels, add background, or lower --false-alarms-per-hour."
                            : ", which this method's own rule does not heed;"
                                    + " raise the threshold or persistence with 'ictus edit'."));
        }
        return caveats;
    }

    /** The stages before the detector. */
    public List<String> signalPath() {
        SignalSpec signal = image.pipeline().signal();
        WindowSpec windows = image.pipeline().windows();
        int rateHz = signal.rateHz();
        Stream<String> decimation =
                signal.decimation().isEmpty() ? Stream.of() : Stream.of("down to " + rateHz + " Hz");
        String filters =
                join(Stream.concat(decimation, signal.filters().stream().map(Filter::name)));
        return List.of(
                line("Profile", provenance.profile() + ": " + Profile.describe(signal.converter())),
                line("Channels", join(IntStream.range(0, signal.channels()).mapToObj(signal::channelName))),
                line("Filters", filters.isEmpty() ? "none" : filters),
                line(
                        "Windows",
                        join(windows.measures().stream()
                                        .map(windows::stepsOf)
                                        .distinct()
                                        .sorted()
                                        .map(this::seconds)) + ", every " + seconds(1)),
                line("Memory", (image.pipeline().memoryBytes() + 1023) / 1024 + " KiB"),
                line("Budget", provenance.handWritten() ? "none" : budget() + "; seed " + provenance.seed()));
    }

    /** A labelled line, aligned with the others. */
    public static String line(String label, String text) {
        return String.format(Locale.ROOT, "%-10s %s", label, text);
    }

    private boolean edited() {
        return image.edits().stream().anyMatch(Image.Edit::affectsDetection);
    }

    private String detector() {
        List<Statistic> statistics = image.pipeline().detector().statistics();
        List<String> features = statistics.stream()
                .map(statistic -> units.measure(statistic.measure()).name())
                .distinct()
                .toList();
        long channels = statistics.stream().map(Statistic::channel).distinct().count();
        boolean linear = statistics.size() > image.pipeline().detector().rules().size();
        boolean fixed = statistics.stream()
                .allMatch(statistic ->
                        statistic.trendSlew() == 0 && statistic.learning().isEmpty());
        String kind = image.pipeline().detector().rules().stream()
                .flatMap(rule -> rule.classifier().stream())
                .map(Classifier::description)
                .findFirst()
                .orElse(linear ? "linear classifier" : "threshold");
        return kind + " on "
                + (features.size() == 1 ? features.get(0) : Words.count(features.size(), "feature")) + " of "
                + Words.count(channels, "channel") + ", against " + (fixed ? "a fixed baseline" : "a slow trend");
    }

    private String alarm() {
        int rules = image.pipeline().detector().rules().size();
        String above = (rules == 1 ? "score" : decision.votes() + " of " + rules + " rules") + " above "
                + rounded(Units.score(decision.threshold()));
        String over = "; over after " + seconds(decision.quietSteps());
        if (image.pipeline().detector().rules().stream()
                .allMatch(rule -> rule.own().isPresent())) {
            return (rules == 1 ? "the rule" : decision.votes() + " of " + rules + " rules") + " past "
                    + (decision.votes() == 1 ? "its threshold for its time" : "their thresholds for their times") + over
                    + " without";
        }
        return decision.evidence()
                .map(evidence -> above + " by " + rounded(Units.score(evidence.rise() * decision.neededSteps()))
                        + " in all, in " + decision.neededSteps() + " steps or more" + over + " with none left")
                .orElse(above + " in " + decision.neededSteps() + " of " + decision.ofSteps() + " steps" + over
                        + " below " + rounded(Units.score(decision.release())));
    }

    private String validation() {
        Provenance.Validation score = provenance.validation();
        String caught = score.seizures() == 0 ? "" : "caught " + score.caught() + " of " + score.seizures() + ", ";
        String delay =
                score.caught() == 0 ? "" : "median delay " + rounded(score.medianDelayMillis() / 1000.0) + " s, ";
        int folds = DetectorFolds.count(provenance.trainingSeizures(), hours(), trainer.mostFolds());
        String scheme = provenance.trainingSeizures() < 2
                ? "held-out parts"
                : provenance.trainingSeizures() > folds ? folds + " folds" : "leave one seizure out";
        return caught + delay + Words.count(score.falseAlarms(), "false alarm") + " in " + duration(hours()) + " ("
                + scheme + ")";
    }

    private String seconds(int steps) {
        return rounded(steps * units.stepSeconds()) + " s";
    }

    private double hours() {
        return provenance.validation().backgroundMillis() / 3.6e6;
    }

    private double budgetPerHour() {
        return provenance.falseAlarmsPerThousandHours() / 1000.0;
    }

    private String budget() {
        return rounded(budgetPerHour()) + (budgetPerHour() == 1 ? " false alarm" : " false alarms") + " an hour";
    }

    private static String duration(double hours) {
        return hours < 1
                ? String.format(Locale.ROOT, "%.1f min", hours * 60)
                : String.format(Locale.ROOT, "%.1f h", hours);
    }

    private static String join(Stream<String> names) {
        return names.collect(Collectors.joining(", "));
    }
}
