package org.ictus.host.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.main.Firmware;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.profile.Profile;
import org.ictus.device.run.StateFolder;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.feedback.Feedback;
import org.jspecify.annotations.Nullable;

/**
 * Many virtual devices in one process. Each is the whole firmware, with its own id, state folder, animal and connection
 * to the broker, on a thread of its own in simulated time. One that fails leaves the others running.
 */
public final class Colony {
    public static final int MAX_DEVICES = 1000;

    /** An image of many channels needs more. */
    private static final long HEAP_BYTES_PER_DEVICE = 2 << 20;

    private final Settings settings;
    private final Feedback feedback;
    private final Set<Firmware> running = new HashSet<>();
    private final Set<String> linkTroubles = ConcurrentHashMap.newKeySet();
    private boolean ending;

    /**
     * What the devices have in common.
     *
     * @param folder gets a state folder for each id
     * @param animal that of the first device; each further one has the next seed
     * @param speed the most simulated seconds in a real one
     */
    public record Settings(
            List<String> ids,
            Path folder,
            Profile profile,
            AnimalSettings animal,
            double speed,
            Broker broker,
            List<PublicKey> trusted) {}

    public Colony(Settings settings, Feedback feedback) {
        settings.ids.forEach(Topics::new);
        long neededBytes = settings.ids.size() * HEAP_BYTES_PER_DEVICE;
        Refusal.unless(
                neededBytes <= Runtime.getRuntime().maxMemory(),
                settings.ids.size() + " devices need more memory than Java has been given; set ICTUS_JAVA_OPTS=-Xmx"
                        + ((neededBytes * 5 / 4) >> 20) + "m, or lower --count.");
        Refusal.unless(
                settings.profile.hardware().isEmpty(),
                settings.profile.name() + " names a chip; use a profile with an ideal converter, such as 12bit-200hz.");
        this.settings = settings;
        this.feedback = feedback;
    }

    /** With leading zeros, so that cage001 to cage100 sort in order. */
    public static List<String> ids(String prefix, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> String.format(Locale.ROOT, "%s%03d", prefix, number))
                .toList();
    }

    /**
     * Returns once every device has ended, with its journal closed.
     *
     * @param booted is told how many run, once all have started or failed to
     * @return the ids of those that failed
     */
    public List<String> run(IntConsumer booted) {
        List<CompletableFuture<Boolean>> boots = new ArrayList<>();
        List<CompletableFuture<Boolean>> lives = new ArrayList<>();
        for (String id : settings.ids) {
            CompletableFuture<Boolean> boot = new CompletableFuture<>();
            AnimalSettings animal = animal(boots.size());
            boots.add(boot);
            lives.add(CompletableFuture.supplyAsync(
                    () -> live(id, animal, boot), task -> new Thread(task, "ictus-" + id).start()));
        }
        booted.accept((int) boots.stream().filter(CompletableFuture::join).count());
        return IntStream.range(0, lives.size())
                .filter(device -> !lives.get(device).join())
                .mapToObj(settings.ids::get)
                .toList();
    }

    /** For any thread. */
    public synchronized void requestShutdown() {
        ending = true;
        running.forEach(Firmware::requestShutdown);
    }

    private AnimalSettings animal(int device) {
        AnimalSettings first = settings.animal;
        return new AnimalSettings(
                first.seed() + device,
                first.day(),
                first.channels(),
                first.seizuresPerDay(),
                first.mainsHz(),
                first.stimulationEffect(),
                first.gainDriftPerDay(),
                first.preictal());
    }

    private boolean live(String id, AnimalSettings animal, CompletableFuture<Boolean> boot) {
        Path state = settings.folder.resolve(id);
        try (StateFolder folder = StateFolder.claim(state)) {
            VirtualBoard board = VirtualBoard.withAnimal(
                    new PacedClock(new BatchedClock(), settings.speed),
                    new FolderStorage(folder.path(), true),
                    settings.profile.converter(),
                    new VirtualBoard.Subject(animal, Long.MAX_VALUE, seizure -> {}));
            Consumer<ObjectNode> listener = board::follow;
            try (Firmware firmware = new Firmware(
                    id, board, settings.profile, true, listener.andThen(JournalRecord.reading(this::watchLink)))) {
                firmware.connect(settings.broker, settings.trusted);
                admit(firmware);
                boot.complete(true);
                firmware.run();
                return true;
            }
        } catch (IOException e) {
            warn(id, FileRefusals.cannotWrite(state, e).getMessage());
        } catch (Refusal refusal) {
            warn(id, refusal.getMessage());
        } catch (OutOfMemoryError e) {
            warn(id, "out of memory; give Java more, for example with ICTUS_JAVA_OPTS=-Xmx4g.");
        } finally {
            boot.complete(false);
        }
        return false;
    }

    /** An outage meets every device alike, and is told of once. */
    private void watchLink(JournalRecord record) {
        if (record.payload() instanceof Payload.Link link) {
            if (link.up()) {
                linkTroubles.clear();
            } else if (linkTroubles.add(link.detail())) {
                feedback.warn(link.detail());
            }
        }
    }

    private void warn(String id, @Nullable String cause) {
        feedback.warn(id + " has ended: " + cause);
    }

    private synchronized void admit(Firmware firmware) {
        running.add(firmware);
        if (ending) {
            firmware.requestShutdown();
        }
    }
}
