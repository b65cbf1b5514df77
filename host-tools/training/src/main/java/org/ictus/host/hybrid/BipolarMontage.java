package org.ictus.host.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.SignalSpec;

/**
 * Subtracts neighbouring contacts of one electrode, which takes out what they have in common. Neighbours are told by
 * their names, which differ by one in their last number: LT1 and LT2, but not LT6 and RT1.
 */
public final class BipolarMontage {
    private static final Pattern CONTACT = Pattern.compile("(.*\\D|)(\\d{1,9})(\\D*)");

    private BipolarMontage() {}

    /** A channel that is already a pair, or that has no neighbour, stays as it is. */
    public static SignalSpec of(SignalSpec signal) {
        List<Derivation> montage = new ArrayList<>();
        for (Derivation channel : signal.montage()) {
            Optional<Derivation> next = signal.montage().stream()
                    .filter(other -> precedes(signal, channel, other))
                    .findFirst();
            if (next.isPresent()) {
                montage.add(new Derivation(channel.plusInput(), next.get().plusInput()));
            } else if (signal.montage().stream().noneMatch(other -> precedes(signal, other, channel))) {
                montage.add(channel);
            }
        }
        return new SignalSpec(signal.converter(), signal.inputs(), montage, signal.decimation(), signal.filters());
    }

    private static boolean precedes(SignalSpec signal, Derivation first, Derivation second) {
        Matcher one = CONTACT.matcher(signal.inputs().get(first.plusInput()));
        Matcher other = CONTACT.matcher(signal.inputs().get(second.plusInput()));
        return !first.bipolar()
                && !second.bipolar()
                && one.matches()
                && other.matches()
                && one.group(1).equals(other.group(1))
                && one.group(3).equals(other.group(3))
                && Integer.parseInt(one.group(2)) + 1 == Integer.parseInt(other.group(2));
    }
}
