package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Optional;
import org.ictus.core.image.Identity;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Words;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.Session;
import org.ictus.device.mqtt.Message;
import org.ictus.device.run.Device;
import org.ictus.device.run.FirmwareVersion;
import org.ictus.device.update.Updater;
import org.ictus.hal.Tally;

/** What a device says of itself unasked: status and health. It only ever reads from the control thread. */
final class StatusReporter {
    private final String id;
    private final Device device;
    private final Updater updater;
    private final CommandVerifier verifier;
    private final EventFeed feed;
    private Tally firstTally = Tally.NONE;

    StatusReporter(String id, Device device, Updater updater, CommandVerifier verifier, EventFeed feed) {
        this.id = id;
        this.device = device;
        this.updater = updater;
        this.verifier = verifier;
        this.feed = feed;
    }

    /** With {@code shuttingDown}, it is the last status of a device whose output is off. */
    DeviceStatus status(boolean shuttingDown, boolean reconnected) {
        Optional<Program> program = updater.program();
        // Read in this order, "not switching, no signal, not started" means that the program never will start.
        boolean switching = device.loop().changePending();
        boolean signal = device.loop().session().isPresent();
        boolean armed = device.loop().gauges().armed();
        Optional<Identity> identity = program.flatMap(p -> p.image().image().identity());
        return new DeviceStatus(
                id,
                !shuttingDown,
                Optional.of(device.notices()),
                shuttingDown,
                shuttingDown && armed,
                feed.lastSeq(),
                program.map(p -> p.image().sha256()),
                armed && !shuttingDown,
                program.map(p -> Words.of(p.therapy().therapy().mode())),
                program.map(Program::fingerprint),
                updater.proven(),
                switching,
                signal,
                updater.onTrial(),
                updater.previousImage(),
                Optional.of(updater.problem()).filter(problem -> !problem.isEmpty()),
                device.profile().name(),
                device.board().name(),
                Optional.of(FirmwareVersion.RUNNING),
                device.loop().gauges().stops(),
                verifier.epoch(),
                verifier.uptimeMillis(),
                Optional.of(Instant.now()),
                reconnected,
                Optional.of(device.assignment().subject()).filter(code -> !code.isEmpty()),
                identity.map(Identity::subject),
                identity.map(Identity::version).orElse(0));
    }

    ObjectNode health(long refusedMessages) {
        Runtime runtime = Runtime.getRuntime();
        ObjectNode health = Message.object()
                .put("uptimeMillis", verifier.uptimeMillis())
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
}
