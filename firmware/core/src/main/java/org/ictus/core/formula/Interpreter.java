package org.ictus.core.formula;

import org.ictus.core.fixed.Fixed;

/**
 * Runs a formula, on the device and in evolution alike. Each instruction is applied to a run of samples at a time,
 * which spares decoding it for every one. Allocates nothing after its constructor. For one thread.
 */
public final class Interpreter {
    private static final int RUN_SAMPLES = 64;
    private static final int SAMPLE_SHIFT = Formula.FRACTION_BITS - Fixed.SAMPLE_FRACTION_BITS;
    private static final int ARRAY_HEADER_BYTES = 24;

    private final Instruction[] program;
    private final int delaySamples;
    private final long[][] stack;

    public Interpreter(Formula formula) {
        this.program = formula.program().toArray(Instruction[]::new);
        this.delaySamples = formula.delaySamples();
        this.stack = new long[formula.stackHeight()][RUN_SAMPLES];
    }

    public static long memoryBytes(Formula formula) {
        return (long) Long.BYTES * formula.program().size()
                + (long) formula.stackHeight() * (Long.BYTES * RUN_SAMPLES + ARRAY_HEADER_BYTES);
    }

    /** Sums the Q12 values at {@code x[from]} up to {@code x[to]}. The formula's history must lie before them. */
    public long sum(int[] x, int from, int to) {
        long sum = 0;
        for (int start = from; start < to; start += RUN_SAMPLES) {
            int count = Math.min(RUN_SAMPLES, to - start);
            int top = -1;
            for (Instruction instruction : program) {
                top += 1 - instruction.arity();
                if (instruction.arity() == 0) {
                    load(x, start - instruction.code() * delaySamples, stack[top], count);
                } else {
                    apply(instruction, stack[top], stack[top + instruction.arity() - 1], count);
                }
            }
            for (int i = 0; i < count; i++) {
                sum += stack[0][i];
            }
        }
        return sum;
    }

    private static void load(int[] x, int from, long[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = (long) x[from + i] << SAMPLE_SHIFT;
        }
    }

    /** Leaves the results in {@code a}. A function of one value is given it twice. */
    private static void apply(Instruction instruction, long[] a, long[] b, int count) {
        switch (instruction) {
            case ADD -> FormulaFunctions.add(a, b, 1, count);
            case SUBTRACT -> FormulaFunctions.add(a, b, -1, count);
            case MULTIPLY, SQUARE -> FormulaFunctions.multiply(a, b, count);
            case DIVIDE -> FormulaFunctions.divide(a, b, count);
            case COS -> FormulaFunctions.sine(a, FormulaFunctions.QUARTER_TURN, count);
            case SIN -> FormulaFunctions.sine(a, 0, count);
            case LOG2 -> FormulaFunctions.logarithm(a, FormulaFunctions.BASE_TWO, count);
            case LOG10 -> FormulaFunctions.logarithm(a, FormulaFunctions.BASE_TEN, count);
            case LN -> FormulaFunctions.logarithm(a, FormulaFunctions.BASE_E, count);
            case ROOT -> FormulaFunctions.root(a, count);
            case ABS -> FormulaFunctions.size(a, count);
            default -> throw new IllegalArgumentException(instruction + " is not a function");
        }
    }
}
