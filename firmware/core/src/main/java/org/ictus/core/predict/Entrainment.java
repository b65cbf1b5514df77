package org.ictus.core.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.feature.Quantity;

/**
 * The forecaster of Iasemidis et al. 2005. It watches groups of sites, and warns when the STLmax of a group's sites,
 * having been clearly apart, converges. It reads measure 0 of every channel.
 *
 * @param sites the number of channels
 * @param groups the most groups that are watched: the paper's g
 * @param groupSize the paper's k
 * @param indexWindows how many windows a T-index is taken over
 * @param watched the groups to begin with, one after the other, each as its sites in rising order; there may be none
 */
public record Entrainment(
        int sites, int groups, int groupSize, int indexWindows, Thresholds thresholds, List<Integer> watched)
        implements Forecaster {
    public static final int MAX_GROUPS = 5;
    public static final int MAX_GROUP_SIZE = 6;
    public static final int MIN_INDEX_WINDOWS = 8;
    public static final int MAX_INDEX_WINDOWS = LyapunovProfiles.MAX_WINDOWS;

    static final String ID = "entrainment";
    static final int TRIES_PER_SLICE = 1024;

    private static final int MAX_SITES = 128;

    /** New groups are known within this many steps of the start of their search: 11 minutes in the paper's windows. */
    private static final int MAX_SEARCH_STEPS = 64;

    private static final String NO_GROUPS = "none";

    private static final int OBJECT_BYTES = 1024;

    /** 4 bit/s, as in EEG. */
    private static final int USUAL_LEVEL = Quantity.ZERO_LEVEL + 2048;

    /** Puts the known-answer test's sites a T-index of about two apart, so that its search has work to do. */
    private static final int USUAL_SPACING = 24;

    /**
     * For a group's mean T-index, in Q10.
     *
     * @param entrained below this a group is entrained: the paper's T2
     * @param parted a group is chosen only if it was above this after the seizure
     * @param armed a group can warn only after it has been above this: the paper's T1
     */
    public record Thresholds(int entrained, int parted, int armed) {
        public Thresholds {
            Refusal.unless(
                    entrained > 0
                            && entrained <= Math.min(parted, armed)
                            && Math.max(parted, armed) < LyapunovProfiles.MAX_INDEX,
                    "the entrained T-index must be above 0 and no higher than the parted and armed ones, which must"
                            + " be below 1024; change one of them.");
        }
    }

    public Entrainment {
        watched = List.copyOf(watched);
        Refusal.unlessWithin("the number of sites", sites, 2, MAX_SITES);
        Refusal.unlessWithin("the number of groups", groups, 1, MAX_GROUPS);
        Refusal.unlessWithin("the number of sites in a group", groupSize, 2, largestGroup(sites));
        Refusal.unlessWithin("the number of windows in a T-index", indexWindows, MIN_INDEX_WINDOWS, MAX_INDEX_WINDOWS);
        Refusal.unless(
                watched.size() % groupSize == 0 && watched.size() <= groups * groupSize,
                "the watched sites must make up whole groups, and no more than there are to be.");
        for (int i = 0; i < watched.size(); i++) {
            int lowest = i % groupSize == 0 ? 0 : watched.get(i - 1) + 1;
            Refusal.unlessWithin("a watched site", watched.get(i), lowest, sites - 1);
        }
    }

    /** The largest k whose search among so many sites is sure to end in time. */
    public static int largestGroup(int sites) {
        int size = Math.min(sites, MAX_GROUP_SIZE);
        while (GroupSearch.mostTries(sites, size) > MAX_SEARCH_STEPS * SLICES_PER_STEP * TRIES_PER_SLICE) {
            size--;
        }
        return size;
    }

    static Entrainment of(List<Integer> numbers) {
        ParameterReader in = new ParameterReader(numbers);
        return new Entrainment(
                in.one(), in.one(), in.one(), in.one(), new Thresholds(in.one(), in.one(), in.one()), in.rest());
    }

    /** The same, beginning with other groups. */
    public Entrainment watching(List<Integer> others) {
        return new Entrainment(sites, groups, groupSize, indexWindows, thresholds, others);
    }

    /** The same, beginning with the groups that {@code text} names as {@link #watchedText} does. */
    public Entrainment watching(String text) {
        if (text.equals(NO_GROUPS)) {
            return watching(List.of());
        }
        String group = "\\d{1,3}(\\+\\d{1,3}){" + (groupSize - 1) + "}";
        Refusal.unless(
                text.matches(group + "(," + group + "){0," + (groups - 1) + "}"),
                "the sites must make " + shape() + "; write them as the journal does, such as " + example() + ".");
        List<Integer> others = new ArrayList<>();
        for (String members : text.split(",", -1)) {
            List<Integer> rising = Stream.of(members.split("\\+"))
                    .map(Integer::valueOf)
                    .sorted()
                    .distinct()
                    .toList();
            Refusal.unless(
                    rising.size() == groupSize && rising.get(0) >= 1 && rising.get(groupSize - 1) <= sites,
                    "the group " + members + " cannot be watched; name different channels from 1 to " + sites + ".");
            rising.forEach(channel -> others.add(channel - 1));
        }
        return watching(others);
    }

    /** The groups to begin with, by channels that count from 1: "2+4+5,1+2+4", or "none". */
    public String watchedText() {
        return watchedText(site -> Integer.toString(site + 1));
    }

    /** The same, by other names for the sites. */
    public String watchedText(IntFunction<String> name) {
        return watched.isEmpty()
                ? NO_GROUPS
                : IntStream.range(0, watched.size() / groupSize)
                        .mapToObj(group -> watched.subList(group * groupSize, (group + 1) * groupSize).stream()
                                .map(name::apply)
                                .collect(Collectors.joining("+")))
                        .collect(Collectors.joining(","));
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public List<Integer> numbers() {
        Stream<Integer> header = Stream.of(
                sites, groups, groupSize, indexWindows, thresholds.entrained, thresholds.parted, thresholds.armed);
        return Stream.concat(header, watched.stream()).toList();
    }

    @Override
    public String description() {
        return shape() + "; " + (watched.isEmpty() ? "" : "channels ") + watchedText()
                + " until a seizure chooses others";
    }

    @Override
    public void requireFits(int measures, int channels) {
        Refusal.unlessWithin("the number of channels for entrainment", channels, sites, sites);
    }

    @Override
    public long memoryBytes() {
        // Three sets of profiles, two matrices of indices, and the lists of groups.
        return Integer.BYTES * (3L * sites * indexWindows + 2L * sites * sites + sites) + OBJECT_BYTES;
    }

    @Override
    public int spanSteps() {
        return indexWindows;
    }

    @Override
    public int usualLevel(int measure, int channel) {
        return USUAL_LEVEL + USUAL_SPACING * (channel % 3);
    }

    @Override
    public EntrainmentRun start() {
        return new EntrainmentRun(this);
    }

    int pairs() {
        return groupSize * (groupSize - 1) / 2;
    }

    private String shape() {
        return (groups == 1 ? "1 group" : "up to " + groups + " groups") + " of " + groupSize + " sites";
    }

    private String example() {
        return watching(IntStream.range(0, groupSize).boxed().toList()).watchedText();
    }
}
