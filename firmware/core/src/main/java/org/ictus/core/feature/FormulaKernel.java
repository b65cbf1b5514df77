package org.ictus.core.feature;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.core.formula.Formula;
import org.ictus.core.formula.Instruction;
import org.ictus.core.formula.Interpreter;
import org.ictus.core.signal.SignalChain;

/**
 * Sums a {@link Formula} of the delayed samples. After a restart, the first sample stands in for the ones before it.
 */
final class FormulaKernel implements SumKernel {
    static final Parameter NUMBER = new Parameter("number", 1, 1, 64);
    private static final Parameter DELAY = new Parameter("delay-samples", 1, 1, Formula.MAX_DELAY_SAMPLES);
    static final List<Parameter> PARAMETERS = List.of(NUMBER, DELAY);

    private final Interpreter interpreter;
    private final int historySamples;

    /** Twice the history and a block, so that it seldom has to slide. */
    private final int[] samples;

    /** 0 after a restart. */
    private int end;

    FormulaKernel(MeterContext context) {
        Formula formula = context.measure().formula();
        context.take(Interpreter.memoryBytes(formula));
        this.interpreter = new Interpreter(formula);
        this.historySamples = formula.historySamples();
        this.samples = context.ints(2L * historySamples + SignalChain.MAX_FRAMES);
    }

    static List<Integer> settings(int number, Formula formula) {
        return Stream.concat(
                        Stream.of(number, formula.delaySamples()),
                        formula.program().stream().map(Instruction::code))
                .toList();
    }

    static Formula formula(Measure measure) {
        return new Formula(
                measure.value(DELAY),
                measure.settings().stream()
                        .skip(PARAMETERS.size())
                        .map(Instruction::byCode)
                        .toList());
    }

    @Override
    public long sum(int[] x, int from, int to, int stride) {
        if (end == 0) {
            Arrays.fill(samples, 0, historySamples, x[from]);
            end = historySamples;
        } else if (end + SignalChain.MAX_FRAMES > samples.length) {
            System.arraycopy(samples, end - historySamples, samples, 0, historySamples);
            end = historySamples;
        }
        int first = end;
        for (int i = from; i < to; i += stride) {
            samples[end++] = x[i];
        }
        return interpreter.sum(samples, first, end);
    }

    @Override
    public void restart() {
        end = 0;
    }
}
