package org.ictus.host.alert;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.host.alert.DeliveryState.Entry;
import org.ictus.host.alert.DeliveryState.Phase;
import org.ictus.host.text.Printable;

/** Words all that a channel is still to be told as one message, in which cages with the same trouble share a line. */
final class Digest {
    private Digest() {}

    static Notification of(List<Entry> entries) {
        if (entries.isEmpty()) {
            return new Notification(
                    "Ictus: alerts arrive again",
                    List.of("Earlier messages could not be sent. Nothing is waiting to be acknowledged."),
                    false);
        }
        List<Entry> fresh =
                entries.stream().filter(entry -> entry.phase() == Phase.NEW).toList();
        List<Entry> old =
                entries.stream().filter(entry -> entry.phase() == Phase.TOLD).toList();
        List<Entry> cleared = entries.stream().filter(entry -> !entry.isOpen()).toList();
        List<String> lines = new ArrayList<>();
        addSection(lines, "Needs attention:", fresh);
        addSection(lines, "Still not acknowledged:", old);
        addSection(lines, "Cleared:", cleared);
        if (cleared.size() == entries.size()) {
            return new Notification("Ictus, cleared: " + subject(cleared), lines, false);
        }
        lines.add("Acknowledge a condition on the dashboard to end its reminders.");
        return new Notification(
                fresh.isEmpty() ? "Ictus, reminder: " + subject(old) : "Ictus: " + subject(fresh), lines, true);
    }

    /** A locked phone shows only this, so it names the gravest condition. */
    private static String subject(List<Entry> entries) {
        List<String> cages = cages(entries);
        List<String> titles = entries.stream()
                .map(entry -> entry.alert().notice().condition())
                .sorted()
                .map(Condition::title)
                .distinct()
                .toList();
        return (cages.size() == 1 ? cages.get(0) : cages.size() + " cages") + " - " + titles.get(0)
                + (titles.size() > 1 ? ", and more" : "");
    }

    private static void addSection(List<String> lines, String heading, List<Entry> entries) {
        if (!entries.isEmpty()) {
            lines.add(heading);
        }
        entries.stream()
                .sorted(Comparator.comparing(entry -> entry.alert().notice().condition()))
                .collect(Collectors.groupingBy(Digest::trouble, LinkedHashMap::new, Collectors.toList()))
                .forEach((trouble, alike) -> {
                    Instant since = alike.stream()
                            .map(entry -> entry.alert().notice().since())
                            .min(Comparator.naturalOrder())
                            .orElseThrow();
                    lines.add(Printable.list(cages(alike)) + " (from " + since.truncatedTo(ChronoUnit.SECONDS) + "): "
                            + trouble);
                });
    }

    /** The detail of a condition that has cleared is given only if nobody has had it. */
    private static String trouble(Entry entry) {
        Notice notice = entry.alert().notice();
        return notice.condition().title()
                + (entry.untold() > 1 ? ", " + entry.untold() + " times." : ".")
                + (entry.isOpen() || entry.untold() > 0 ? " " + notice.detail() : "");
    }

    private static List<String> cages(List<Entry> entries) {
        return entries.stream().map(entry -> entry.alert().cage()).distinct().toList();
    }
}
