package org.ictus.host.train;

import java.util.Arrays;

/**
 * With no seizure to learn from: a lasting change of any of the measures on any channel.
 *
 * @param direction 1 for a rise and −1 for a fall
 */
record BaselineFitter(int direction) implements Recipe {
    static final BaselineFitter RISE = new BaselineFitter(1);

    @Override
    public Model fit(Examples examples, long seed) {
        return new Model(
                Arrays.stream(examples.unaveragedColumns())
                        .mapToObj(column -> ThresholdFitter.rule(examples, column, direction))
                        .toList(),
                1);
    }
}
