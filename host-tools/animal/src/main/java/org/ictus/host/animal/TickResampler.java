package org.ictus.host.animal;

/** Takes a signal of 1000 ticks a second to the frame rate: low-passes it, keeps its recent past and interpolates. */
final class TickResampler {
    static final int TICKS_PER_SECOND = 1000;
    static final int MAX_LAG_TICKS = 25;

    private static final int HISTORY_TICKS = 32;
    private static final double CORNER_SHARE = 0.3;
    /** The sections of a sixth-order Butterworth filter. */
    private static final double[] SECTION_Q = {0.5176, 0.7071, 1.9319};

    private final SecondOrderFilter[] sections = new SecondOrderFilter[SECTION_Q.length];
    private final double[] history = new double[HISTORY_TICKS];
    private final double[] weights = new double[4];
    private long ticks;
    private double frameTicks;

    TickResampler(int rateHz) {
        double cornerHz = CORNER_SHARE * Math.min(rateHz, TICKS_PER_SECOND);
        for (int i = 0; i < sections.length; i++) {
            sections[i] = SecondOrderFilter.lowPass(cornerHz, SECTION_Q[i], TICKS_PER_SECOND);
        }
    }

    /** Moves to a frame's time. Ticks must then be added for as long as {@link #needsTick()}. */
    void advanceTo(double seconds) {
        frameTicks = seconds * TICKS_PER_SECOND;
        // A cubic B-spline: it smooths a little, and leaves far weaker images than a curve through the points.
        double x = frameTicks - (double) (long) frameTicks;
        double y = 1 - x;
        weights[0] = x * x * x * (1.0 / 6);
        weights[1] = 2.0 / 3 - y * y * (1 - y / 2);
        weights[2] = 2.0 / 3 - x * x * (1 - x / 2);
        weights[3] = y * y * y * (1.0 / 6);
    }

    boolean needsTick() {
        return (double) ticks <= frameTicks;
    }

    void add(double value) {
        double filtered = value;
        for (SecondOrderFilter section : sections) {
            filtered = section.next(filtered);
        }
        history[(int) (ticks++ & (HISTORY_TICKS - 1))] = filtered;
    }

    /** The signal at the frame's time, less {@code lagTicks} and the filters' own delay. */
    double value(int lagTicks) {
        int newest = (int) ((ticks - 1 - lagTicks) & (HISTORY_TICKS - 1));
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += weights[i] * history[(newest - i) & (HISTORY_TICKS - 1)];
        }
        return sum;
    }
}
