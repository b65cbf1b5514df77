package org.ictus.hal.emulator;

import java.util.Arrays;
import org.ictus.hal.OutputLine;
import org.ictus.hal.port.HardwareFault;

/** The GPIO lines as plain wires: their levels, who holds them and who watches them. */
final class GpioLines {
    private static final int LINES = 64;

    private final boolean[] high = new boolean[LINES];
    private final boolean[] driven = new boolean[LINES];
    private final boolean[] claimed = new boolean[LINES];
    private final boolean[] output = new boolean[LINES];
    private final OutputLine[] watchers = new OutputLine[LINES];
    private final Chip chip;

    GpioLines(Chip chip) {
        this.chip = chip;
        Arrays.fill(watchers, (OutputLine) level -> {});
    }

    void claim(int gpio, boolean asOutput, long nanos) {
        if (gpio < 0 || gpio >= LINES) {
            throw new HardwareFault("the emulated board has no GPIO " + gpio + "; choose one below " + LINES + ".");
        }
        if (claimed[gpio] || (asOutput && chip.drives(gpio))) {
            throw new HardwareFault("GPIO " + gpio + " is already in use; give each line a GPIO of its own.");
        }
        claimed[gpio] = true;
        output[gpio] = asOutput;
        if (asOutput || !driven[gpio]) {
            set(gpio, !asOutput, nanos);
        }
    }

    /** Outputs fall, as they do with a pull-down. */
    void release(long nanos) {
        for (int gpio = 0; gpio < LINES; gpio++) {
            if (claimed[gpio] && output[gpio]) {
                set(gpio, false, nanos);
            }
            claimed[gpio] = false;
        }
    }

    boolean level(int gpio) {
        return high[gpio];
    }

    /** From outside the board, which overrides an input's pull-up. */
    void drive(int gpio, boolean level, long nanos) {
        driven[gpio] = true;
        set(gpio, level, nanos);
    }

    void set(int gpio, boolean level, long nanos) {
        if (high[gpio] != level) {
            high[gpio] = level;
            chip.edge(gpio, level, nanos);
            watchers[gpio].set(level);
        }
    }

    void watch(int gpio, OutputLine listener) {
        OutputLine earlier = watchers[gpio];
        watchers[gpio] = level -> {
            earlier.set(level);
            listener.set(level);
        };
    }
}
