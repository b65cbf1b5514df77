package org.ictus.device.main;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.ictus.core.Refusal;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.EventReader;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.Session;
import org.ictus.device.run.Bench;
import org.ictus.device.run.FaultyStorage;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.device.update.Updater;

/**
 * One short, seeded life of the whole firmware. People arm, stop, flash, assign and restart it. In a troubled one
 * everything goes wrong that can, and in a calm one edges are only as late as the profile says. The same seed gives the
 * same life.
 */
final class Trial {
    private static final int ACTS = 60;
    private static final long SECOND = Bench.SECOND;
    private static final List<ImageFile> IMAGES =
            List.of(Bench.IMAGE, Bench.image(2049), Bench.imageOf("rat7"), Bench.imageOf("rat8"));
    private static final List<String> SUBJECTS = List.of("", "rat7", "rat8");

    private final Random random;
    private final boolean calm;
    private final RandomRig rig;
    private final Observer observer;
    private final ArmingObserver arming = new ArmingObserver();
    private final SubjectObserver subjects = new SubjectObserver();
    private final ProgressObserver progress;
    private final Bench bench;
    private final List<ObjectNode> confirmed = new ArrayList<>();
    private int blockFrames;
    private String id = "bench";
    private String version = "1";
    private String subjectOption = "";
    private Firmware firmware;
    private Session session;
    private boolean changing;
    private boolean onTrial;
    private boolean diskFailing;
    private boolean diskHasFailed;
    private double drainChance = 1;

    Trial(long seed, RandomRig.Lifted lifted) {
        random = new Random(new SplittableRandom(seed).nextLong());
        calm = lifted == RandomRig.Lifted.NONE && random.nextInt(3) == 0;
        rig = new RandomRig(random, lifted, calm);
        observer = new Observer(rig.sheet);
        progress = new ProgressObserver(observer);
        bench = new Bench(random, observer);
        blockFrames = random.nextInt(1, 30);
        bench.freezeNanos = () -> calm ? random.nextLong(1000L * rig.edgeErrorMicros + 1) : 0;
    }

    /** Trains on the lines, and those of a calm life that were checked to be whole. */
    record Count(int trains, int wholeTrains) {}

    Count run() throws IOException {
        // Quiet lives reach the limits; eventful ones reach the faults.
        double eventChance = random.nextDouble(0.05, 0.5);
        try {
            restart();
            for (int act = 0; act < ACTS; act++) {
                act(random.nextDouble() < eventChance);
            }
        } finally {
            kill();
        }
        bench.disk.cutPower();
        Set<String> stored = new HashSet<>();
        EventReader.readAll(bench.disk, record -> stored.add(name(record)));
        Observer.require(confirmed.stream().map(Trial::name).allMatch(stored::contains), "a confirmed record was lost");
        return new Count(observer.trains(), progress.wholeTrains());
    }

    private void act(boolean eventful) {
        try {
            if (!eventful) {
                liveOn();
            } else if (calm || random.nextInt(3) == 0) {
                operate();
            } else {
                mishap();
            }
            // Often just a moment, so that the next act falls within a train.
            runFor(random.nextLong(random.nextBoolean() ? 8 * SECOND : SECOND));
        } catch (FaultyStorage.Killed killed) {
            restart();
        }
    }

    private void liveOn() {
        bench.signal = bench.signal == Bench.Signal.QUIET ? Bench.Signal.SEIZURE : Bench.Signal.QUIET;
        if (firmware.program().isEmpty() && random.nextBoolean()) {
            flash();
        } else if (onTrial && random.nextBoolean()) {
            update(Updater::confirm, false);
        }
        if (random.nextBoolean()) {
            arm();
        }
    }

    private void operate() {
        switch (random.nextInt(10)) {
            case 0 -> stop();
            case 1 -> pressStop();
            case 2, 3 -> shutDown();
            case 4 -> {
                stop();
                arming.end("it was stopped just before a shutdown");
                shutDown();
            }
            case 5 -> {
                arming.end("its link had failed");
                firmware.linkFailed("the link broke");
                shutDown();
            }
            case 6 -> flash();
            case 7 -> update(Updater::rollBack, false);
            case 8 -> assign(SUBJECTS.get(random.nextInt(SUBJECTS.size())));
            default -> firmware.loop().requestTest();
        }
    }

    private void mishap() {
        switch (random.nextInt(13)) {
            case 0 -> restart();
            case 1 -> bench.disk.killAfter(random.nextInt(6));
            case 2 -> failDisk(random.nextInt(4) == 0 ? random.nextDouble() : 0);
            case 3 -> bench.disk.limitTo(random.nextInt(4) == 0 ? bench.disk.usedBytes() + 500 : Long.MAX_VALUE);
            case 4 -> drainChance = random.nextInt(3) == 0 ? random.nextDouble(0.01) : 1;
            case 5 -> bench.wallOffsetMillis = random.nextLong(-1L << 36, 1L << 36);
            case 6, 7, 8 -> bench.freeze(random.nextLong(random.nextInt(6) == 0 ? 86_400 * SECOND : 5000 * SECOND));
            case 9, 10 -> bench.freezeNanos = RandomRig.jitter(random);
            case 11 -> update(Updater::tick, onTrial);
            default -> spoilSignal();
        }
    }

    /** As the console does it, with none of the link's checks in front. */
    private void arm() {
        if (onTrial) {
            arming.refuse("its image is on trial");
        } else {
            arming.askedToArm(changing);
        }
        firmware.loop().requestArm();
        turn();
    }

    private void stop() {
        arming.end("it was stopped");
        progress.interrupted();
        firmware.loop().requestStop();
    }

    private void pressStop() {
        arming.end("its stop input was pressed");
        progress.interrupted();
        bench.stopPressed = true;
        firmware.loop().requestArm();
        try {
            runFor(random.nextLong(1, 2 * SECOND));
        } finally {
            bench.stopPressed = false;
        }
    }

    private void flash() {
        byte[] image = subjects.flashing(image()).bytes();
        update(updater -> updater.install(image, rig.therapy().text()), true);
    }

    private void assign(String subject) {
        if (subject.equals(subjects.subject())
                && !firmware.device().assignment().unknown()) {
            return;
        }
        arming.end("it was assigned");
        progress.interrupted();
        subjects.asked(subject);
        changing = true;
        onTrial = false;
        try {
            firmware.updater().assign(subject, "key");
            subjects.assigned(subject);
        } catch (IOException e) {
            assertThat(e).hasMessage("injected");
        }
    }

    private interface Update {
        void apply(Updater updater) throws IOException;
    }

    private void update(Update update, boolean trialAfter) {
        Program before = firmware.updater().program().orElse(null);
        boolean done = false;
        try {
            update.apply(firmware.updater());
            done = true;
        } catch (IOException | Refusal refused) {
            assertThat(refused)
                    .hasMessageMatching(
                            "injected|another image.*|there is no earlier.*|.*is assigned to.*|.*lost the record.*");
        }
        boolean changed = firmware.updater().program().orElse(null) != before;
        // Whatever replaces a program on trial ends the trial.
        onTrial = changed ? !onTrial && trialAfter : done ? trialAfter : onTrial;
        if (changed) {
            changing = true;
            arming.changeAsked();
        }
    }

    private void failDisk(double chance) {
        bench.disk.failWithChance(chance);
        diskFailing = chance > 0;
        diskHasFailed |= diskFailing;
    }

    private void spoilSignal() {
        bench.signal = List.of(Bench.Signal.FLAT, Bench.Signal.SILENT, Bench.Signal.BROKEN)
                .get(random.nextInt(3));
        if (session == null || firmware.program().isEmpty()) {
            bench.signal = Bench.Signal.QUIET;
            return;
        } else if (bench.signal == Bench.Signal.BROKEN) {
            assertThatThrownBy(firmware.loop()::step).hasMessage("the driver broke");
            assertThat(observer.anyHigh()).as("output after an exception").isFalse();
            arming.end("it had crashed");
            bench.signal = Bench.Signal.QUIET;
            shutDown();
            return;
        }
        runFor(bench.signal == Bench.Signal.FLAT ? 8 * SECOND : SECOND);
        long noticedNanos = bench.trueNanos();
        Session noticedBy = changing ? null : session;
        bench.signal = Bench.Signal.SEIZURE;
        runFor(3 * SECOND);
        Observer.require(noticedBy == null || observer.lastRise() < noticedNanos, "output just after a bad signal");
    }

    private void shutDown() {
        progress.interrupted();
        firmware.requestShutdown();
        try (Firmware ending = firmware) {
            ending.run();
        } catch (IOException e) {
            bench.disk.cutPower();
        } catch (Refusal refusal) {
            assertThat(refusal).hasMessageMatching("the link broke|a stop could not be stored.*");
        }
        if (!diskFailing) {
            arming.diskCaughtUp();
        }
        restart();
    }

    /** Frees what the process held, without letting it write again. */
    private void kill() {
        bench.disk.killAfter(Long.MAX_VALUE / 2);
        failDisk(1);
        try (Firmware dead = firmware) {
            firmware = null;
        } catch (Refusal refusal) {
            assertThat(refusal).hasMessageContaining("injected");
        }
        failDisk(0);
        diskHasFailed = false;
    }

    private void restart() {
        kill();
        bench.powerOff(random.nextLong(random.nextInt(4) == 0 ? 4000 * SECOND : SECOND / 10));
        bench.disk.limitTo(Long.MAX_VALUE);
        if (random.nextBoolean()) {
            bench.disk.cutPower();
        }
        int change = random.nextInt(12);
        blockFrames = change == 0 ? blockFrames % 30 + 1 : blockFrames;
        id += change == 1 ? "x" : "";
        bench.name += change == 2 ? "x" : "";
        version += change == 3 ? ".1" : "";
        subjectOption = change == 6 ? SUBJECTS.get(random.nextInt(SUBJECTS.size())) : subjectOption;
        try {
            firmware = new Firmware(
                    id,
                    subjectOption,
                    bench,
                    rig.profile(blockFrames),
                    true,
                    this::confirmed,
                    new Firmware.Surroundings(bench, version, 256));
            Program stored = firmware.updater().program().orElse(null);
            subjects.restarted(subjectOption, firmware.subject());
            Observer.require(
                    stored == null || !subjects.isAnothers(stored.image().sha256()),
                    "it started another subject's image");
            if (stored == null || change == 4 || change == 5) {
                TherapyFile therapy = stored == null || change == 4 ? rig.therapy() : stored.therapy();
                ImageFile image =
                        change == 5 ? IMAGES.get(random.nextInt(2)) : stored == null ? Bench.IMAGE : stored.image();
                firmware.install(Program.of(subjects.flashing(image), therapy, rig.profile(1)));
            }
        } catch (IOException e) {
            throw new AssertionError(e);
        }
        // A change that a train was holding up ends the arming, even if it leads back to the same program.
        boolean wasChanging = changing;
        changing = false;
        onTrial = false;
        Program program = firmware.updater().program().orElseThrow();
        boolean mustResume = arming.restarted(parts(program), rig.resumeArmed) && !wasChanging;
        session = null;
        turn();
        Observer.require(!calm || !mustResume || firmware.loop().gauges().armed(), "it did not resume");
    }

    private void runFor(long nanos) {
        for (long end = bench.trueNanos() + nanos; bench.trueNanos() < end; ) {
            turn();
        }
    }

    private void turn() {
        if (session != null && subjects.isAnothers(session.program().image().sha256())) {
            observer.forbid("the image is another subject's", bench.trueNanos());
        } else if (arming.objection() == null) {
            observer.allow(arming.grants());
        } else {
            observer.forbid(arming.objection(), bench.trueNanos());
        }
        firmware.loop().step();
        Session now = firmware.loop().session().orElse(null);
        if (now != session && now != null) {
            Observer.require(!subjects.isAnothers(now.program().image().sha256()), "it ran another subject's image");
            observer.dial(RandomRig.dials(now.program().therapy().therapy()));
        }
        if (changing && !firmware.loop().changePending()) {
            arming.changed(now == null ? Collections.nCopies(7, "") : parts(now.program()));
            changing = false;
        }
        session = now;
        arming.see(firmware.loop().gauges().armed());
        if (drainChance == 1 || random.nextDouble() < drainChance) {
            firmware.device().journal().drain();
            if (!diskHasFailed) {
                arming.diskCaughtUp();
            }
        }
    }

    private void confirmed(ObjectNode record) {
        confirmed.add(record);
        if (calm) {
            progress.see(record);
        }
    }

    private List<String> parts(Program program) {
        return List.of(
                program.image().sha256(),
                program.therapy().text(),
                "" + blockFrames,
                bench.name,
                id,
                version,
                subjects.subject());
    }

    private ImageFile image() {
        return IMAGES.get(random.nextInt(IMAGES.size()));
    }

    private static String name(ObjectNode record) {
        return record.path("seq") + " " + record.path("nanos");
    }
}
