package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Words;
import org.ictus.device.loop.Glance;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.RecentFrames;
import org.ictus.device.loop.Session;
import org.ictus.device.mqtt.Message;
import org.ictus.device.run.Device;
import org.ictus.device.units.Units;
import org.ictus.device.update.Updater;
import org.ictus.hal.Tally;

/** What a device says of itself unasked: status, health and previews. It only ever reads from the control thread. */
final class Reports {
    private static final int PREVIEW_RATE_HZ = 200;

    private final String id;
    private final Device device;
    private final Updater updater;
    private final Gate gate;
    private final EventFeed feed;
    private Tally firstTally = Tally.NONE;

    Reports(String id, Device device, Updater updater, Gate gate, EventFeed feed) {
        this.id = id;
        this.device = device;
        this.updater = updater;
        this.gate = gate;
        this.feed = feed;
    }

    /** The last will. */
    ObjectNode offline() {
        return Message.object().put("device", id).put("online", false);
    }

    /** The last status of a device that is shutting down with its output off. */
    ObjectNode signOff() {
        return offline()
                .put("shutDown", true)
                .put("wasArmed", device.loop().gauges().armed());
    }

    /** The part of the status that changes only when something happens. */
    ObjectNode state() {
        Optional<Program> program = updater.program();
        // Read in this order, "not switching, no signal, not started" means that the program never will start.
        boolean switching = device.loop().changePending();
        boolean signal = device.loop().session().isPresent();
        return offline()
                .put("online", true)
                .put("image", program.map(p -> p.image().sha256()).orElse(null))
                .put("armed", device.loop().gauges().armed())
                .put(
                        "mode",
                        program.map(p -> Words.of(p.therapy().therapy().mode())).orElse(null))
                .put("program", program.map(Program::fingerprint).orElse(null))
                .put("started", updater.proven())
                .put("switching", switching)
                .put("signal", signal)
                .put("trial", updater.onTrial())
                .put("previousImage", updater.previousImage().orElse(null))
                .put("problem", updater.problem().isEmpty() ? null : updater.problem())
                .put("profile", device.profile().name())
                .put("board", device.board().name())
                .put("stops", device.loop().gauges().stops())
                .put("epoch", gate.epoch());
    }

    ObjectNode status() {
        return state().put("uptimeMillis", gate.uptimeMillis())
                .put("lastSeq", feed.lastSeq())
                .put("utc", Instant.now().toString());
    }

    ObjectNode health(long refusedMessages) {
        Runtime runtime = Runtime.getRuntime();
        ObjectNode health = Message.object()
                .put("uptimeMillis", gate.uptimeMillis())
                .put("trainsLastHour", device.loop().gauges().trainsLastHour())
                .put("trainsLastDay", device.loop().gauges().trainsLastDay())
                .put("trainsPerHour", device.profile().limits().trainsPerHour())
                .put("trainsPerDay", device.profile().limits().trainsPerDay())
                .put("journalBytes", device.journal().usedBytes())
                .put("journalBudgetBytes", device.profile().journal().budgetBytes())
                .put("heapBytes", runtime.totalMemory() - runtime.freeMemory())
                .put("refusedMessages", refusedMessages);
        device.board().tally().ifPresent(tally -> {
            health.put("lostFrames", tally.lostFrames()).put("bridgedFrames", tally.bridgedFrames());
            tally.rateHzSince(firstTally).ifPresent(hertz -> health.put("rateHz", hertz));
            firstTally = firstTally.frames() == 0 ? tally : firstTally;
        });
        device.loop().session().ifPresent(session -> addQuality(health, session));
        return health;
    }

    /** So that a host can watch every cage's electrodes without subscribing to any previews. */
    private static void addQuality(ObjectNode health, Session session) {
        SignalSpec signal = session.program().pipeline().signal();
        ArrayNode bad = health.put("channels", signal.channels()).putArray("badChannels");
        for (int channel = 0; channel < signal.channels(); channel++) {
            Quality quality = session.glance().quality(channel);
            if (quality != Quality.GOOD && quality != Quality.BLANKED) {
                bad.addObject().put("name", signal.channelName(channel)).put("quality", Words.of(quality));
            }
        }
    }

    static ObjectNode features(Session session) {
        PipelineSpec spec = session.program().pipeline();
        Units units = new Units(spec.frontEnd());
        Glance glance = session.glance();
        int score = glance.score();
        long frame = glance.frame();
        ObjectNode preview = Message.object()
                .put("frame", frame)
                .put("seconds", units.seconds(frame))
                .put("score", score == RunningRule.NO_SCORE ? null : Float.valueOf((float) Units.score(score)))
                .put("threshold", (float) Units.score(glance.threshold()))
                .put("feature", units.measure(0).name())
                .put("unit", units.unit(0));
        ArrayNode channels = preview.putArray("channels");
        for (int channel = 0; channel < spec.signal().channels(); channel++) {
            channels.addObject()
                    .put("name", spec.signal().channelName(channel))
                    .put("quality", Words.of(glance.quality(channel)))
                    .put("value", (float) units.meanAtLevel(0, glance.level(channel)));
        }
        return preview;
    }

    /**
     * The raw inputs from {@code fromFrame} on, averaged down to about 200 Hz. That is for the eye, not for analysis.
     */
    static ObjectNode eeg(Session session, long fromFrame) {
        SignalSpec signal = session.program().pipeline().signal();
        int rateHz = signal.converter().rateHz();
        int inputs = signal.inputs().size();
        int factor = Math.max(1, rateHz / PREVIEW_RATE_HZ);
        long first = session.recent()
                .firstHeldFrom(Math.max(fromFrame, session.recent().endFrame() - 2L * rateHz));
        List<int[]> sums = sums(session.recent(), first, 2 * rateHz / factor, factor, inputs);
        double scale = Units.microvoltsPerCount(signal.converter()) / factor;
        ObjectNode preview = Message.object()
                .put("frame", first)
                .put("seconds", (double) first / rateHz)
                .put("frames", sums.size() * factor)
                // A second's margin, since an amplifier can take longer to settle than the blanking allows it.
                .put("train", session.glance().trainEndFrame() > first - rateHz)
                .put("rateHz", (double) rateHz / factor);
        ArrayNode channels = preview.putArray("channels");
        for (int input = 0; input < inputs; input++) {
            ArrayNode microvolts =
                    channels.addObject().put("name", signal.inputs().get(input)).putArray("microvolts");
            for (int[] point : sums) {
                microvolts.add(Math.round(point[input] * scale));
            }
        }
        return preview;
    }

    /** For up to {@code most} runs of {@code factor} frames, each input's sum. A run at a time makes little garbage. */
    private static List<int[]> sums(RecentFrames recent, long first, int most, int factor, int inputs) {
        List<int[]> points = new ArrayList<>();
        short[] counts = new short[factor * inputs];
        while (points.size() < most
                && recent.copy(first + (long) points.size() * factor, Long.MAX_VALUE, counts) == factor) {
            int[] sums = new int[inputs];
            for (int i = 0; i < counts.length; i++) {
                sums[i % inputs] += counts[i];
            }
            points.add(sums);
        }
        return points;
    }
}
