package org.ictus.host.train;

import java.util.Arrays;
import org.ictus.core.detect.RunningRule;

/**
 * The highest threshold that the core's decision would just have passed at this step. A rule is above a threshold in k
 * of n steps exactly when the kth highest of those n scores is, and likewise for votes, so one pass over the data gives
 * the outcome for every threshold at once.
 */
final class SustainedScore {
    private final Persistence persistence;
    private final int votes;
    private final int[][] recent;
    private final int[] sorted;
    private final int[] heldByRule;
    private int next;

    SustainedScore(Persistence persistence, int rules, int votes) {
        this.persistence = persistence;
        this.votes = votes;
        this.recent = new int[rules][persistence.ofSteps()];
        this.sorted = new int[persistence.ofSteps()];
        this.heldByRule = new int[rules];
        for (int[] scores : recent) {
            Arrays.fill(scores, RunningRule.NO_SCORE);
        }
    }

    void add(int[] scores) {
        for (int rule = 0; rule < scores.length; rule++) {
            if (scores[rule] == RunningRule.NO_SCORE) {
                Arrays.fill(recent[rule], RunningRule.NO_SCORE);
            }
            recent[rule][next] = scores[rule];
        }
        next = (next + 1) % persistence.ofSteps();
    }

    /** The score, or {@code floor} if that is higher. Most steps set no record, and are dismissed by counting. */
    int atLeast(int floor) {
        int voting = 0;
        for (int[] scores : recent) {
            if (countAbove(scores, floor) >= persistence.neededSteps()) {
                System.arraycopy(scores, 0, sorted, 0, sorted.length);
                Arrays.sort(sorted);
                heldByRule[voting++] = sorted[sorted.length - persistence.neededSteps()];
            }
        }
        if (voting < votes) {
            return floor;
        }
        Arrays.sort(heldByRule, 0, voting);
        return heldByRule[voting - votes];
    }

    private static int countAbove(int[] scores, int floor) {
        int count = 0;
        for (int score : scores) {
            count += score > floor ? 1 : 0;
        }
        return count;
    }
}
