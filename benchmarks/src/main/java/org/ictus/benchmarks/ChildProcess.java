package org.ictus.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;

/** A program that is being measured, with both its outputs in a file. Closing it ends it. */
final class ChildProcess implements AutoCloseable {
    private static final long POLL_MILLIS = 10;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+(\\d+) kB");

    private final Process process;
    private final Path log;
    private final long startNanos = System.nanoTime();
    private double wallSeconds;
    private double cpuSeconds;
    private double peakMegabytes;

    ChildProcess(ProcessBuilder command, Path log) throws IOException {
        this.log = log;
        this.process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    /** Waits for its end, and refuses a failure. */
    ChildProcess finish() throws IOException, InterruptedException {
        do {
            sample();
        } while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS));
        wallSeconds = seconds();
        Refusal.unless(process.exitValue() == 0, "a program failed; " + log + " says why.");
        return this;
    }

    /** Waits until it has printed {@code pattern}, and returns the first group of that. */
    String await(String pattern) throws IOException, InterruptedException {
        while (true) {
            boolean alive = process.isAlive();
            Matcher found = Pattern.compile(pattern).matcher(output());
            if (found.find()) {
                return found.group(1);
            }
            Refusal.unless(alive && seconds() < 60, "a program never printed '" + pattern + "'; see " + log + ".");
            Thread.sleep(POLL_MILLIS);
        }
    }

    void type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    long pid() {
        return process.pid();
    }

    /** Since it was started. */
    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    double wallSeconds() {
        return wallSeconds;
    }

    /** Of all its threads, the compilers and the collector among them. */
    double cpuSeconds() {
        return cpuSeconds;
    }

    /** The most that was ever resident, in millions of bytes. */
    double peakMegabytes() {
        sample();
        return peakMegabytes;
    }

    @Override
    public void close() {
        sample();
        process.destroy();
        process.onExit().join();
    }

    private void sample() {
        process.info().totalCpuDuration().ifPresent(cpu -> cpuSeconds = cpu.toNanos() / 1e9);
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            peakMegabytes = peak.find() ? Long.parseLong(peak.group(1)) * 1024 / 1e6 : peakMegabytes;
        } catch (IOException ended) {
            // The last sample stands.
        }
    }
}
