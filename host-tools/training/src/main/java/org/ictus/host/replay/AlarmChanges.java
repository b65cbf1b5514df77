package org.ictus.host.replay;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ictus.device.units.Units;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.label.Forecast;
import org.ictus.host.recording.Recording;
import org.ictus.host.score.ClosedLoopScore;

/** The alarms that one image raises and another does not, or raises at another time, on the same recordings. */
public final class AlarmChanges {
    /** Two detections are the same one if they overlap, or lie at most this far apart. */
    private static final double SAME_WITHIN_SECONDS = 5;

    private final List<String> lines = new ArrayList<>();
    private int same;
    private int gained;
    private int lost;
    private int moved;

    /** The two lists hold the same recordings in the same order. */
    public AlarmChanges(List<Replay> before, List<Replay> after) {
        for (int i = 0; i < before.size(); i++) {
            Recording recording = before.get(i).recording();
            Optional<Events> labels =
                    EventsFile.isLabelled(recording) ? Optional.of(EventsFile.readFor(recording)) : Optional.empty();
            List<String> changes =
                    compare(before.get(i).detections(), after.get(i).detections(), labels);
            if (!warningTimes(before.get(i)).equals(warningTimes(after.get(i)))) {
                changes.add("warnings at " + warningTimes(before.get(i)) + " s became " + warningTimes(after.get(i))
                        + " s");
            }
            if (!changes.isEmpty()) {
                lines.add(recording.path() + ":");
                changes.forEach(change -> lines.add("  " + change));
            }
        }
    }

    /** Each recording that has a change, and its changes in order of time. */
    public List<String> lines() {
        return List.copyOf(lines);
    }

    public String summary() {
        return gained + " gained, " + lost + " lost, " + moved + " moved, " + same + " unchanged";
    }

    private List<String> compare(List<Detection> before, List<Detection> after, Optional<Events> labels) {
        Map<Double, Detection> unpaired = new TreeMap<>();
        after.forEach(alarm -> unpaired.put(alarm.onsetSeconds(), alarm));
        // Alarms that did not move are paired first, so that a neighbour cannot take one's partner.
        List<Detection> left = new ArrayList<>();
        for (Detection old : before) {
            if (unpaired.remove(old.onsetSeconds()) == null) {
                left.add(old);
            }
        }
        same += before.size() - left.size();
        Map<Double, Double> movedTo = nearestPairs(left, unpaired.values());
        List<Map.Entry<Double, String>> changes = new ArrayList<>();
        for (Detection old : left) {
            Double to = movedTo.get(old.onsetSeconds());
            if (to != null) {
                unpaired.remove(to);
                moved++;
                changes.add(Map.entry(
                        old.onsetSeconds(),
                        String.format(
                                Locale.ROOT,
                                "moved  from %.2f s to %.2f s, by %+.2f s%s",
                                old.onsetSeconds(),
                                to,
                                to - old.onsetSeconds(),
                                against(labels, to))));
            } else {
                lost++;
                changes.add(describe("lost  ", old, labels));
            }
        }
        gained += unpaired.size();
        unpaired.values().forEach(alarm -> changes.add(describe("gained", alarm, labels)));
        changes.sort(Map.Entry.comparingByKey());
        return new ArrayList<>(changes.stream().map(Map.Entry::getValue).toList());
    }

    /** New onsets by old ones. The nearest are paired first, so a lost alarm cannot take another's partner. */
    private static Map<Double, Double> nearestPairs(List<Detection> before, Collection<Detection> after) {
        Map<Double, Double> pairs = new HashMap<>();
        Set<Double> taken = new HashSet<>();
        before.stream()
                .flatMap(old -> after.stream()
                        .filter(next -> together(old, next))
                        .map(next -> Map.entry(old.onsetSeconds(), next.onsetSeconds())))
                .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.getValue() - pair.getKey())))
                .forEachOrdered(pair -> {
                    if (!pairs.containsKey(pair.getKey()) && taken.add(pair.getValue())) {
                        pairs.put(pair.getKey(), pair.getValue());
                    }
                });
        return pairs;
    }

    private static boolean together(Detection one, Detection other) {
        return one.onsetSeconds() <= other.toEvent().endSeconds() + SAME_WITHIN_SECONDS
                && other.onsetSeconds() <= one.toEvent().endSeconds() + SAME_WITHIN_SECONDS;
    }

    private static Map.Entry<Double, String> describe(String change, Detection alarm, Optional<Events> labels) {
        return Map.entry(
                alarm.onsetSeconds(),
                String.format(
                        Locale.ROOT,
                        "%s at %.2f s: %s on %s was %s %s%s",
                        change,
                        alarm.onsetSeconds(),
                        alarm.feature(),
                        alarm.channel(),
                        Units.rounded(alarm.value()),
                        alarm.unit(),
                        against(labels, alarm.onsetSeconds())));
    }

    /** What the closed-loop score makes of this alarm alone. */
    private static String against(Optional<Events> labels, double seconds) {
        return labels.map(events -> {
                    Events alarm = new Events(
                            List.of(new Event(seconds, 0, List.of())), events.recordingSeconds(), events.start());
                    ClosedLoopScore score = ClosedLoopScore.of(events, alarm);
                    return score.caught() > 0
                            ? " (in a seizure)"
                            : score.falseAlarms() > 0 ? " (a false alarm)" : " (just after a seizure)";
                })
                .orElse("");
    }

    private static List<String> warningTimes(Replay replay) {
        return replay.forecast().map(Forecast::warnings).orElse(List.of()).stream()
                .map(warning -> String.format(Locale.ROOT, "%.2f", warning.seconds()))
                .toList();
    }
}
