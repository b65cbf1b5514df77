package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.ictus.core.signal.Quality;

/** The end of one step of one recording. */
record Moment(Trace trace, int step) {
    /**
     * {@code most} of the steps that are {@code wanted} and in which {@code channel} is good, evenly spread, in the
     * order of the stretches. They are counted first, since a week has millions.
     */
    static List<Moment> evenly(List<Stretch> stretches, int channel, BiPredicate<Stretch, Integer> wanted, int most) {
        long[] all = {0};
        forEach(stretches, channel, wanted, moment -> all[0]++);
        long count = Math.min(most, all[0]);
        long[] seen = {0};
        List<Moment> kept = new ArrayList<>();
        forEach(stretches, channel, wanted, moment -> {
            if (kept.size() < count && seen[0]++ == kept.size() * all[0] / count) {
                kept.add(moment);
            }
        });
        return kept;
    }

    long frame() {
        return trace.frame(step);
    }

    private static void forEach(
            List<Stretch> stretches, int channel, BiPredicate<Stretch, Integer> wanted, Consumer<Moment> visitor) {
        for (Stretch stretch : stretches) {
            stretch.forEach((step, window) -> {
                if (window.quality(channel) == Quality.GOOD && wanted.test(stretch, step)) {
                    visitor.accept(new Moment(stretch.trace(), step));
                }
            });
        }
    }
}
