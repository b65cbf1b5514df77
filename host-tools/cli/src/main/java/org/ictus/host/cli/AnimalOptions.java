package org.ictus.host.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Preictal;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which virtual animal to use, for every command that has one. */
final class AnimalOptions {
    @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = "Picks the animal. Default: 1.")
    private long seed;

    @Option(
            names = "--day",
            paramLabel = "N",
            description = "Picks one of its recordings; each is fresh data from the same animal.")
    private @Nullable Integer day;

    @Option(names = "--seizures-per-day", paramLabel = "N", description = "0 to 480. Default: 96.")
    private @Nullable Double seizuresPerDay;

    @Option(names = "--gain-drift", paramLabel = "FACTOR", description = "Electrode gain after a day. Default: 1.")
    private @Nullable Double gainDriftPerDay;

    @Option(names = "--channels", paramLabel = "N", description = "Its electrodes. Default: 4.")
    private @Nullable Integer channels;

    @Option(names = "--effect", paramLabel = "P", description = "The chance that a train ends a seizure. Default: 0.7.")
    private @Nullable Double effect;

    @Option(
            names = "--preictal",
            split = ",",
            paramLabel = "CHANGE",
            description = "Plant changes before each seizure: bursts, rhythm or entrainment. Default: none.")
    private List<String> changes = new ArrayList<>();

    @Option(
            names = "--preictal-channels",
            split = ",",
            paramLabel = "N",
            description = "Where, counted from 1. Default: the first half, and at least two.")
    private List<Integer> preictalChannels = new ArrayList<>();

    @Option(names = "--preictal-minutes", paramLabel = "MIN", description = "How long before the onset. Default: 30.")
    private @Nullable Double preictalMinutes;

    @Option(names = "--preictal-strength", paramLabel = "S", description = "0 to 1. Default: 1.")
    private @Nullable Double preictalStrength;

    AnimalSettings settings(int defaultDay) {
        AnimalSettings settings = AnimalSettings.defaults(seed).withDay(day == null ? defaultDay : day);
        settings = seizuresPerDay == null ? settings : settings.withSeizuresPerDay(seizuresPerDay);
        settings = channels == null ? settings : settings.withChannels(channels);
        settings = settings.withPreictal(preictal(settings.channels()));
        settings = effect == null ? settings : settings.withStimulationEffect(effect);
        return gainDriftPerDay == null ? settings : settings.withGainDriftPerDay(gainDriftPerDay);
    }

    private Preictal preictal(int electrodes) {
        if (changes.isEmpty()) {
            Refusal.unless(
                    preictalChannels.isEmpty() && preictalMinutes == null && preictalStrength == null,
                    "The --preictal-… options would do nothing; name a change with --preictal.");
            return Preictal.NONE;
        }
        List<Integer> chosen = preictalChannels.isEmpty()
                ? IntStream.range(0, Math.min(electrodes, Math.max(2, electrodes / 2)))
                        .boxed()
                        .toList()
                : preictalChannels.stream().map(number -> number - 1).toList();
        return new Preictal(
                changes.stream().map(AnimalOptions::change).collect(Collectors.toSet()),
                chosen,
                Objects.requireNonNullElse(preictalMinutes, Preictal.NONE.minutes()),
                Objects.requireNonNullElse(preictalStrength, Preictal.NONE.strength()));
    }

    private static Preictal.Change change(String word) {
        return Words.parse(Preictal.Change.class, word)
                .orElseThrow(() -> new Refusal("There is no preictal change " + Printable.quoted(word)
                        + "; choose from bursts, rhythm and entrainment."));
    }
}
