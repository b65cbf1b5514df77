package org.ictus.host.dashboard;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.host.alert.Alert;
import org.ictus.host.alert.AlertSource;

/**
 * What alerts are told of the cages. It is a part of what the page is told, and so as blind to the arm.
 *
 * @param cages a view, which follows the fleet
 * @param problem what keeps the list of cages from being whole and current, or nothing
 */
record CageAlerts(Collection<Cage> cages, Supplier<String> problem, BooleanSupplier watching) implements AlertSource {
    @Override
    public List<Alert> open() {
        return cages.stream().flatMap(cage -> cage.attention().open().stream()).toList();
    }

    @Override
    public boolean isWatching() {
        // A lost broker is told through the cages that go missing. With none to miss, only the heartbeat can tell it.
        return watching.getAsBoolean()
                && (problem.get().isEmpty()
                        || cages.stream().anyMatch(cage -> !cage.attention().isShutDown()));
    }

    @Override
    public List<String> summary() {
        List<Cage> troubledFirst = cages.stream()
                .map(cage -> Map.entry(cage, cage.attention().open().isEmpty()))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        String counts = "Cages: " + troubledFirst.size() + ". Armed: "
                + troubledFirst.stream()
                        .filter(cage -> state(cage).equals("armed"))
                        .count() + ". Open conditions: "
                + open().size() + ".";
        return Stream.concat(
                        Stream.of(counts, problem.get()).filter(line -> !line.isEmpty()),
                        troubledFirst.stream().map(CageAlerts::line))
                .toList();
    }

    private static String line(Cage cage) {
        int events = cage.journal().summary().hourly().stream()
                .mapToInt(Integer::intValue)
                .sum();
        String conditions = cage.attention().open().stream()
                .map(alert ->
                        " " + alert.notice().condition().title() + (alert.acknowledged() ? " (acknowledged)." : "."))
                .collect(Collectors.joining());
        String copy = cage.journal().problem().isEmpty() ? "" : " Its journal is not being copied.";
        return cage.id() + ": " + state(cage) + "; events in its journal's last 24 h: " + events + "." + conditions
                + copy;
    }

    private static String state(Cage cage) {
        if (cage.presence().link() == Presence.Link.LIVE) {
            return cage.presence().saysArmed(true) ? "armed" : "disarmed";
        }
        return cage.attention().isShutDown() ? "shut down" : "not heard";
    }
}
