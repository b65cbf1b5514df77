package org.ictus.device.attention;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.detect.Window;
import org.ictus.core.fixed.Log2;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Quality;

/**
 * The baselines of an image's amplitudes and powers, to hold a background against. Counts, times and formulas follow no
 * law of gain, so an image of those alone has none. Differences are in octaves of amplitude.
 */
public final class TrainedBackground {
    /** The level of a channel that was not good. */
    public static final int UNKNOWN = -1;

    /** Over less than this, single channels wander by themselves, so only a change in half of them counts. */
    public static final int STEADY_SECONDS = 300;

    /** A factor of 1.8: a doubled or halved gain passes it, and a change of state does not. */
    private static final double FAR_OCTAVES = 0.85;

    /** One or two could change places by chance. */
    private static final int LEAST_SWAP_MEASURES = 3;

    /** Sleep moves like channels against each other by half of this and more. */
    private static final double LEAST_SWAP_OCTAVES = 0.4;

    /** How much better two channels must fit each other's baselines than their own. */
    private static final double SWAP_FIT_RATIO = 3;

    private static final int MOST_NAMES = 4;

    private final PipelineSpec spec;
    private final List<Statistic> baselines;
    private final int[] powers;

    public TrainedBackground(PipelineSpec spec) {
        this.spec = spec;
        this.powers = spec.windows().measures().stream()
                .mapToInt(measure -> measure.feature().quantity().voltagePower())
                .toArray();
        Set<List<Integer>> seen = new HashSet<>();
        this.baselines = spec.detector().rules().stream()
                .flatMap(
                        rule -> rule.terms().stream().map(Rule.Term::statistic).filter(each -> hasBaseline(rule, each)))
                .filter(each -> powers[each.measure()] > 0 && seen.add(List.of(each.measure(), each.channel())))
                .toList();
    }

    /**
     * Whether a statistic of {@code rule} starts from a level of the background. One that learns its trend does not,
     * and an absolute threshold that was written with no baseline is stored in that one's place.
     */
    public static boolean hasBaseline(Rule rule, Statistic statistic) {
        boolean absolute = rule.terms().size() == 1
                && rule.classifier().isEmpty()
                && statistic.trendSlew() == 0
                && rule.own().filter(own -> own.score() == 0).isPresent();
        return statistic.learning().isEmpty() && !absolute;
    }

    /** One for each measure of each channel that has a baseline. Every array of levels here is in this order. */
    public List<Statistic> baselines() {
        return baselines;
    }

    public int[] levelsOf(Window window) {
        return baselines.stream()
                .mapToInt(each -> window.quality(each.channel()) == Quality.GOOD
                        ? window.level(each.measure(), each.channel())
                        : UNKNOWN)
                .toArray();
    }

    /** The median of each level, where at least {@code least} of {@code windows} know it. */
    public int[] medians(Collection<int[]> windows, int least) {
        return IntStream.range(0, baselines.size())
                .map(i -> {
                    int[] known = windows.stream()
                            .mapToInt(levels -> levels[i])
                            .filter(level -> level != UNKNOWN)
                            .sorted()
                            .toArray();
                    return known.length < Math.max(1, least) ? UNKNOWN : known[known.length / 2];
                })
                .toArray();
    }

    /** By channel and then by measure, how far each known level lies above its baseline. */
    public Map<Integer, Map<Integer, Double>> octaves(int[] levels) {
        Map<Integer, Map<Integer, Double>> byChannel = new TreeMap<>();
        for (int i = 0; i < levels.length; i++) {
            Statistic trained = baselines.get(i);
            if (levels[i] != UNKNOWN) {
                byChannel
                        .computeIfAbsent(trained.channel(), channel -> new TreeMap<>())
                        .put(trained.measure(), octaves(levels[i] - trained.baselineLevel(), trained.measure()));
            }
        }
        return byChannel;
    }

    public static double median(Collection<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /**
     * A sentence with no capital that gives the cause and the fix, if the medians of so many seconds of background are
     * not those of training.
     */
    public Optional<String> mismatch(int[] medians, double seconds) {
        return swapped(medians, seconds).or(() -> far(medians, seconds));
    }

    /** The same, only if exchanging two channels explains the difference, and leaves no other channel as far out. */
    public Optional<String> swapped(int[] medians, double seconds) {
        if (seconds < STEADY_SECONDS) {
            return Optional.empty();
        }
        Map<Integer, Map<Integer, Double>> found = octaves(medians);
        Map<Integer, Map<Integer, Double>> trained = new TreeMap<>();
        baselines.forEach(each -> trained.computeIfAbsent(each.channel(), channel -> new TreeMap<>())
                .put(each.measure(), octaves(each.baselineLevel(), each.measure())));
        for (int one : found.keySet()) {
            for (int other : found.keySet()) {
                if (one < other && fitsExchanged(one, other, found, trained)) {
                    return Optional.of("the backgrounds of " + name(one) + " and " + name(other)
                            + " each look as the other's did in training; check whether their wires are swapped.");
                }
            }
        }
        return Optional.empty();
    }

    /** Only differences between channels count, since sleep and gain move them all alike. */
    private static boolean fitsExchanged(
            int one, int other, Map<Integer, Map<Integer, Double>> found, Map<Integer, Map<Integer, Double>> trained) {
        Map<Integer, Double> asWired = combine(of(found, one), of(found, other), -1);
        Map<Integer, Double> exchanged = combine(asWired, combine(of(trained, one), of(trained, other), -1), 2);
        double misfit = rootMeanSquare(asWired);
        if (asWired.size() < LEAST_SWAP_MEASURES
                || misfit < Math.max(LEAST_SWAP_OCTAVES, SWAP_FIT_RATIO * rootMeanSquare(exchanged))) {
            return false;
        }
        Map<Integer, Double> twiceCommon = combine(of(found, one), of(found, other), 1);
        return found.keySet().stream()
                .filter(third -> third != one && third != other)
                .allMatch(third -> rootMeanSquare(combine(of(found, third), twiceCommon, -0.5)) < misfit / 2);
    }

    private static Map<Integer, Double> of(Map<Integer, Map<Integer, Double>> byChannel, int channel) {
        return byChannel.getOrDefault(channel, Map.of());
    }

    /** {@code first} plus {@code weight} times {@code second}, for the measures that both have. */
    private static Map<Integer, Double> combine(
            Map<Integer, Double> first, Map<Integer, Double> second, double weight) {
        Map<Integer, Double> sums = new TreeMap<>();
        first.forEach((measure, value) -> {
            Double added = second.get(measure);
            if (added != null) {
                sums.put(measure, value + weight * added);
            }
        });
        return sums;
    }

    private static double rootMeanSquare(Map<Integer, Double> values) {
        return Math.sqrt(values.values().stream()
                .mapToDouble(value -> value * value)
                .average()
                .orElse(0));
    }

    private Optional<String> far(int[] medians, double seconds) {
        List<Map.Entry<Integer, Double>> far = octaves(medians).entrySet().stream()
                .map(channel ->
                        Map.entry(channel.getKey(), median(channel.getValue().values())))
                .filter(channel -> Math.abs(channel.getValue()) >= FAR_OCTAVES)
                .sorted(Comparator.comparingDouble(channel -> -Math.abs(channel.getValue())))
                .toList();
        if (far.isEmpty()
                || (seconds < STEADY_SECONDS
                        && 2 * far.size() < octaves(medians).size())) {
            return Optional.empty();
        }
        String named = far.stream()
                .limit(MOST_NAMES)
                .map(channel ->
                        Math.round(100 * StrictMath.pow(2, channel.getValue())) + " % on " + name(channel.getKey()))
                .collect(Collectors.joining(", "));
        return Optional.of("against its amplitude in training, the background is " + named
                + (far.size() > MOST_NAMES ? ", and as far off on " + (far.size() - MOST_NAMES) + " more" : "")
                + "; check the wiring and the gain, or record a baseline for 'ictus adapt'.");
    }

    private double octaves(int levels, int measure) {
        return (double) levels / Log2.OCTAVE / powers[measure];
    }

    private String name(int channel) {
        return spec.signal().channelName(channel);
    }
}
