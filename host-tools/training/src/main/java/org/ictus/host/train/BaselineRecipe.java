package org.ictus.host.train;

import java.util.Arrays;

/**
 * With no seizure to learn from: a lasting change of any of the measures on any channel.
 *
 * @param direction 1 for a rise and −1 for a fall
 */
record BaselineRecipe(int direction) implements Recipe {
    static final BaselineRecipe RISE = new BaselineRecipe(1);

    @Override
    public Model fit(Examples examples, long seed) {
        return new Model(
                Arrays.stream(examples.unaveragedColumns())
                        .mapToObj(column -> ThresholdRecipe.rule(examples, column, direction))
                        .toList(),
                1);
    }
}
