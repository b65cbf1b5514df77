package org.ictus.host.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.main.Firmware;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.profile.Profile;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.system.FolderStorage;
import org.ictus.hal.system.SystemClock;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Seizure;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.export.Export;
import org.ictus.host.export.Timeline;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.Remote;
import org.ictus.host.remote.RemoteJournal;
import org.ictus.host.simulation.Simulation;
import org.ictus.host.simulation.VirtualBoard;
import org.ictus.host.train.ImageText;

/** The demo's trial: a broker and a device in this process, driven over MQTT exactly as the commands would. */
record DemoTrial(Profile profile, AnimalSettings animal, int seconds, Feedback feedback, Consumer<String> say) {
    private static final String ID = "demo";

    /** Slow while it is flashed and armed, so that the first seizure is not missed; then as fast as it will go. */
    private static final double SETUP_SPEED = 5;

    private static final double TRIAL_SPEED = 1e6;
    private static final int PATIENCE_SECONDS = 600;

    /** Everything is kept in {@code scratch}, and the result lasts as long as that does. */
    TherapyDemo run(Operator.Load load, Path scratch) throws IOException {
        Keys.generate(scratch.resolve("host.key"), scratch.resolve("host.pub"));
        List<Seizure> seizures = new CopyOnWriteArrayList<>();
        PacedClock clock = new PacedClock(new SystemClock(), SETUP_SPEED);
        VirtualBoard board = VirtualBoard.withAnimal(
                clock,
                new FolderStorage(Files.createDirectory(scratch.resolve("device")), false),
                profile.converter(),
                new VirtualBoard.Subject(animal, seconds, seizures::add));
        try (EmbeddedBroker broker = new EmbeddedBroker(0);
                Firmware firmware = new Firmware(ID, board, profile, true, board::follow);
                Remote remote = new Remote(Broker.at(broker.url()), ID, feedback)) {
            firmware.connect(Broker.at(broker.url()), Keys.readTrusted(List.of(scratch.resolve("host.pub"))));
            CompletableFuture<Void> running =
                    CompletableFuture.runAsync(() -> run(firmware), task -> new Thread(task).start());
            try {
                say.accept(ImageText.line("Started", "a broker on " + broker.url() + " and a simulated device"));
                treat(new Operator(remote, Keys.readPrivate(scratch.resolve("host.key"))), load, clock, scratch);
            } finally {
                firmware.requestShutdown();
                running.join();
            }
        }
        Timeline timeline =
                Export.run(scratch.resolve("state"), scratch, feedback).timeline();
        double startSeconds = timeline.programSeconds();
        List<Seizure> inDeviceTime = seizures.stream()
                .map(s -> new Seizure(
                        startSeconds + s.onsetSeconds(), s.durationSeconds(), s.pattern(), s.unstimulatedSeconds()))
                .toList();
        return new TherapyDemo(
                new Simulation(inDeviceTime, timeline, seconds + (long) Math.ceil(startSeconds)),
                scratch.resolve("clips"),
                feedback);
    }

    private void treat(Operator operator, Operator.Load load, PacedClock clock, Path scratch) {
        operator.flash(load, feedback);
        say.accept(ImageText.line(
                "Flashed", "the signed image and " + load.therapy().origin() + "; confirmed"));
        operator.arm();
        say.accept(ImageText.line("Armed", "for " + seconds / 60 + " min of simulated time"));
        clock.setSpeed(TRIAL_SPEED);
        operator.remote().await(status -> !DeviceStatus.of(status).signal(), PATIENCE_SECONDS);
        clock.setSpeed(1);
        new RemoteJournal(operator, feedback).copyTo(scratch.resolve("state"));
    }

    private static void run(Firmware firmware) {
        try {
            firmware.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
