package org.ictus.host.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.ictus.host.feedback.Feedback;

/** A progress bar that stays hidden for quick work. A terminal gets one line redrawn; a log, a line now and then. */
final class ProgressTask implements Feedback.Task {
    private static final long HIDDEN_NANOS = 1_000_000_000L;
    private static final int TERMINAL_REDRAW_MILLIS = 200;
    private static final int LOG_REDRAW_MILLIS = 5000;
    private static final int WIDTH_CHARS = 78;

    @SuppressWarnings("SystemConsoleNull") // DeviceConsole.isTerminal() is not in Java 17.
    private final boolean terminal = System.console() != null;

    private final long startNanos = System.nanoTime();
    private final PrintWriter err;
    private final ProgressBar bar;
    private volatile String drawn = "";

    ProgressTask(String name, long totalWork, PrintWriter err) {
        this.err = err;
        this.bar = new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(Math.max(1, totalWork))
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(terminal ? TERMINAL_REDRAW_MILLIS : LOG_REDRAW_MILLIS)
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH_CHARS))
                .build();
    }

    @Override
    public void advance(long work) {
        bar.stepBy(work);
    }

    @Override
    public void close() {
        bar.close();
        if (terminal) {
            draw(" ".repeat(WIDTH_CHARS));
        }
    }

    private void draw(String line) {
        if (System.nanoTime() - startNanos > HIDDEN_NANOS && !line.equals(drawn)) {
            drawn = line;
            // Ending at the line's start lets a warning overwrite the bar instead of trailing it.
            err.print(line + (terminal ? "\r" : System.lineSeparator()));
            err.flush();
        }
    }
}
