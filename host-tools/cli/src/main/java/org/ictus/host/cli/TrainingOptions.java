package org.ictus.host.cli;

import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.ictus.core.signal.Filter;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.predict.PredictionMethod;
import org.ictus.host.train.Method;
import org.ictus.host.train.Training;
import org.ictus.host.train.Tuning;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that steer training, shared by {@code train} and {@code compare}. */
final class TrainingOptions {
    private static final double LEAST_BUDGET_PER_HOUR = 0.001;

    @Option(
            names = "--false-alarms-per-hour",
            paramLabel = "N",
            defaultValue = "" + Training.DEFAULT_FALSE_ALARMS_PER_HOUR,
            description = "The budget; a lower one means later alarms. Default: ${DEFAULT-VALUE}.")
    private double falseAlarmsPerHour;

    @Option(
            names = "--trend",
            paramLabel = "OCTAVES",
            defaultValue = "" + Training.DEFAULT_TREND_OCTAVES_PER_HOUR,
            description = "Doublings an hour by which thresholds may follow the background; 0 keeps them fixed."
                    + " Default: ${DEFAULT-VALUE}.")
    private double trendOctavesPerHour;

    @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = "Default: 1.")
    private long seed;

    @Option(
            names = "--window",
            paramLabel = "S",
            description = "For the five methods of Talathi et al.; it moves by a fifth. Default: "
                    + Tuning.DEFAULT_WINDOW_SECONDS + ".")
    private double windowSeconds = Tuning.DEFAULT_WINDOW_SECONDS;

    @Option(
            names = "--population",
            paramLabel = "N",
            description = "For gpaf. Default: " + Tuning.DEFAULT_POPULATION + ".")
    private int population = Tuning.DEFAULT_POPULATION;

    @Option(
            names = "--generations",
            paramLabel = "N",
            description = "For gpaf. Default: " + Tuning.DEFAULT_GENERATIONS + ".")
    private int generations = Tuning.DEFAULT_GENERATIONS;

    @Mixin
    private SettingsOption settings;

    /** Refuses a method that is not one of the command's {@code choices}. */
    static void requireKnown(Subcommand command, String methodId, Iterable<String> choices) {
        if (StreamSupport.stream(choices.spliterator(), false).noneMatch(methodId::equals)) {
            throw command.wrongUsage(
                    PredictionMethod.byId(methodId).isPresent()
                            ? methodId + " is a predictor; give it to 'ictus train'."
                            : "there is no method '" + methodId + "'; choose from " + String.join(", ", choices) + ".");
        }
    }

    /** Refuses values out of range, and options that none of {@code methodIds} would use. */
    void check(Subcommand command, List<String> methodIds) {
        command.within("--false-alarms-per-hour", falseAlarmsPerHour, 0, 3600);
        command.within("--trend", trendOctavesPerHour, 0, 1000);
        if (command.given("--window") && methodIds.stream().noneMatch(Method::hasLongWindows)) {
            throw command.wrongUsage("--window is only for " + methods(Method::hasLongWindows) + "; leave it out.");
        }
        if ((command.given("--population") || command.given("--generations"))
                && methodIds.stream().noneMatch(Method::evolves)) {
            throw command.wrongUsage(
                    "--population and --generations are only for " + methods(Method::evolves) + "; leave them out.");
        }
        command.within("--window", windowSeconds, 2, 20);
        command.within("--population", population, 10, 100_000);
        command.within("--generations", generations, 1, 10_000);
    }

    private static String methods(Predicate<String> wanted) {
        return Method.ids().stream().filter(wanted).collect(Collectors.joining(", "));
    }

    Tuning tuning(Subcommand command, List<String> methodIds, Filter band) {
        return new Tuning(band, settings.checked(command, methodIds), windowSeconds, population, generations);
    }

    Training training(String detectorId, Tuning tuning, SignalDesign design) {
        Method method = Method.named(detectorId, tuning, design.rateHz());
        double budget = Math.max(LEAST_BUDGET_PER_HOUR, falseAlarmsPerHour);
        return new Training(design.profile().name(), method, budget, trendOctavesPerHour, seed);
    }

    /** What {@code compare} can run. */
    static final class DetectorIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Method.ids().iterator();
        }
    }

    /** What {@code train} can run. */
    static final class MethodIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(
                            Method.ids().stream(),
                            Stream.of(PredictionMethod.values()).map(PredictionMethod::id))
                    .iterator();
        }
    }
}
