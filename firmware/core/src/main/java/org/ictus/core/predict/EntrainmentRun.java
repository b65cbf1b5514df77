package org.ictus.core.predict;

import java.util.Arrays;
import java.util.List;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Window;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.signal.Quality;

/**
 * {@link Entrainment}, running. The score is how far the most entrained group's mean T-index lies below the entrained
 * threshold, in Q10 and rounded up. It is above 0 only in the step in which an armed group crosses, and is otherwise
 * held to 0, so a threshold of 0 gives one warning for each transition.
 *
 * <p>After a seizure there is no score until a T-index's worth of windows has passed and the search has had the time
 * of its worst case, so that the new groups take over at a fixed step. If none qualifies, the old ones stay.
 */
public final class EntrainmentRun implements Forecaster.Run {
    private final Entrainment spec;
    private final LyapunovProfiles profiles;
    private final GroupSearch search;
    private final int[] watched;
    private final boolean[] armed;
    private final boolean[] wasClean;
    private int groups;
    private Phase phase = Phase.WATCHING;
    private int windowsAfterSeizure;
    private long slicesLeft;
    private boolean unreported;

    private enum Phase {
        WATCHING,
        RECOVERING,
        SEARCHING
    }

    EntrainmentRun(Entrainment spec) {
        this.spec = spec;
        this.profiles = new LyapunovProfiles(spec.sites(), spec.indexWindows());
        this.search = new GroupSearch(spec);
        this.watched = new int[spec.groups() * spec.groupSize()];
        this.armed = new boolean[spec.groups()];
        this.wasClean = new boolean[spec.sites()];
        this.groups = spec.watched().size() / spec.groupSize();
        for (int i = 0; i < spec.watched().size(); i++) {
            watched[i] = spec.watched().get(i);
        }
    }

    @Override
    public int step(Window window, boolean seizure) {
        if (seizure) {
            // Seizures in a cluster count as one, since there is no clean stretch between them to compare.
            if (phase != Phase.RECOVERING) {
                search.keepBefore(profiles);
            }
            phase = Phase.RECOVERING;
            windowsAfterSeizure = 0;
        }
        take(window, seizure);
        if (phase == Phase.RECOVERING && !seizure && windowsAfterSeizure++ == spec.indexWindows()) {
            search.start(profiles);
            phase = Phase.SEARCHING;
            slicesLeft =
                    Fixed.divideUp(GroupSearch.mostTries(spec.sites(), spec.groupSize()), Entrainment.TRIES_PER_SLICE);
        }
        return phase == Phase.WATCHING ? score() : RunningRule.NO_SCORE;
    }

    @Override
    public void work() {
        if (phase != Phase.SEARCHING) {
            return;
        }
        boolean over = search.work(Entrainment.TRIES_PER_SLICE);
        if (--slicesLeft > 0) {
            return;
        }
        if (!over) {
            throw new IllegalStateException("the search for sites outran its bound");
        }
        phase = Phase.WATCHING;
        unreported = true;
        if (search.found() > 0) {
            groups = search.found();
            search.copyGroups(watched);
            Arrays.fill(armed, false);
        }
    }

    @Override
    public void report(long frame, WarningListener listener) {
        if (unreported) {
            unreported = false;
            listener.sitesChosen(frame, watched, groups * spec.groupSize(), search.found() > 0);
        }
    }

    /** Nobody knows how long the gap was, so what follows it can stand neither for "after" nor for a transition. */
    @Override
    public void restart() {
        profiles.clear();
        Arrays.fill(wasClean, false);
        Arrays.fill(armed, false);
        if (phase == Phase.RECOVERING) {
            phase = Phase.WATCHING;
        }
    }

    /** As {@link Entrainment#watched}, but now. It allocates, so it is for the host. */
    public List<Integer> watched() {
        return Arrays.stream(watched, 0, groups * spec.groupSize()).boxed().toList();
    }

    private void take(Window window, boolean seizure) {
        for (int site = 0; site < wasClean.length; site++) {
            // STLmax closes its window half a step early, so it also holds half of the step before.
            boolean clean = !seizure && window.quality(site) == Quality.GOOD;
            profiles.put(site, clean && wasClean[site] ? window.level(0, site) : LyapunovProfiles.UNKNOWN);
            wasClean[site] = clean;
        }
        profiles.advance();
    }

    private int score() {
        int score = RunningRule.NO_SCORE;
        for (int group = 0; group < groups; group++) {
            int sum = sumOfIndices(group);
            if (sum == LyapunovProfiles.UNKNOWN) {
                // A transition that was not seen may have been the fault's doing.
                armed[group] = false;
                continue;
            }
            int depth = spec.thresholds().entrained() - sum / spec.pairs();
            score = Math.max(score, armed[group] ? depth : Math.min(0, depth));
            armed[group] =
                    depth <= 0 && (armed[group] || sum > spec.thresholds().armed() * spec.pairs());
        }
        return score;
    }

    private int sumOfIndices(int group) {
        int first = group * spec.groupSize();
        int sum = 0;
        for (int i = first + 1; i < first + spec.groupSize(); i++) {
            for (int j = first; j < i; j++) {
                int index = profiles.index(watched[i], watched[j]);
                if (index == LyapunovProfiles.UNKNOWN) {
                    return index;
                }
                sum += index;
            }
        }
        return sum;
    }
}
