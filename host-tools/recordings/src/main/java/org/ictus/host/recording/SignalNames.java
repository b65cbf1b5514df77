package org.ictus.host.recording;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ictus.host.text.Printable;

/** Gives signals names by which each can be asked for, although files repeat labels and leave them blank. */
public final class SignalNames {
    private SignalNames() {}

    public static List<String> of(List<String> labels) {
        List<String> wanted = new ArrayList<>();
        for (String label : labels) {
            String text = Printable.text(label);
            wanted.add(text.isEmpty() ? "signal" + (wanted.size() + 1) : text);
        }
        // A made-up name must not take one that a later signal really has.
        Set<String> taken = new HashSet<>(wanted);
        Set<String> seen = new HashSet<>();
        List<String> names = new ArrayList<>();
        for (String name : wanted) {
            names.add(seen.add(name) ? name : numbered(name, taken));
        }
        return names;
    }

    private static String numbered(String name, Set<String> taken) {
        int repeat = 2;
        while (!taken.add(name + "#" + repeat)) {
            repeat++;
        }
        return name + "#" + repeat;
    }
}
