package org.ictus.device.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ictus.device.journal.Details;
import org.ictus.device.journal.JournalRecord;

/**
 * Prints a device's records from a thread of its own, so that a full pipe or a paused terminal cannot hold up the
 * journal. What does not fit its queue is left out; the journal has it.
 */
final class EventPrinter implements Consumer<ObjectNode>, AutoCloseable {
    private static final int QUEUED_LINES = 4096;
    private static final int PATIENCE_SECONDS = 1;

    private final PrintWriter out;
    private final ExecutorService printer = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(QUEUED_LINES), new ThreadPoolExecutor.DiscardPolicy());

    EventPrinter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void accept(ObjectNode json) {
        JournalRecord.of(json)
                .filter(record -> !record.routine())
                .ifPresent(record -> printer.execute(() -> out.println(line(record, json))));
    }

    private static String line(JournalRecord record, ObjectNode json) {
        return String.format(
                        Locale.ROOT,
                        "%6d %11.3f s  %-15s %s",
                        record.seq(),
                        record.seconds(),
                        record.kind(),
                        Details.of(json))
                .stripTrailing();
    }

    @Override
    public void close() {
        printer.shutdown();
        try {
            printer.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
